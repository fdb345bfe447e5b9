import { compile } from "paywall-press";
import { sampleProducts } from "paywall-press/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { axeViolations, inject, launch, open } from "../support/browser.js";
import { signUp } from "../support/flow.js";
import { inPage, isReachable, layoutFaults } from "../support/layout.js";
import { button, documentOf, fixture, picker, text } from "../support/paywall.js";

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

const reference = compile(fixture("reference.json")).html;
const show = (document, options) => open(browser, compile(documentOf(document)).html, options);
const styleOf = (page, selector, property) =>
  page.$eval(selector, (element, name) => getComputedStyle(element)[name], property);

test.each(["vertical", "horizontal", "cards"])(
  "the %s picker is a radio group, by keyboard and by name",
  async (layout) => {
    const page = await show([picker({ layout }), button("cta")]);
    const group = page.getByRole("radiogroup", { name: "Plans" });
    expect(await group.getByRole("radio", { name: /yearly.*\$49\.99/i }).isChecked()).toBe(true);
    for (const key of ["Tab", "Tab", "Tab", "ArrowDown"]) await page.keyboard.press(key);
    expect(await group.getByRole("radio", { name: /monthly.*\$9\.99/i }).isChecked()).toBe(true);
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => page.sent("makePurchase")).toEqual([{ productId: "com.app.monthly" }]);
    expect(page.sent("screenAnalytics").filter(({ type }) => type === "product_selected")).toHaveLength(1);
  },
);

test("a stack with an action works by keyboard", async () => {
  const page = await show([
    { type: "stack", id: "card", props: { action: "restore" }, children: [text("a", "Restore")] },
  ]);
  await page.getByRole("button", { name: "Restore" }).press(" ");
  await expect.poll(() => page.sent("restore")).toHaveLength(1);
});

test("text styles and an author's sizes follow the user's text size", async () => {
  const page = await show([text("a", "x"), text("b", "x", { style: { font_size: 22 } })]);
  await page.evaluate('document.documentElement.style.fontSize="200%"');
  expect([await styleOf(page, "#a", "fontSize"), await styleOf(page, "#b", "fontSize")]).toEqual(["34px", "44px"]);
});

test("animations wait for showScreen, and obey reduced motion", async () => {
  const page = await browser.newPage({ reducedMotion: "no-preference" });
  await page.setContent(inject(reference, "NoCodesMessageHandler={jsMessageReceived(){}}"));
  expect(await styleOf(page, "#title", "animationName")).toBe("none");
  await expect.poll(() => styleOf(page, "#title", "animationName"), { timeout: 10_000 }).toBe("fade_in");
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await styleOf(page, "#title", "animationName")).toBe("none");
});

test("with no host the dark tokens follow the browser", async () => {
  const page = await browser.newPage({ colorScheme: "dark" });
  await page.setContent(reference);
  expect(await styleOf(page, "body", "backgroundColor")).toBe("rgb(11, 11, 20)");
  await page.emulateMedia({ colorScheme: "light" });
  await expect.poll(() => styleOf(page, "body", "backgroundColor")).toBe("rgb(255, 255, 255)");
});

test("the policy lets a host's script in and keeps requests out", async () => {
  const page = await open(browser, reference);
  await page.addScriptTag({ content: "window.injected = true" });
  expect(
    await page.evaluate('Promise.all([injected, fetch("data:,x").then(() => "fetched", () => "blocked")])'),
  ).toEqual([true, "blocked"]);
});

test("in a frame the page talks to its parent, and to nobody else", async () => {
  const page = await browser.newPage();
  await page.setContent('<iframe sandbox="allow-scripts"></iframe><iframe></iframe>');
  await page.evaluate(
    ([html, products]) => {
      window.types = [];
      addEventListener("message", ({ data, source }) => {
        window.types.push(data.data.type);
        if (data.data.type === "getProducts") source.postMessage({ eventType: "setProducts", data: products }, "*");
        if (data.data.type === "getContext")
          source.postMessage({ eventType: "setContext", data: { user: { name: "Ada" } } }, "*");
      });
      document.querySelector("iframe").srcdoc = html;
    },
    [reference, sampleProducts(["com.app.yearly", "com.app.monthly"])],
  );
  await expect.poll(() => page.evaluate("types")).toContain("showScreen");
  const frame = page.frameLocator("iframe[sandbox]");
  await page.evaluate(
    `frames[1].eval('parent.frames[0].postMessage({eventType:"setContext",data:{user:{name:"Sibling"}}},"*")')`,
  );
  await page.evaluate(
    'frames[0].postMessage({eventType:"noCodesSetVariable",data:{name:"source",value:"settings"}},"*")',
  );
  await expect.poll(() => styleOf(page.frames()[1], "#title", "fontSize")).toBe("24px");
  expect(await frame.locator("#title").textContent()).toBe("Sleep better, Ada");
});

test("slides page by button and by dot", async () => {
  const slides = {
    type: "slides",
    id: "tour",
    props: { pages: [[text("a", "A")], [text("b", "B")], [text("c", "C")]] },
  };
  const page = await show([slides, button("next", { action: "navigate_page" })]);
  const isInView = (id) => page.evaluate(inPage(isReachable, id));
  await page.click("#next");
  await expect.poll(() => isInView("#b")).toBe(true);
  await page.getByRole("button", { name: "3/3" }).click();
  await expect.poll(() => isInView("#c")).toBe(true);
});

test("with scrolling off, the page scrolls only when a control would be out of reach", async () => {
  const document = (height) => ({
    settings: { scroll_enabled: false },
    components: [{ type: "spacer", style: { height } }, button("cta"), { type: "spacer", style: { height: 2000 } }],
  });
  expect(await styleOf(await show(document(10)), ".content", "overflowY")).toBe("hidden");
  expect(await (await show(document(2000))).evaluate(inPage(isReachable, "#cta"))).toBe(true);
});

test("the layout check notices content that sticks out", async () => {
  const page = await show([text("wide", "x", { style: { min_width: 900 } })]);
  expect(await page.evaluate(inPage(layoutFaults))).toEqual(["wide sticks out"]);
});

test("a flow: type, navigate with data, an alert by keyboard, back, buy", async () => {
  const page = await show(signUp);
  expect(await page.isDisabled("#submit")).toBe(true);
  await page.locator("#email").pressSequentially("a@example.com");
  await page.click("#submit");
  expect([
    await page.textContent("#hello"),
    await page.evaluate('document.activeElement.contains(document.getElementById("hello"))'),
  ]).toEqual(["For a@example.com, warmly", true]);
  await page.locator("#help").press("Enter");
  expect([await page.getByRole("alertdialog", { name: "Help" }).isVisible(), await axeViolations(page)]).toEqual([
    true,
    [],
  ]);
  await page.keyboard.press("Escape");
  expect(await page.evaluate("document.activeElement.id")).toBe("help");
  await page.click("#back");
  expect(await page.inputValue("#email")).toBe("a@example.com");
  for (const id of ["#submit", "#buy"]) await page.click(id);
  await expect.poll(() => page.sent("makePurchase")).toEqual([{ productId: "com.app.yearly" }]);
});

test("a right-to-left language mirrors the page", async () => {
  const page = await show(
    { components: [text("it", "x", { style: { margin_left: 50 } })], localizations: { he: {} } },
    { context: { device: { locale: "iw_IL" } } },
  );
  expect([await styleOf(page, "#it", "marginRight"), (await page.locator(".close").boundingBox()).x < 50]).toEqual([
    "50px",
    true,
  ]);
});
