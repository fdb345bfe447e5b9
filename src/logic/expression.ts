// The one evaluator. Conditions, texts, style rules and actions all compile to expressions.
import { type Data, lookup, numeric, print, same } from "./values.js";

/** An array is a call, `[operator, ...arguments]`; anything else stands for itself. */
export type Expr = string | number | boolean | null | Call | Data;
export type Call = [operator: string, ...args: Expr[]];

/** Each operator states its own argument types; the compiler is what makes the calls match them. */
export type Operators = Record<string, (...args: never[]) => unknown>;

export const evaluate = (expr: unknown, operators: Operators): unknown =>
  Array.isArray(expr)
    ? (operators[expr[0]] as (...args: unknown[]) => unknown)(...expr.slice(1).map((arg) => evaluate(arg, operators)))
    : expr;

/**
 * The operators in every page. A comparison answers undefined when it cannot be made, and `not` keeps that false,
 * which is why a negative test on an absent field fails like a positive one.
 */
export const coreOperators = (scope: object): Operators => ({
  $: (...path: string[]) => lookup(scope, ...path),
  "&": (...values: unknown[]) => values.every((value) => value),
  "|": (...values: unknown[]) => values.find((value) => value),
  "??": (...values: unknown[]) => values.find((value) => value != null),
  "!": (value: unknown) => !value,
  not: (value: unknown) => value === false,
  "+": (...values: unknown[]) => values.map(print).join(""),
  // test, value, test, value, ..., otherwise
  "?": (...args: unknown[]) => {
    while (args.length > 1 && !args.shift()) args.shift();
    return args[0];
  },
  "=": (value: unknown, ignoreCase: unknown, ...options: unknown[]) =>
    value == null ? undefined : options.some((option) => same(value, option, ignoreCase)),
  lt: (a: unknown, b: unknown) => numeric(a) < numeric(b) || (numeric(a) >= numeric(b) ? false : undefined),
});
