// paywall serve
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { compile } from "../compile/index.js";
import { createApp } from "../http/app.js";
import { Failure, printDiagnostics, reasonOf } from "./failure.js";
import { findDocuments, readDocument, slugOf } from "./files.js";

export interface ServeFlags {
  port: number;
  host: string;
}

export async function serve(folder: string | undefined, { port, host }: ServeFlags): Promise<void> {
  const pages = new Map<string, string>();
  for (const file of findDocuments(folder ? [folder] : [])) {
    const { source, options } = readDocument(file);
    const { html, diagnostics } = compile(source, options);
    printDiagnostics(diagnostics);
    pages.set(slugOf(file), html);
  }
  const server = createApp(pages).listen(port, host);
  await once(server, "listening").catch((error) => {
    throw new Failure(`Cannot listen on ${host}:${port}: ${reasonOf(error)}.`);
  });
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;
  for (const slug of pages.keys()) console.log(`${origin}/p/default/${slug}`);
}
