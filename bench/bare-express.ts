// The floor for the server: Express and nothing else. Reads the page to send from standard input.
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import express from "express";

const page = readFileSync(0);
const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Encoding": "br", "Content-Length": page.length };

// With no ETag to compute, this is the quickest that Express can send the bytes.
const server = express()
  .disable("etag")
  .get("/p/:project/:slug", (_request, response) => void response.writeHead(200, headers).end(page))
  .post("/v1/resolve", express.json(), (request, response) => void response.json(request.body))
  .listen(0, "127.0.0.1", () => console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`));
