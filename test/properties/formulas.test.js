import fc from "fast-check";
import { compile, validate } from "paywall-press";
import { expect, test } from "vitest";
import { flow, label } from "../support/flow.js";
import { visit } from "../support/outside.js";
import { errors, open } from "../support/paywall.js";
import { holds } from "../support/property.js";

const printing = (formulas) => flow(formulas.map((formula, i) => label(`f${i}`, `{{ (${formula}) }}`)));
const valuesOf = (formulas, options) =>
  visit(compile(printing(formulas)).html, options, (page) => formulas.map((_, i) => page.find(`f${i}`).textContent));

const OPERANDS = [
  ...["{{a}}", "{{device.os_version}}", "{{products.selected.price}}", '{{b | default: "x"}}', "a", "user.name"],
  ...["1", "0", ".5", "1e999", "'a'", '"{{a}}"', "''", "null", "true", "this", "[1,,a]", "constructor", "__proto__.a"],
];
const BINARY = ["+", "-", "*", "/", "%", "==", "!=", "===", "!==", "<", "<=", ">", ">=", "&&", "||"];
const NOISE = [..."()[].,;?:!~'\"\\ $é|", "{{", "}}", "**", "??", "=", "length(", "toString(", "$binding$0$", "\ue000"];

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...OPERANDS),
    fc.tuple(tie("formula"), fc.constantFrom(...BINARY), tie("formula")).map((parts) => parts.join(" ")),
    fc.tuple(fc.constantFrom("", "!", "-", "isEmpty", "length", "trim"), tie("formula")).map(([f, a]) => `${f}(${a})`),
    fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `contains(${a}, ${b})`),
    fc.tuple(tie("formula"), tie("formula"), tie("formula")).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
  ),
}));
const noise = fc.array(fc.tuple(fc.nat(99), fc.constantFrom(...NOISE, ...OPERANDS)), { maxLength: 2 });
const damaged = fc
  .tuple(formula, noise)
  .map(([text, edits]) => edits.reduce((all, [at, piece]) => all.slice(0, at) + piece + all.slice(at), text));

test("any formula is refused, or runs in a page without throwing", () => {
  const outcomes = new Set();
  holds(5, fc.array(damaged, { minLength: 50, maxLength: 50 }), (formulas) => {
    const sound = formulas.filter((each) => {
      const isSound = validate(printing([each])).every(({ severity }) => severity !== "error");
      outcomes.add(isSound);
      return isSound;
    });
    for (const value of valuesOf(sound, { variables: { a: "2" } })) expect(value).not.toMatch(/NaN|undefined|\[object/);
  });
  expect(outcomes).toEqual(new Set([true, false]));
});

// A term is its text, its value, and how tightly its outermost operator binds.
const term = (text, value, level = 9) => ({ text, value, level });
const within = (level, { text, level: own }) => (own < level ? `(${text})` : text);
const binary = (left, right, operators) =>
  fc
    .tuple(left, right, fc.constantFrom(...operators))
    .map(([a, b, [sign, level, apply]]) =>
      term(`${within(level, a)} ${sign} ${within(level + 1, b)}`, apply(a.value, b.value), level),
    );
const ARITHMETIC = [
  ["+", 5, (a, b) => a + b],
  ["-", 5, (a, b) => a - b],
  ["*", 6, (a, b) => a * b],
];
const COMPARISONS = [
  ["<", 4, (a, b) => a < b],
  ["<=", 4, (a, b) => a <= b],
  [">", 4, (a, b) => a > b],
  [">=", 4, (a, b) => a >= b],
  ["==", 3, (a, b) => a === b],
  ["!=", 3, (a, b) => a !== b],
];
const LOGIC = [
  ["&&", 2, (a, b) => a && b],
  ["||", 1, (a, b) => a || b],
];

const typed = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    fc.constantFrom(
      term("0", 0),
      term("3", 3),
      term("0.5", 0.5),
      term("{{a}}", 3),
      term("b", -2),
      term("length('ab')", 2),
    ),
    binary(tie("number"), tie("number"), ARITHMETIC),
    tie("number").map((a) => term(`-${within(8, a)}`, -a.value, 7)),
    fc
      .tuple(tie("flag"), tie("number"), tie("number"))
      .map(([test, a, b]) => term(`${within(1, test)} ? ${a.text} : ${b.text}`, (test.value ? a : b).value, 0)),
  ),
  flag: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(term("true", true), term("false", false), term("{{no}}", false), term("isEmpty({{none}})", true)),
    { weight: 3, arbitrary: binary(tie("number"), tie("number"), COMPARISONS) },
    binary(tie("flag"), tie("flag"), LOGIC),
    tie("flag").map((a) => term(`!${within(7, a)}`, !a.value, 7)),
  ),
}));

test("a formula has the value that JavaScript gives it", () => {
  const short = fc.oneof(typed.number, typed.flag).filter(({ text }) => text.length < 1900);
  holds(5, fc.array(short, { minLength: 50, maxLength: 50 }), (terms) => {
    const values = valuesOf(
      terms.map(({ text }) => text),
      { variables: { a: 3, b: -2, no: false } },
    );
    expect(values.map((value, i) => [terms[i].text, value])).toEqual(
      terms.map(({ text, value }) => [text, `${value}`]),
    );
  });
});

test.each([
  ["'$binding$0$' + {{a}}", "$binding$0$x"],
  ["'$bin\\ding$0$' + {{a}}", "$binding$0$x"],
  ["'\ue0000\ue000' + {{a}}", "\ue0000\ue000x"],
  ["'{{a}}1{{a}}'", "x1x"],
  ["'16.9' < {{device.os_version}}", "true"],
  ["'16.9' >= {{device.os_version}}", "false"],
  ["{{device.os_version}} == 16.10", "true"],
  ["16.20 > {{device.os_version}}", "true"],
])("%s is %s", (formula, value) => {
  const page = open(printing([formula]), { variables: { a: "x" }, context: { device: { osVersion: "16.10" } } });
  expect(page.text("f0")).toBe(value);
});

test.each([
  ["{{a}}{{b}}", /operator between/],
  ["{{a}}{{b}} == 1", /operator between/],
  ["user.{{a}}", /one formula/],
  ["1e999 > 1", /too large/],
])("%s is refused", (formula, message) => {
  expect(errors(printing([formula]))).toMatchObject([{ code: "expression", message: expect.stringMatching(message) }]);
});
