import { compile, validate } from "paywall-press";
import { expect, test } from "vitest";
import { codes, sound } from "../support/checks.js";
import { paywall, ROOT, scratch } from "../support/cli.js";
import { flow, label } from "../support/flow.js";
import { fixture, rule, text, when } from "../support/paywall.js";
import { KEYS, serve } from "../support/server.js";

const faulty = sound([text("note", "Free trial, then $9.99")]);

test("validate runs the checks, and compile does not", () => {
  expect(codes(faulty).sort()).toEqual(["trial-without-offer", "typed-price"]);
  expect([validate(faulty, { checks: false }), compile(faulty).diagnostics]).toEqual([[], []]);
});

test.each([
  ["components", sound([text("note", "$9.99")])],
  ["compact", { ...JSON.parse(fixture("compact.json")), header: { title: "$9.99" } }],
  ["flow", flow([label("note", "$9.99")])],
])("a %s document silences a warning by its code", (_, document) => {
  expect(codes(document)).toEqual(["typed-price"]);
  expect(codes({ ...document, ignore_warnings: ["typed-price"] })).toEqual([]);
  expect(codes({ ...document, ignore_warnings: ["dead-rule"] })).toEqual(["typed-price"]);
});

test("a code that does not exist is refused, and so an error cannot be silenced", () => {
  expect(validate({ ...faulty, ignore_warnings: ["typed-prise"] })[0]).toMatchObject({
    severity: "error",
    message: expect.stringContaining('"typed-price"'),
  });
  expect(validate({ ...faulty, ignore_warnings: ["duplicate-id"] })[0].severity).toBe("error");
});

test("a search that is cut short says so, and calls no rule dead", () => {
  const typography = Array.from({ length: 600 }, (_, i) => rule(when("variables.n", "is", `v${i}`), { font_size: 20 }));
  expect(codes(sound([text("note", "Hi", { style_rules: { typography } })])).sort()).toEqual([
    "checks-cut",
    "many-rules",
  ]);
});

test("--strict fails on a check's warning, and passes the examples", async () => {
  const folder = scratch({ "a.json": JSON.stringify(faulty) });
  expect((await paywall(folder, ["validate", "a.json"])).status).toBe(0);
  const strict = await paywall(folder, ["validate", "a.json", "--strict", "--json"]);
  expect(strict.status).toBe(1);
  expect(JSON.parse(strict.stdout)[0]).toMatchObject({ line: 1, context: { device: { platform: "iOS" } } });
  expect((await paywall(ROOT, ["validate", "examples", "--strict"])).status).toBe(0);
});

test("export and publish run them too, and --strict stops both", async () => {
  const folder = scratch({ "a.json": JSON.stringify(faulty) });
  expect(await paywall(folder, ["export", "a.json"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("[typed-price]"),
  });
  const stopped = { status: 1, stdout: "", stderr: expect.stringMatching(/\[typed-price\].*--strict/s) };
  expect(await paywall(folder, ["export", "a.json", "--strict"])).toMatchObject(stopped);
  const server = await serve("sqlite");
  expect(
    await paywall(folder, ["publish", "a.json", "--strict", "--url", server.url], {
      PAYWALL_PRIVATE_KEY: KEYS.privateKey,
    }),
  ).toMatchObject(stopped);
  expect((await server.call("GET", "/p/default/a")).status).toBe(404);
});
