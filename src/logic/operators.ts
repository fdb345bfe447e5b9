// Every pure operator together, for callers outside a page: the compiler, the checks and the audience resolver.
import { isCall } from "./build.js";
import { collectionOperators } from "./collections.js";
import { escapeOperators } from "./escapes.js";
import { coreOperators, type Expr, evaluate, type Operators } from "./expression.js";
import { formulaOperators } from "./formulas.js";
import { inLanguage } from "./locales.js";
import { lookup } from "./values.js";
import { versionOperators } from "./versions.js";

/** All but `$` and `lang` give the same in every scope. */
const SCOPELESS: Operators = {
  ...coreOperators({}),
  ...collectionOperators,
  ...escapeOperators,
  ...formulaOperators,
  ...versionOperators,
  // A page draws the odd runs in bold; here only the words matter.
  bold: (...runs: string[]) => runs.join(""),
};

export type Evaluator = (expr: Expr) => unknown;

export function evaluator(scope: object): Evaluator {
  const $ = (...path: string[]): unknown => lookup(scope, ...path);
  const operators: Operators = Object.assign(Object.create(SCOPELESS), { $, lang: inLanguage(scope) });
  return (expr) => evaluate(expr, operators);
}

export type Prepared = (scope: object) => unknown;

/** What `evaluator` gives, for one expression and many scopes. It is taken apart once, and stops when it knows. */
export function prepare(expr: Expr): Prepared {
  if (!isCall(expr)) return () => expr;
  const [name, ...given] = expr;
  if (name === "lang" || (name === "$" && given.some(isCall))) return (scope) => evaluator(scope)(expr);
  if (name === "$") return (scope) => lookup(scope, ...(given as string[]));
  const args = given.map(prepare);
  if (name === "&") return (scope) => args.every((arg) => arg(scope));
  if (name === "|" || name === "??")
    return (scope) => {
      for (const arg of args) {
        const value = arg(scope);
        if (name === "|" ? value : value != null) return value;
      }
    };
  const operator = SCOPELESS[name] as (...values: unknown[]) => unknown;
  const [first, second] = args;
  if (first && args.length === 1) return (scope) => operator(first(scope));
  if (first && second && args.length === 2) return (scope) => operator(first(scope), second(scope));
  // Most tests compare one field with fixed values.
  const fixed = given.slice(1);
  if (first && !fixed.some(isCall)) return (scope) => operator(first(scope), ...fixed);
  return (scope) => operator(...args.map((arg) => arg(scope)));
}
