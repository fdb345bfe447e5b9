import { diff } from "paywall-press";
import { describe, expect, test } from "vitest";
import { paywall, scratch } from "../support/cli.js";
import { flow, label } from "../support/flow.js";
import { fixture } from "../support/paywall.js";
import { DATABASES, KEYS, serve, titled } from "../support/server.js";

const retitled = (from, to) => `title: content changed from "${from}" to "${to}"`;

/** Versions One and Two, and the draft Three. */
async function withHistory(kind) {
  const server = await serve(kind);
  await server.publish("pro", titled("One"));
  await server.publish("pro", titled("Two"));
  await server.ok("PUT", "paywalls/pro", { schema: titled("Three") });
  const get = (query, options) => server.call("GET", `paywalls/pro/diff?${query}`, undefined, options);
  return { ...server, get, lines: async (query) => (await get(query)).body.map(({ message }) => message) };
}

describe.each(DATABASES)("on %s", (kind) => {
  test("compares versions, the live one and the draft", async () => {
    const { get, lines, ok } = await withHistory(kind);
    expect(await get("from=1&to=2")).toMatchObject({ status: 200, body: diff(titled("One"), titled("Two")) });
    expect(await lines("from=2&to=1")).toEqual([retitled("Two", "One")]);
    expect(await lines("from=1")).toEqual([retitled("One", "Three")]);
    expect(await lines("from=draft&to=live")).toEqual([retitled("Three", "Two")]);
    expect(await lines("")).toEqual([retitled("Two", "Three")]);
    expect(await lines("to=live")).toEqual([retitled("One", "Two")]);
    expect((await get("to=1")).body).toMatchObject([{ kind: "added", subject: "paywall", to: titled("One") }]);
    await ok("POST", "paywalls/pro/rollback", { version: 1 });
    expect(await lines("from=1&to=3")).toEqual([]);
  });

  test("answers in text when the query or the Accept header asks", async () => {
    const { get } = await withHistory(kind);
    const headers = { Accept: "text/plain" };
    for (const reply of [await get("to=2&format=text"), await get("to=2", { headers })]) {
      expect(reply.body).toBe(`${retitled("One", "Two")}\n`);
      expect(reply.headers.get("content-type")).toBe("text/plain; charset=utf-8");
    }
    expect((await get("from=2&to=live&format=text")).body).toBe("No changes.\n");
    expect((await get("to=2&format=json", { headers })).body).toHaveLength(1);
  });

  test("takes each dialect, and ignores reformatting", async () => {
    const { ok, publish } = await serve(kind);
    const compact = JSON.parse(fixture("compact.json"));
    await publish("compact", compact);
    await publish("compact", `// A note\n${JSON.stringify(Object.fromEntries(Object.entries(compact).reverse()))}`);
    expect(await ok("GET", "paywalls/compact/diff?from=1&to=2")).toEqual([]);
    await ok("PUT", "paywalls/compact", { schema: { ...compact, header: { ...compact.header, title: "New" } } });
    expect(await ok("GET", "paywalls/compact/diff")).toMatchObject([{ path: "header.title", to: "New" }]);
    await publish("flow", flow([label("a", "A"), label("b", "B")]));
    const { id } = await publish("flow", flow([label("b", "B"), label("a", "A")]));
    expect(await ok("GET", `paywalls/${id}/diff?from=1&to=2&format=text`)).toBe("b moved above a\n");
  });

  test("names the side that is malformed or missing", async () => {
    const { get, call, ok } = await withHistory(kind);
    for (const query of ["from=0", "from=", "to=1.5", "to=latest", "to=99999999999", "to=1&to=2", "format=xml"])
      expect(await get(query), query).toMatchObject({
        status: 400,
        body: { details: [{ path: [query.split("=")[0]] }] },
      });
    expect(await get("from=1&to=7")).toMatchObject({
      status: 404,
      body: { error: "There is no version 7. The latest is 2.", details: [{ path: ["to"] }] },
    });
    expect(await get("from=7")).toMatchObject({ status: 404, body: { details: [{ path: ["from"] }] } });
    expect((await call("GET", "paywalls/other/diff")).status).toBe(404);
    await ok("POST", "paywalls", { name: "New", slug: "new", schema: titled("New") });
    expect(await ok("GET", "paywalls/new/diff")).toMatchObject([{ kind: "added" }]);
    expect(await call("GET", "paywalls/new/diff?from=live")).toMatchObject({
      status: 404,
      body: { error: expect.stringContaining("not been published") },
    });
  });

  test("needs the project's own private key", async () => {
    const { get, call, ok, databaseUrl } = await withHistory(kind);
    for (const key of [null, "sk_wrong", KEYS.publicKey]) expect((await get("", { key })).status).toBe(401);
    const created = await paywall(scratch(), ["project", "create", "other", "--json"], { DATABASE_URL: databaseUrl });
    const key = JSON.parse(created.stdout).privateKey;
    const { id } = await ok("GET", "paywalls/pro");
    expect((await get("", { key })).status).toBe(404);
    expect((await call("GET", `/v1/projects/other/paywalls/${id}/diff`, undefined, { key })).status).toBe(404);
  });
});
