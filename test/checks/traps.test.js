import { validate } from "paywall-press";
import { describe, expect, test } from "vitest";
import { codes, legal, reproduce, selling, sound } from "../support/checks.js";
import { action, flow, press, screen } from "../support/flow.js";
import { button, fixture, PRODUCTS, picker, rule, text, when } from "../support/paywall.js";

const hiddenIf = (test) => ({ style_rules: { appearance: [rule(test, { visibility: "hidden" })] } });
const android = when("device.platform", "equals", "Android");
const notAndroid = when("device.platform", "not_equals", "Android");
const withButtons = (...buttons) => selling([picker(), ...buttons, legal()]);

describe("no way to buy", () => {
  test.each([
    ["a platform", hiddenIf(android)],
    ["a version", hiddenIf(when("device.os_version", "lt", "15"))],
    ["a variable", hiddenIf(when("variables.source", "equals", "push"))],
    ["a property and a theme", hiddenIf({ all: [when("user.tier", "is", "b"), when("device.theme", "is", "dark")] })],
    ["no trial", { condition: when("products.selected.has_trial", "is", true) }],
    ["a plan", { condition: when("products.selected.slot", "is", "primary") }],
  ])("is reported with a user who sees no button: %s", (_, hiding) => {
    const document = withButtons(button("cta", {}, hiding));
    const found = validate(document);
    expect(found).toMatchObject([{ code: "no-way-to-buy", path: "components[1]" }]);
    expect(found[0].context.user.hasAnyEntitlement).toBe("false");
    expect(reproduce(document, found[0].context).isVisible("cta")).toBe(false);
  });

  test("is reported when a parent hides the button, or there is none", () => {
    expect(codes(withButtons({ type: "stack", id: "box", children: [button("cta")], ...hiddenIf(android) }))).toEqual([
      "no-way-to-buy",
    ]);
    expect(codes(withButtons(button("cta", { action: "close" })))).toEqual(["no-way-to-buy"]);
  });

  test.each([
    ["only subscribers lose the button", [button("cta", {}, hiddenIf(when("user.has_any_entitlement", "is", true)))]],
    ["only those with one entitlement do", [button("cta", {}, hiddenIf(when("user.entitlements", "contains", "pro")))]],
    ["another button stands in", [button("cta", {}, hiddenIf(android)), button("other", {}, { condition: android })]],
    ["a card buys", [{ type: "stack", id: "card", props: { action: "purchase" }, children: [text("t", "Buy")] }]],
    [
      "a switch brings the button",
      [
        { type: "toggle", id: "agree", props: { label: "I agree" } },
        button("cta", {}, { condition: when("widget.agree.value", "is", true) }),
      ],
    ],
  ])("is not when %s", (_, buttons) => expect(codes(withButtons(...buttons))).toEqual([]));

  test("an old SDK, which fails a test and its denial alike, has its own code", () => {
    const document = withButtons(button("a", {}, { condition: android }), button("b", {}, { condition: notAndroid }));
    const found = validate(document);
    expect(found).toMatchObject([{ code: "needs-context" }]);
    const page = reproduce(document, found[0].context);
    expect([page.shown, page.isVisible("a"), page.isVisible("b")]).toEqual([true, false, false]);
  });

  test("follows the way from screen to screen", () => {
    const screens = (more) => ({
      products: PRODUCTS,
      screens: [
        { id: "hello", components: [button("next", { action: "navigate_page" }, more)] },
        { id: "offer", components: sound().components },
      ],
    });
    expect(codes(screens())).toEqual([]);
    expect(validate(screens(hiddenIf(android)))).toMatchObject([
      { code: "no-way-to-buy", context: { device: { platform: expect.stringMatching(/android/i) } } },
    ]);
  });

  test("in a flow whose paywall nothing leads to", () => {
    const document = (...ids) =>
      flow([], {
        products: PRODUCTS,
        screens: { main: screen([press("next", ...ids)]), offer: screen(sound().components) },
        actions: { go: action("Navigate", { targetScreenId: "offer" }) },
      });
    expect(codes(document())).toContain("no-way-to-buy");
    expect(codes(document("go"))).toEqual([]);
  });
});

describe("no way to close", () => {
  const without = (components, settings) => sound(components, { settings: { close_button: false, ...settings } });
  const leave = (more) => button("leave", { action: "close" }, more);

  test("is reported when nothing closes", () => {
    expect(validate(without([]))).toMatchObject([{ code: "no-way-to-close", path: "settings.close_button" }]);
    expect(codes(sound([], { settings: { close_button_delay_ms: 600_000 } }))).toEqual(["no-way-to-close"]);
    expect(codes({ ...JSON.parse(fixture("compact.json")), settings: { close_button: false } })).toContain(
      "no-way-to-close",
    );
  });

  test("is reported for a subscriber too, with the user who is shut in", () => {
    const document = without([leave(hiddenIf(when("user.has_any_entitlement", "is", true)))]);
    const found = validate(document);
    expect(found).toMatchObject([{ code: "no-way-to-close" }]);
    expect(reproduce(document, found[0].context).isVisible("leave")).toBe(false);
  });

  test.each([
    ["a button closes", without([leave()])],
    ["the close button is only a little late", sound([], { settings: { close_button_delay_ms: 5000 } })],
    ["the paywall is inline", without([], { presentation: "inline" })],
    [
      "each user has one of two controls",
      without([leave(hiddenIf(android)), button("skip", { action: "close_all" }, { condition: android })]),
    ],
  ])("is not when %s", (_, document) => expect(codes(document)).toEqual([]));

  test("names the screen of a flow that is a dead end", () => {
    const document = (...ids) =>
      flow([], {
        settings: { close_button: false },
        screens: { main: screen([press("next", "go"), press("leave", "close")]), end: screen([press("back", ...ids)]) },
        actions: { go: action("Navigate", { targetScreenId: "end" }), close: action("Close"), back: action("Back") },
      });
    expect(validate(document()).filter(({ code }) => code !== "empty")).toMatchObject([
      { code: "no-way-to-close", path: "screens.end", context: { screen: "end" } },
    ]);
    expect(codes(document("back"))).toEqual([]);
  });
});
