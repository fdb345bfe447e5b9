// Any history of messages must leave the page that the last message of each kind gives alone.
import fc from "fast-check";
import { compile } from "paywall-press";
import { sampleProducts } from "paywall-press/testing";
import { expect, test } from "vitest";
import { attempt, sources } from "../support/corpus.js";
import { dispatch, stateOf, visit } from "../support/outside.js";
import { button, openHtml, picker, text } from "../support/paywall.js";
import { anyIndex, at, holds } from "../support/property.js";

const some = (shape) => fc.record(shape, { requiredKeys: [] });
const one = fc.constantFrom;

/** `lacking` has a bit for each product. */
const products = fc.record({
  kind: one("products"),
  lacking: one(0, 0, 1, 1, 2, 3, 4, 5, 6, 7),
  unpriced: fc.boolean(),
  currency: one("USD", "JPY"),
});
const context = fc.record({
  kind: one("context"),
  data: some({
    device: some({
      platform: one("iOS", "Android"),
      osVersion: one("15", "17.4.1"),
      locale: one("en_US", "de_DE", "ar_SA", "es_MX", "ja_JP"),
      theme: one("light", "dark"),
    }),
    user: some({ name: one("Ada", ""), isFirstLaunch: one("true", "false"), properties: one({ plan: "free" }) }),
    products: some({ hasAnyIntro: one("true", "false") }),
  }),
});
const variable = fc.record({
  kind: one("variable"),
  name: one("source", "tint", "size"),
  value: one("hidden", "red", "30", ""),
});
const message = fc.oneof(
  { weight: 3, arbitrary: products },
  { weight: 2, arbitrary: context },
  variable,
  fc.record({ kind: one("theme"), theme: one("light", "dark") }),
  fc.record({ kind: one("wait"), time: one(500, 1000, 3000) }),
  fc.record({ kind: one("outcome"), name: one("successEvent", "failureEvent") }),
);

/** Drawn from a few messages, so that they repeat, change places and go missing. */
const history = fc
  .tuple(fc.array(message, { minLength: 4, maxLength: 8 }), fc.array(anyIndex, { maxLength: 12, size: "max" }))
  .map(([messages, order]) => order.map((index) => at(messages, index)));

const SEND = {
  products(page, { lacking, unpriced, currency }) {
    const store = sampleProducts(page.sent("getProducts")[0]?.productIds ?? [], { currency });
    for (const [i, id] of Object.keys(store).entries())
      if ((lacking >> i) & 1) store[id] = unpriced ? { id } : undefined;
    dispatch(page, "setProducts", store);
  },
  context: (page, { data }) => dispatch(page, "setContext", data),
  variable: (page, { name, value }) => page.setVariable(name, value),
  theme: (page, { theme }) => page.setTheme(theme),
  wait: (page, { time }) => page.wait(time),
  outcome: (page, { name }) => dispatch(page, name),
};

/** The theme is the last one named, by a context or by a change of theme. */
function finalData(messages) {
  const last = (kind, name) => messages.findLast((each) => each.kind === kind && each.name === name);
  const theme = messages.map((each) => each.theme ?? each.data?.device?.theme).findLast(Boolean);
  const variables = ["source", "tint", "size"].map((name) => last("variable", name));
  return [last("products"), last("context"), theme && { kind: "theme", theme }, ...variables].filter(Boolean);
}

/** The page a minute after it was shown, and again after each switch is flipped, which brings out hidden state. */
const outcomeOf = (html, messages, platform) =>
  visit(html, { platform, products: null, context: null }, (page) => {
    const now = () => page.window.Date.now();
    const start = now();
    let shownAt = page.shown ? start : undefined;
    page.messages.push = (sent) => {
      if (sent.type === "showScreen") shownAt = now();
      return Array.prototype.push.call(page.messages, sent);
    };
    for (const each of messages) SEND[each.kind](page, each);
    page.wait(3000);
    expect(shownAt - start).toBeLessThanOrEqual(3000);
    page.wait(shownAt + 60_000 - now());
    const states = [stateOf(page.document)];
    for (const toggle of page.document.querySelectorAll("[role=switch]")) {
      toggle.click();
      states.push(stateOf(page.document));
    }
    expect(page.sent("showScreen")).toHaveLength(1);
    expect(page.closed).toBe(false);
    return states;
  });

const agrees = (html, messages, platform) =>
  expect(outcomeOf(html, messages, platform)).toEqual(outcomeOf(html, finalData(messages), platform));

test.each(Object.keys(sources))("%s is shown once, and ends the same for the same final data", (name) => {
  const { html } = attempt(sources[name]);
  holds(2, fc.noBias(history), one("ios", "android"), (messages, platform) => agrees(html, messages, platform));
});

const SLOTS = ["yearly", "monthly", "weekly"];

const withToggles = (highlighted, toggles) =>
  compile({
    products: SLOTS.map((slot) => ({ slot, highlighted: slot === highlighted })),
    components: [
      picker(),
      ...toggles.map((props, i) => ({ type: "toggle", id: `t${i}`, props: { label: "Switch", ...props } })),
      text("echo", "{{ widget.t0.value }} {{ products.selected.slot }}"),
      button("cta"),
    ],
  }).html;

test("toggles that are linked to products end the same, whatever the store lacked on the way", () => {
  const toggle = fc.record({ linked_product: one(...SLOTS), default_value: fc.boolean() });
  const toggles = fc.array(toggle, { minLength: 1, maxLength: 2 });
  const stores = fc.array(products, { minLength: 2, maxLength: 4 });
  holds(25, one(...SLOTS), toggles, stores, (highlighted, toggles, messages) =>
    agrees(withToggles(highlighted, toggles), messages),
  );
});

const isOn = (page, id) => page.find(id).getAttribute("aria-checked") === "true";

test("a toggle that starts off is off again once a store that lacked its product has it", () => {
  const html = withToggles("yearly", [{ linked_product: "yearly" }]);
  const page = openHtml(html, { products: sampleProducts(["monthly"]) });
  page.setProducts(sampleProducts(SLOTS));
  expect(page.text("echo")).toBe("false yearly");
});

test("of two toggles that start on, only the selected product's is on", () => {
  const on = (linked_product) => ({ linked_product, default_value: true });
  const page = openHtml(withToggles("yearly", [on("monthly"), on("weekly")]));
  expect([isOn(page, "t0"), isOn(page, "t1")]).toEqual([false, true]);
});

test("switching a toggle off selects a product that the store has", () => {
  const html = withToggles("yearly", [{ linked_product: "monthly" }]);
  const page = openHtml(html, { products: sampleProducts(["monthly", "weekly"]) });
  expect(page.text("echo")).toBe("true monthly");
  page.tap("t0");
  expect(page.text("echo")).toBe("false weekly");
});
