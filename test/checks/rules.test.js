import { validate } from "paywall-press";
import { describe, expect, test } from "vitest";
import { codes, reproduce, sound } from "../support/checks.js";
import { action, flow, label } from "../support/flow.js";
import { rule, text, when } from "../support/paywall.js";

const all = (...tests) => ({ all: tests });
const any = (...tests) => ({ any: tests });
const ios = when("device.platform", "equals", "iOS");
const android = when("device.platform", "equals", "Android");
const dark = when("device.theme", "equals", "dark");
const days = (operator, value) => when("user.days_since_install", operator, value);
const os = (operator, value) => when("device.os_version", operator, value);
const plan = (operator, value) => when("variables.plan", operator, value);
const ruled = (...tests) =>
  sound([
    text("title", "Hi", { style_rules: { typography: tests.map((each, i) => rule(each, { font_size: 20 + i })) } }),
  ]);

describe("a rule that can never win", () => {
  test.each([
    ["two platforms at once", [all(ios, android)]],
    ["an empty range", [all(days("gt", 7), days("lt", 3))]],
    ["an empty range of versions", [all(os("gte", "16.10"), os("lt", "16.9"))]],
    ["a value and its absence", [all(plan("equals", "a"), plan("not_exists"))]],
    ["a value and its denial, in another case", [all(plan("is", "pro"), plan("not_equals", "PRO"))]],
    ["the same test twice", [ios, ios]],
    ["a narrower test after a wider one", [ios, all(ios, dark)]],
    ["a higher threshold after a lower one", [days("gte", 3), days("gte", 7)]],
    ["a later version after an earlier one", [os("gte", "16"), os("gte", "16.10")]],
    ["a member of an earlier list", [plan("in", ["a", "b"]), plan("is", "b")]],
    ["what two earlier rules cover between them", [ios, android, any(all(ios, dark), android)]],
  ])("is reported: %s", (_, tests) => {
    expect(validate(ruled(...tests))).toMatchObject([
      { severity: "warning", code: "dead-rule", path: `components[0].style_rules.typography[${tests.length - 1}]` },
    ]);
  });

  test.each([
    ["a wider test after a narrower one", [all(ios, dark), ios]],
    ["a lower threshold after a higher one", [days("gte", 7), days("gte", 3)]],
    ["a range with one value in it", [all(days("gte", 7), days("lte", 7))]],
    ["a range that only versions have", [all(os("gt", "16.9"), os("lt", "16.11"))]],
    ["a fraction between two numbers", [all(plan("gt", 1), plan("lt", 2))]],
    ["another case under `is`", [plan("is", "pro"), plan("is", "PRO")]],
    ["absence, after a test and its denial", [plan("equals", "a"), plan("not_equals", "a"), plan("not_exists")]],
    ["two parts of one text", [all(plan("contains", "a"), plan("contains", "b"))]],
    [
      "two entitlements at once",
      [all(when("user.entitlements", "contains", "a"), when("user.entitlements", "contains", "b"))],
    ],
    ["either of two platforms", [any(ios, android)]],
  ])("is not: %s", (_, tests) => expect(codes(ruled(...tests))).toEqual([]));

  test("blocks are independent, and an inactive one is not judged", () => {
    const style_rules = {
      typography: [rule(ios, { font_size: 20 })],
      spacing: [rule(ios, { margin: 4 })],
      border: { active: false, rules: [rule(all(ios, android), { border_width: 1 })] },
    };
    expect(codes(sound([text("title", "Hi", { style_rules })]))).toEqual([]);
  });

  test("names the rule that covers it, and a user for whom it matches and loses", () => {
    const document = ruled(days("gte", 3), days("gte", 7));
    document.components[0].style_rules.typography[0].name = "Regulars";
    const [{ message, context }] = validate(document);
    expect(message).toContain('"Regulars" above it');
    expect(context.user.daysSinceInstall).toBeGreaterThanOrEqual(7);
    expect(reproduce(document, context).style("title", "font-size")).toBe(
      reproduce(ruled(days("gte", 3)), context).style("title", "font-size"),
    );
  });

  test("in a flow", () => {
    const guarded = (condition) =>
      flow([label("title", "Hi")], {
        globalData: { age: 1 },
        actions: { greet: action("ShowAlert", { message: "Hi" }) },
        rules: {
          adult: { type: "Rule", trigger: { listenTo: ["state.globalData.age"] }, condition, actionIds: ["greet"] },
        },
      });
    expect(validate(guarded("{{state.globalData.age}} > 20 && {{state.globalData.age}} < 10"))).toMatchObject([
      { code: "dead-rule", path: "rules.adult.condition" },
    ]);
    expect(codes(guarded("{{state.globalData.age}} > 10 && {{state.globalData.age}} < 20"))).toEqual([]);
    expect(codes(guarded("{{state.globalData.age}} * 3 == 51"))).toEqual([]);
  });
});

describe("a component that nobody sees", () => {
  const inside = (outer, inner) =>
    sound([{ type: "stack", id: "box", condition: outer, children: [text("note", "Hi", { condition: inner })] }]);

  test("is reported when its tests, or its parent's, rule it out", () => {
    expect(codes(sound([text("note", "Hi", { condition: all(ios, android) })]))).toEqual(["never-shown"]);
    expect(validate(inside(ios, android))).toMatchObject([
      { code: "never-shown", path: "components[0].children[0].condition" },
    ]);
  });

  test("is not when they only narrow each other", () => expect(codes(inside(ios, dark))).toEqual([]));
});

describe("a name that looks misspelt", () => {
  const using = (...fields) =>
    sound(
      fields.map((field, i) => text(`t${i}`, "Hi", { condition: when(field, "exists") })),
      { variables: { campaign: "", step1: "" } },
    );

  test.each([
    [["variables.campain"], "variables.campaign"],
    [["Campaign"], "variables.campaign"],
    [["variables.camapign"], "variables.campaign"],
    [["price"], "products.selected.price"],
    [["device.platfrom"], "device.platform"],
    [["user.days_since_instal"], "user.days_since_install"],
    [["device.is_first_launch"], "user.is_first_launch"],
    [["user.properties.segment", "user.segment", "user.segmnet"], "user.segment"],
  ])("is reported: %j", (fields, meant) => {
    const found = validate(using(...fields));
    expect(found).toMatchObject([
      { code: "misspelt-name", path: expect.stringContaining(`components[${fields.length - 1}]`) },
    ]);
    expect(found[0].message).toContain(`"${meant}"`);
  });

  test("a field in single braces", () => {
    expect(codes(sound([text("title", "Only {products.selected.price}")]))).toEqual(["misspelt-name"]);
    expect(codes(sound([text("title", "Sets such as {a, b}")]))).toEqual([]);
  });

  test("in a text too", () =>
    expect(codes(sound([text("title", "{{ campain }}")], { variables: { campaign: "" } }))).toEqual(["misspelt-name"]));

  test.each([
    [["variables.campaign", "campaign"]],
    [["variables.coupon"]],
    [["variables.step2"]],
    [["variables.plan_a", "variables.plan_b"]],
    [["device.osVersion", "device.session_count"]],
    [["user.country", "user.name", "user.age"]],
  ])("is not: %j", (fields) => expect(codes(using(...fields))).toEqual([]));
});
