// The ways in which one user of a paywall can differ from the next, each with the few values that its conditions tell apart.
import { walk } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import { type Field, type FieldType, OFFER_FIELDS } from "../logic/fields.js";
import { partsOf, type Sample, type Test } from "../logic/reasoning.js";
import { lookup } from "../logic/values.js";
import { allComponents, type Component, type Condition, type Paywall } from "../model/paywall.js";
import { ELIGIBLE, ENTITLED, ENTITLEMENTS, INTRO_TYPES, offerOf, SCREEN, SELECTED, USUAL } from "./situation.js";

export interface Dimension {
  name: string;
  type: FieldType;
  /** Undefined stands for the usual value, and comes first; null for an absent one. */
  values: (Sample | null)[];
  /** All that it can be, where that is known. */
  options?: string[];
  usual?: Sample | null;
}

export interface Dimensions {
  all: Map<string, Dimension>;
  /** The dimensions that an expression depends on. */
  of: (expr: Expr) => string[];
}

export const leavesOf = (condition: Condition): Condition[] =>
  "members" in condition ? condition.members.flatMap(leavesOf) : [condition];

export function conditionsOf(paywall: Paywall): Condition[] {
  return [paywall.page, ...allComponents(paywall)].flatMap((styled) => [
    ...Object.values(styled.rules).flatMap((rules) => rules.map((rule) => rule.when)),
    ...("condition" in styled && styled.condition ? [styled.condition as Condition] : []),
  ]);
}

/** A user's property is one thing under both its names. */
const nameOf = (field: Field): string => field.name.replace(/^user\.properties\./, "user.");

/** The values that a formula compares anything with, as tests on one field. */
function guessesFrom(expr: Expr, field: Field): Test[] {
  const tests: Test[] = [];
  if (!JSON.stringify(expr).includes(JSON.stringify(field.expr))) return tests;
  walk(expr, ([operator, ...args]) => {
    const values = ["=", "lt", "contains"].includes(operator) ? args.filter((arg) => typeof arg !== "object") : [];
    for (const value of values)
      tests.push({ field, operator: operator === "lt" ? "gt" : "is", value: value as string, expr });
  });
  return [...tests, { field, operator: "is_empty", value: undefined, expr }];
}

function widgetDimension(name: string, { type, props }: Component): Dimension | undefined {
  if (type === "toggle")
    return { name, type: "boolean", values: [undefined, !props.default_value], usual: props.default_value };
  if (type !== "survey") return;
  const options = props.options.map((option) => option.source);
  if (!props.allow_multiple) return { name, type: "string", options, values: [undefined, ...options] };
  return { name, type: "list", values: [undefined, ...options.map((option) => [option]), options] };
}

export function dimensionsOf(paywall: Paywall): Dimensions {
  const all = new Map<string, Dimension>();
  const byRead = new Map<string, string[]>();
  const choice = (name: string, options: string[], usual?: string): unknown =>
    all.set(name, {
      name,
      type: "string",
      options,
      usual,
      values: [undefined, ...options.filter((option) => option !== usual)],
    });
  const slots = paywall.products.map((product) => product.slot);
  const screens = paywall.screens.map((screen) => screen.id);
  const leaves = conditionsOf(paywall).flatMap(leavesOf);
  const testsByName = new Map<string, Test[]>();
  for (const leaf of leaves)
    if (leaf.kind === "test")
      testsByName.set(nameOf(leaf.field), [...(testsByName.get(nameOf(leaf.field)) ?? []), leaf]);
  const formulas = leaves.filter((leaf) => leaf.kind === "formula");
  const widgets = new Map(allComponents(paywall).map((component) => [`widget.${component.id}.value`, component]));

  if (screens.length > 1) choice(SCREEN, screens, screens[0]);
  choice("device.theme", ["light", "dark"], "light");
  if (slots.length > 1) choice(SELECTED, slots);
  if (slots.length) all.set(ELIGIBLE, { name: ELIGIBLE, type: "boolean", values: [undefined, false], usual: true });
  if (slots.length) choice(offerOf("selected"), INTRO_TYPES);

  for (const { field } of paywall.references) {
    const name = nameOf(field);
    const which = field.product?.which;
    if (typeof which === "number" && OFFER_FIELDS.test(field.product?.field ?? ""))
      choice(offerOf(slots[which] as string), INTRO_TYPES);
    if (/^(products|theme)\./.test(name)) continue;
    const linked =
      name === ENTITLED || name === ENTITLEMENTS
        ? [ENTITLED, ENTITLEMENTS]
        : name === "device.language"
          ? [name, "device.locale"]
          : [name];
    walk(field.expr, (call) => call[0] === "$" && byRead.set(JSON.stringify(call), linked));
    if (all.has(name)) continue;
    const tests = [...(testsByName.get(name) ?? []), ...formulas.flatMap(({ expr }) => guessesFrom(expr, field))];
    const preset = name.startsWith("variables.")
      ? (lookup(paywall.variables, name.slice("variables.".length)) as Sample)
      : undefined;
    const usual = USUAL[name] ?? preset;
    const isCount = field.type === "unknown" && tests.some((test) => typeof test.value === "number");
    const isFlag = field.type === "unknown" && tests.some((test) => typeof test.value === "boolean");
    const values = partsOf(field, tests).flatMap(({ sample }) =>
      sample === undefined ? (preset === undefined ? [null] : []) : [sample],
    );
    const widget = widgets.get(name);
    const options = name === "device.platform" ? ["iOS", "Android"] : undefined;
    all.set(
      name,
      (widget && widgetDimension(name, widget)) ?? {
        name,
        type: isCount ? "number" : isFlag ? "boolean" : field.type,
        usual,
        options,
        values: [undefined, ...values],
      },
    );
  }
  if (paywall.languages.length > 1) {
    const values = [
      undefined,
      ...paywall.languages.map(({ code }) => code),
      ...(all.get("device.locale")?.values.slice(1) ?? []),
    ];
    all.set("device.locale", { name: "device.locale", type: "string", usual: USUAL["device.locale"], values });
  }

  const offerDimensions = slots.map(offerOf);
  const readBy = (call: Expr[]): string[] => {
    const [, root, key, last] = call;
    if (root === "dark") return ["device.theme"];
    if (root === "language") return ["device.locale"];
    if (root === "screen") return [SCREEN];
    if (root === "offers") return [ELIGIBLE, SELECTED, offerOf("selected"), ...offerDimensions];
    if (root === "chosen") return [SELECTED];
    if (root === "selected")
      return OFFER_FIELDS.test(String(key))
        ? [SELECTED, ELIGIBLE, offerOf("selected"), ...offerDimensions]
        : [SELECTED];
    if (root === "products")
      return OFFER_FIELDS.test(String(last))
        ? [SELECTED, ELIGIBLE, offerOf("selected"), offerDimensions[key as number] as string]
        : [];
    return byRead.get(JSON.stringify(call)) ?? [];
  };
  return {
    all,
    of(expr) {
      const names = new Set<string>();
      walk(expr, (call) => {
        if (call[0] === "lang") names.add("device.locale");
        if (call[0] === "$") for (const name of readBy(call)) names.add(name);
      });
      return [...names].filter((name) => all.has(name));
    },
  };
}
