// A flow's formulas, such as `!isEmpty({{widget.email.value}}) && {{state.globalData.age}} >= 18`.
// They are parsed here, into the same expressions as everything else. Nothing is ever run as code.
import jsep from "jsep";
import { all, concat, isCall, negate } from "../../logic/build.js";
import { type Operator, type Scalar, testExpression } from "../../logic/conditions.js";
import type { Expr } from "../../logic/expression.js";
import type { Field } from "../../logic/fields.js";
import { lookup } from "../../logic/values.js";
import { type Path, quote, suggest } from "../../model/diagnostics.js";
import type { Condition } from "../../model/paywall.js";
import { type Lowering, lowerField } from "../lowering/context.js";
import { lowerPieces, type Value } from "../lowering/text.js";

const MOST_CHARACTERS = 2000;

/**
 * A binding's number stands between two of these while the rest is parsed, and reads as a name. It is a private-use
 * character that the formula lacks, so nothing that an author writes can pass for a binding.
 */
function markFor(source: string): string {
  let code = 0xe000;
  while (source.includes(String.fromCharCode(code))) code++;
  return String.fromCharCode(code);
}

const COMPARISONS: Record<string, Operator> = {
  "==": "is",
  "===": "is",
  "<": "lt",
  "<=": "lte",
  ">": "gt",
  ">=": "gte",
};
const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const ARITHMETIC: Record<string, string> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "||": "or",
};
const FUNCTIONS: Record<string, [operator: string, count: number]> = {
  isEmpty: ["empty", 1],
  length: ["length", 1],
  contains: ["contains", 2],
  toLowerCase: ["lower", 1],
  trim: ["trim", 1],
};

class FormulaError extends Error {}

const BOOLEAN_OPERATORS = new Set(["=", "lt", "not", "!", "&", "empty", "exists", "contains", "truthy"]);

export const truthy = (expr: Expr): Expr =>
  isCall(expr) ? (BOOLEAN_OPERATORS.has(expr[0]) ? expr : ["truthy", expr]) : Boolean(expr) && expr !== "false";

interface Parsing {
  mark: string;
  bindings: Value[];
  field: (name: string) => Field | undefined;
}

interface Operand extends Pick<Value, "expr" | "field"> {
  /** A number as it is written: the version 16.10 is not 16.1. */
  digits?: string;
}

/** `a.b.c`, written without braces. */
function dotted(node: jsep.Expression, mark: string): string | undefined {
  const { type, name, object, property, computed } = node as unknown as jsep.MemberExpression & { name: string };
  if ((type as string) === "Identifier") return name.includes(mark) ? undefined : name;
  const owner = type === "MemberExpression" && !computed ? dotted(object, mark) : undefined;
  const member = owner && dotted(property, mark);
  return member && `${owner}.${member}`;
}

function operand(node: jsep.Expression, parsing: Parsing): Operand {
  const name = dotted(node, parsing.mark);
  if (name) {
    const field = parsing.field(name);
    return { expr: field?.expr ?? null, field };
  }
  if (node.type !== "Identifier")
    return { expr: convert(node, parsing), digits: typeof node.value === "number" ? String(node.raw) : undefined };
  const [before, index = "", ...after] = String(node.name).split(parsing.mark);
  if (before || after.join(""))
    throw new FormulaError("A binding runs into the text beside it. Put an operator between them.");
  return parsing.bindings[+index] ?? { expr: null };
}

function compare(sign: string, left: Operand, right: Operand): Expr {
  if (sign.startsWith("!")) return negate(compare("==", left, right));
  const operator = COMPARISONS[sign] as Operator;
  if (operator === "is" && (left.expr === null || right.expr === null))
    return negate(["exists", left.expr ?? right.expr]);
  if (!left.field && right.field) return compare(MIRRORED[sign] ?? sign, right, left);
  // A field keeps its own rules here: versions compare as versions, and the platform ignores case.
  if (left.field && !isCall(right.expr)) {
    const value = (left.field.type === "version" && right.digits) || (right.expr as Scalar);
    return ["&", testExpression(left.field, operator, value)];
  }
  if (operator === "is") return ["&", ["=", left.expr, 0, right.expr]];
  const less: Expr =
    operator === "lt" || operator === "gte" ? ["lt", left.expr, right.expr] : ["lt", right.expr, left.expr];
  return operator.endsWith("e") ? ["not", less] : ["&", less];
}

