// Each engine formats with its own Intl.
import { compile } from "paywall-press";
import { expect, test } from "vitest";
import { evaluate, open } from "../support/engine.js";
import { documentOf, fixture, text, when } from "../support/paywall.js";

test.each(JSON.parse(fixture("prices.json")).cases)("$note", async (row) => {
  const names = Object.keys(row.expect);
  const components = names.map((name) =>
    text(name, `{{ products.primary.${name} }}`, { condition: when(`products.primary.${name}`, "exists") }),
  );
  const page = await open(compile(documentOf(components)).html, {
    products: { "com.app.yearly": row.product, "com.app.monthly": row.monthly },
    context: {
      device: { locale: row.locale },
      products: row.hasIntro ? { "com.app.yearly": { hasIntro: row.hasIntro } } : {},
    },
  });
  for (const [name, value] of Object.entries(row.expect)) {
    const shown = (await page.read(`#${name}`, "hidden")) ? null : await page.text(`#${name}`);
    expect(shown, name).toBe(value === null ? null : String(value).replace(/\s/g, " "));
  }
});

test("the suite runs in the engine that its project names", async ({ task }) => {
  const vendor = task.file.projectName === "webkit" ? "Apple Computer, Inc." : "Google Inc.";
  expect(await evaluate("navigator.vendor")).toBe(vendor);
});
