// The HTTP application.
import express, { type Express } from "express";

export function createApp(pages: Map<string, string>): Express {
  return express()
    .disable("x-powered-by")
    .get("/p/default/:slug", (request, response) => {
      const html = pages.get(request.params.slug);
      if (html === undefined) response.status(404).json({ error: "There is no such paywall.", details: [] });
      else
        response
          .set("Content-Security-Policy", "sandbox allow-scripts allow-popups allow-popups-to-escape-sandbox")
          .type("html")
          .send(html);
    });
}
