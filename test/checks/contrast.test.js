import { validate } from "paywall-press";
import { expect, test } from "vitest";
import { codes, reproduce, sound } from "../support/checks.js";
import { flow, label } from "../support/flow.js";
import { button, fixture, rule, text, when } from "../support/paywall.js";

const styled = (style, more) => text("note", "Hi", { style, ...more });
const box = (style, ...children) => ({ type: "stack", id: "box", style, children });
const DARK = {
  theme: { dark: { background: "#000000", text_primary: "#FFFFFF", text_secondary: "#AAAAAA", surface: "#1C1C1E" } },
};

test.each([
  ["a grey just under 4.5:1", [styled({ color: "#777777" })]],
  ["large text under 3:1", [styled({ color: "#999999", font_size: 30 })]],
  ["a translucent ink", [styled({ color: "#40000000" })]],
  ["a faded parent", [box({ opacity: 0.3 }, styled({}))]],
  ["the theme's ink on a parent's fill", [box({ background_color: "#222222" }, styled({}))]],
  ["one end of a gradient", [box({ background_gradient: { colors: ["#FFFFFF", "#111111"] } }, styled({}))]],
  [
    "a button's own colours",
    [button("go", { action: "close" }, { style: { background_color: "#FFD60A", text_color: "#FFFFFF" } })],
  ],
])("low contrast is reported: %s", (_, components) => expect(codes(sound(components))).toEqual(["low-contrast"]));

test.each([
  ["a grey just over 4.5:1", [styled({ color: "#767676" })]],
  ["large text over 3:1", [styled({ color: "#777777", font_size: 24 })]],
  ["bold text of 19 px over 3:1", [styled({ color: "#777777", font_size: 19, font_weight: 700 })]],
  ["white on a parent's dark fill", [box({ background_color: "#222222" }, styled({ color: "#FFFFFF" }))]],
  [
    "a button whose ink follows its fill",
    [button("go", { action: "close" }, { style: { background_color: "#FFD60A" } })],
  ],
  ["a text that is hidden", [styled({ color: "#FFFFFF", visibility: "hidden" })]],
  [
    "white over a picture",
    [
      {
        ...box(
          {},
          { type: "image", id: "art", props: { src: "data:image/svg+xml,%3Csvg/%3E" } },
          styled({ color: "#FFFFFF" }),
        ),
        props: { direction: "z" },
      },
    ],
  ],
])("and not: %s", (_, components) => expect(codes(sound(components))).toEqual([]));

test("a colour that fails in the dark theme alone comes with its ratio and that theme", () => {
  const document = sound([styled({ color: "#222222" })], DARK);
  const found = validate(document);
  expect(found).toMatchObject([{ code: "low-contrast", context: { device: { theme: "dark" } } }]);
  expect(found[0].message).toMatch(/#222222 on #000000 has a contrast of 1\.31:1/i);
});

test("a rule's colour is judged in the states where the rule wins", () => {
  const whiteIf = (test) =>
    sound([styled({}, { style_rules: { typography: [rule(test, { color: "#FFFFFF" })] } })], DARK);
  expect(codes(whiteIf(when("device.theme", "equals", "dark")))).toEqual([]);
  const document = whiteIf(when("variables.sale", "equals", "on"));
  const found = validate(document);
  expect(found).toMatchObject([{ code: "low-contrast", path: "components[0].style_rules.typography[0]" }]);
  expect(reproduce(document, found[0].context).style("note", "color")).toBe("rgb(255, 255, 255)");
});

test("in a compact document's theme, and in a flow", () => {
  const compact = { ...JSON.parse(fixture("compact.json")), header: { title: "Pro" } };
  expect(new Set(codes({ ...compact, theme: { text_primary: "#CCCCCC" } }))).toEqual(new Set(["low-contrast"]));
  expect(codes(flow([label("note", "Hi", { color: "#CCCCCC" })]))).toEqual(["low-contrast"]);
});
