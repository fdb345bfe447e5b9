import { compile } from "paywall-press";
import { describe, expect, test } from "vitest";
import { load, open, withScript } from "../support/engine.js";
import { signUp } from "../support/flow.js";
import { inPage, isReachable } from "../support/layout.js";
import { button, documentOf, fixture, picker, text } from "../support/paywall.js";

const show = (document, options) => open(compile(documentOf(document)).html, options);
const focused = (page) => page.evaluate("document.activeElement.id");
const focus = (page, selector) => page.evaluate((it) => document.querySelector(it).focus(), selector);

test.each(["vertical", "horizontal", "cards"])(
  "the %s picker is a radio group, by keyboard and by name",
  async (layout) => {
    const page = await show([picker({ layout }), button("cta")]);
    const radio = (name) => ({ role: "radio", name: expect.stringMatching(name) });
    expect(await page.accessible("#plans")).toEqual({ role: "radiogroup", name: "Plans" });
    expect(await page.accessible(":checked")).toEqual(radio(/yearly.*\$49\.99/is));
    await page.press("Tab", "Tab", "Tab", "ArrowDown");
    await expect.poll(() => page.accessible(":checked")).toEqual(radio(/monthly.*\$9\.99/is));
    await page.press("Tab", "Enter");
    await expect.poll(() => page.sent("makePurchase")).toEqual([{ productId: "com.app.monthly" }]);
    expect((await page.sent("screenAnalytics")).filter(({ type }) => type === "product_selected")).toHaveLength(1);
  },
);

test("a stack with an action works by keyboard", async () => {
  const page = await show([
    { type: "stack", id: "card", props: { action: "restore" }, children: [text("a", "Restore")] },
  ]);
  expect(await page.accessible("#card")).toEqual({ role: "button", name: "Restore" });
  await focus(page, "#card");
  await page.press(" ");
  await expect.poll(() => page.sent("restore")).toHaveLength(1);
});

test("a toggle moves its knob and the selection, by tap and by keyboard", async () => {
  const toggle = { type: "toggle", id: "it", props: { label: "Pay monthly", linked_product: "secondary" } };
  const page = await show([picker(), toggle]);
  const state = async () => [await page.style("#it i", "justifyContent"), await page.text(".on .name b")];
  expect(await page.accessible("#it")).toEqual({ role: "switch", name: "Pay monthly" });
  await page.tap("#it");
  await expect.poll(state).toEqual(["flex-end", "Monthly"]);
  await focus(page, "#it");
  await page.press(" ");
  await expect.poll(state).toEqual(["normal", "Yearly"]);
});

test("a drawer opens by tap and shuts by keyboard", async () => {
  const page = await show([
    { type: "drawer", id: "it", props: { title: "Cancel?", expanded: false }, children: [text("a", "Yes")] },
  ]);
  const isOpen = () => page.evaluate(inPage(isReachable, "#a"));
  const { height } = await page.box("#it");
  await page.tap("summary");
  await expect.poll(isOpen).toBe(true);
  await focus(page, "summary");
  await page.press("Enter");
  await expect.poll(async () => (await page.box("#it")).height).toBe(height);
});

describe.each([
  ["left to right", "en_US"],
  ["right to left", "he_IL"],
])("pages, %s", (_, locale) => {
  const children = ["a", "b", "c"].map((id) => text(id, id));
  const showPager = (components, motion) =>
    show({ components, localizations: { he: {} } }, { motion, context: { device: { locale } } });
  const expectAt = async (page, id, dot) => {
    const offset = async () => Math.abs((await page.box(id)).left - (await page.box(".track")).left);
    await expect.poll(offset).toBeLessThan(1);
    await expect.poll(() => page.accessible("[aria-current=true]")).toEqual({ role: "button", name: dot });
  };

  test.each([false, true])("slides turn by button, by dot and by scrolling; with motion: %s", async (motion) => {
    const slides = { type: "slides", id: "tour", props: { pages: children.map((child) => [child]) } };
    const page = await showPager([slides, button("next", { action: "navigate_page" })], motion);
    await expectAt(page, "#a", "1/3");
    await page.tap("#next");
    await expectAt(page, "#b", "2/3");
    await page.tap(".dots :last-child");
    await expectAt(page, "#c", "3/3");
    await page.evaluate('document.querySelector(".track").scrollLeft = 0');
    await expectAt(page, "#a", "1/3");
  });

  test("a carousel turns by itself", async () => {
    const page = await showPager(
      [{ type: "carousel", props: { auto_scroll: true, interval_ms: 1000 }, children }],
      true,
    );
    await expect.poll(async () => Math.abs(await page.read(".track", "scrollLeft"))).toBeGreaterThan(300);
  });
});

test("a right-to-left language that comes late leaves a carousel on its first page", async () => {
  const children = [text("a", "a"), text("b", "b")];
  const page = await show({ components: [{ type: "carousel", children }], localizations: { he: {} } });
  const before = await page.box("#a");
  await page.dispatch("setContext", { device: { locale: "he_IL" } });
  expect([await page.read("html", "dir"), await page.box("#a")]).toEqual(["rtl", before]);
});

test("animations wait for showScreen, and obey reduced motion", async () => {
  const { html } = compile(fixture("reference.json"));
  const silentHost = `NoCodesMessageHandler={jsMessageReceived(){}};
    addEventListener("DOMContentLoaded",()=>window.before=getComputedStyle(title).animationName)`;
  const page = await load(withScript(html, silentHost), { motion: true });
  expect(await page.evaluate("before")).toBe("none");
  await expect.poll(() => page.style("#title", "animationName")).toBe("fade_in");
  expect(await (await open(html)).style("#title", "animationName")).toBe("none");
});

test("a flow: type, navigate with data, an alert by keyboard, back, buy", async () => {
  const page = await show(signUp);
  expect(await page.read("#submit", "disabled")).toBe(true);
  await page.tap("#email");
  await page.press(..."a@example.com");
  await page.tap("#submit");
  await expect.poll(() => page.text("#hello")).toBe("For a@example.com, warmly");
  expect(await page.evaluate('document.activeElement.contains(document.getElementById("hello"))')).toBe(true);
  await focus(page, "#help");
  await page.press("Enter");
  await expect.poll(() => page.accessible(".alert div")).toEqual({ role: "alertdialog", name: "Help" });
  await page.press("Escape");
  await expect.poll(() => focused(page)).toBe("help");
  await page.tap("#back");
  expect(await page.read("#email", "value")).toBe("a@example.com");
  await page.tap("#submit");
  await page.tap("#buy");
  await expect.poll(() => page.sent("makePurchase")).toEqual([{ productId: "com.app.yearly" }]);
});