function convert(node: jsep.Expression, parsing: Parsing): Expr {
  const value = (child: jsep.Expression): Expr => operand(child, parsing).expr;
  const core = node as jsep.CoreExpression;
  switch (core.type) {
    case "Literal":
      if (core.value === Number.POSITIVE_INFINITY)
        throw new FormulaError(`The number ${quote(core.raw)} is too large.`);
      if (typeof core.value !== "string") return core.value as Expr;
      return concat(
        core.value.split(parsing.mark).map((part, i) => (i % 2 ? (parsing.bindings[+part]?.printed ?? "") : part)),
      );
    case "ArrayExpression":
      return ["list", ...core.elements.map((element) => (element ? value(element) : null))];
    case "ConditionalExpression":
      return ["?", truthy(value(core.test)), value(core.consequent), value(core.alternate)];
    case "UnaryExpression":
      if (core.operator === "!") return negate(truthy(value(core.argument)));
      if (core.operator === "~") break;
      return ["multiply", core.operator === "-" ? -1 : 1, value(core.argument)];
    case "BinaryExpression": {
      const { operator, left, right } = core;
      if (operator === "&&") return all(truthy(value(left)), truthy(value(right)));
      if (operator in ARITHMETIC) return [ARITHMETIC[operator] as string, value(left), value(right)];
      if (operator in COMPARISONS || operator.startsWith("!="))
        return compare(operator, operand(left, parsing), operand(right, parsing));
      throw new FormulaError(`There is no operator ${operator}. Use + - * / %, == != < <= > >=, && || ! or ?:.`);
    }
    case "CallExpression": {
      const name = dotted(core.callee, parsing.mark) ?? "";
      const [operator, count] = (lookup(FUNCTIONS, name) as [string, number] | undefined) ?? [];
      if (!operator)
        throw new FormulaError(`There is no function ${quote(name)}. ${suggest(name, Object.keys(FUNCTIONS))}`);
      if (core.arguments.length !== count)
        throw new FormulaError(`${name}() takes ${count === 1 ? "one argument" : "two arguments"}.`);
      return [operator, ...core.arguments.map(value)];
    }
  }
  throw new FormulaError(
    "Write one formula of bindings, values, operators and the functions isEmpty, length, contains and toLowerCase.",
  );
}

export function lowerFormula(source: string, at: Path, cx: Lowering): Expr {
  if (source.length > MOST_CHARACTERS) {
    cx.report.reject(
      "limit",
      at,
      `A formula is past the limit of ${MOST_CHARACTERS} characters. Split it into several rules.`,
    );
    return null;
  }
  const mark = markFor(source);
  const bindings: Value[] = [];
  const marked = lowerPieces(source, at, cx).map((piece) =>
    typeof piece === "string" ? piece : `${mark}${bindings.push(piece) - 1}${mark}`,
  );
  let tree: jsep.Expression | undefined;
  try {
    if (/[“”‘’]/.test(source) && !/["']/.test(source))
      throw new FormulaError("It has typographic quotes. Use straight ones.");
    tree = jsep(marked.join(""));
    return operand(tree, { mark, bindings, field: (name) => lowerField(name, at, cx) }).expr;
  } catch (error) {
    if (tree && !(error instanceof FormulaError)) throw error;
    const reason =
      error instanceof FormulaError
        ? error.message
        : `${(error as Error).message.replace(/ at character \d+$/, "").replace(new RegExp(`${mark}\\d+${mark}|${mark}`, "g"), "{{…}}")}.`;
    cx.report.reject("expression", at, `Cannot read the formula ${quote(source)}. ${reason}`);
    return null;
  }
}

export function lowerFlag(raw: boolean | string, at: Path, cx: Lowering): Condition {
  return {
    kind: "formula",
    source: String(raw),
    expr: typeof raw === "boolean" ? raw : truthy(lowerFormula(raw, at, cx)),
    at,
  };
}
