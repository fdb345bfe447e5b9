import { compile } from "paywall-press";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { axeViolations, launch, open } from "../support/browser.js";
import { advance, BUY, examples } from "../support/examples.js";
import { inPage, isReachable, layoutFaults, VIEWPORTS } from "../support/layout.js";
import { fixture } from "../support/paywall.js";

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

const pages = [
  ...examples,
  ...["reference", "every-component"].map((name) => ({ name, ...compile(fixture(`${name}.json`)) })),
];

async function onEveryScreen(page, check) {
  for (let step = 0; step < 20; step++) {
    await check();
    if (!(await page.evaluate(inPage(advance)))) return;
  }
  throw new Error("The last screen was never reached.");
}

describe.each(pages)("$name", ({ html }) => {
  test("fits every viewport, at 100% and 200% text, with the purchase button in reach", async () => {
    for (const size of ["100%", "200%"]) {
      const page = await open(browser, html);
      await page.evaluate(`document.documentElement.style.fontSize="${size}"`);
      const atEveryViewport = async (script, expected) => {
        for (const viewport of VIEWPORTS) {
          await page.setViewportSize(viewport);
          expect(await page.evaluate(script), `${viewport.width} px, ${size}`).toEqual(expected);
        }
      };
      await onEveryScreen(page, () => atEveryViewport(inPage(layoutFaults), []));
      await atEveryViewport(inPage(isReachable, BUY), true);
      await page.close();
    }
  });

  test.each(["light", "dark"])("passes axe, makes no request and sells, in the %s theme", async (theme) => {
    const page = await open(browser, html, { theme });
    await onEveryScreen(page, async () => expect(await axeViolations(page)).toEqual([]));
    await page.locator(BUY).dblclick();
    await expect.poll(() => page.sent("makePurchase")).toHaveLength(1);
    expect([await page.evaluate("origin"), page.seen.requests, page.seen.errors]).toEqual(["null", [], []]);
    await page.close();
  });
});
