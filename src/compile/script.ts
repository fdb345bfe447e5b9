// The inline script: the runtime's core, called with the plan and with the parts that this page uses.
import { RUNTIME } from "../../generated/runtime.js";
import { SHORT_NAMES } from "../../generated/short-names.js";
import type { Plan } from "../model/plan.js";

/** The operators and setters that each part adds, in the order in which the parts must start. */
const PROVIDES: Record<string, string[]> = {
  english: [],
  // These three put their hook first, so the language is settled before the words, and both before the prices.
  periods: [],
  "languages-standard": [],
  "languages-best-fit": [],
  prices: ["select"],
  purchase: ["buy", "restore", "cta"],
  bold: ["bold"],
  collections: ["contains", "empty", "exists", "list", "object"],
  versions: ["version"],
  escapes: ["encode", "cssColor", "cssNumber", "cssName"],
  widgets: ["toggle", "answer", "type", "field", "value", "options"],
  screens: ["go", "next", "back"],
  state: ["put"],
  alerts: ["alert", "dismiss"],
  formulas: ["truthy", "or", "add", "subtract", "multiply", "divide", "modulo", "length", "trim", "lower"],
  pager: ["pager", "turn"],
  countdown: ["countdown"],
  views: ["view"],
  video: ["calm"],
  press: [],
  fit: [],
  "close-delay": [],
};

/** The parts that come bundled with the core as `RUNTIME.shop`. */
const SHOP = ["prices", "purchase"];

const PART_OF = new Map(Object.entries(PROVIDES).flatMap(([part, names]) => names.map((name) => [name, part])));

/** The part that provides an operator or a setter; undefined when the core does. */
export const partFor = (name: string): string | undefined => PART_OF.get(name);

const shorten = (name: string): string => (Object.hasOwn(SHORT_NAMES, name) ? (SHORT_NAMES[name] as string) : name);

/** Expressions read the scope by name, and the runtime knows its members by their short ones. */
function withShortNames(expr: unknown): unknown {
  if (typeof expr !== "object" || expr === null) return expr;
  if (Array.isArray(expr))
    return expr[0] === "$" ? ["$", shorten(expr[1]), ...expr.slice(2)] : expr.map(withShortNames);
  return Object.fromEntries(Object.entries(expr).map(([key, member]) => [key, withShortNames(member)]));
}

/** With "<" escaped, no text can end the <script> or show a host a second <head>. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[<\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Plain data as JavaScript. `rename` gives the keys of this one object their short names. */
function literal(value: unknown, rename = false): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${value.map((member) => literal(member))}]`;
  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const name = rename ? shorten(key) : key;
    // A computed key keeps `__proto__` a name like any other.
    members.push(
      `${name === "__proto__" ? '["__proto__"]' : /^[a-z]+$/i.test(name) ? name : quoted(name)}:${literal(member, rename && key === "scope")}`,
    );
  }
  return `{${members}}`;
}

export function writeScript(plan: Plan, parts: Set<string>): string {
  const shortened = {
    bindings: plan.bindings.map(withShortNames),
    fields: plan.fields?.map(([id, initial]) => [id, withShortNames(initial)]),
    onLoad: plan.onLoad?.map(withShortNames),
    reactions: plan.reactions?.map((reaction) => reaction.map(withShortNames)),
  };
  const isShop = SHOP.every((part) => parts.has(part));
  const used = Object.keys(PROVIDES).filter((part) => parts.has(part) && !(isShop && SHOP.includes(part)));
  return `(${isShop ? RUNTIME.shop : RUNTIME.core})(${[literal({ ...plan, ...shortened }, true), ...used.map((part) => RUNTIME[part])].join(",")})`;
}

/** An author's script, written so that nothing in it can end its element. */
export const inlineScript = (source: string): string =>
  `<script>${source.replace(/<(?=\/script|!--)/gi, "\\x3C")}\n</script>`;
