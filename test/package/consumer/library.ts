// A program that uses the library. It is type-checked without the DOM's types, as a server's code would be.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type ComponentsDocument, compile, createApp, type Diagnostic, diff, validate } from "paywall-press";

const titled = (content: string): ComponentsDocument => ({
  components: [{ type: "text", id: "title", props: { content } }],
});

const html: string = compile(titled("Go Pro")).html;
const faults: Diagnostic[] = validate("{");
const changes: number = diff(titled("Go Pro"), titled("Go Plus")).length;

const app = await createApp({ databaseUrl: "file::memory:", logLevel: "silent" });
const server = createServer(app.set("trust proxy", 1)).listen(0, "127.0.0.1", async () => {
  const { status } = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/openapi.json`);
  console.log(JSON.stringify({ html, faults, changes, status }));
  server.close(app.close);
});
