import { describe, expect, test } from "vitest";
import { axeViolations } from "../support/browser.js";
import { open } from "../support/engine.js";
import { BUY } from "../support/examples.js";
import { onEveryScreen, pages } from "../support/pages.js";

describe.each(pages)("$name", ({ html }) => {
  test.each(["light", "dark"])("passes axe, makes no request and sells, in the %s theme", async (theme) => {
    const page = await open(html, { theme });
    await onEveryScreen(page, async () => expect(await axeViolations(page.playwright)).toEqual([]));
    await page.tap(BUY);
    await expect.poll(() => page.sent("makePurchase")).toHaveLength(1);
    expect([page.seen, await page.errors()]).toEqual([{ requests: [], consoleErrors: [] }, []]);
  });
});
