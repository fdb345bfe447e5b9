// The plan as JavaScript that is safe inside a <script>, with the names that the minified runtime knows.
import type { Data } from "../logic/values.js";
import type { Plan } from "../model/plan.js";
import { shorten } from "./short-names.js";

type Write = (value: unknown, key: string) => string;

const NEEDS_ESCAPES = /[^ !#-;=-[\]-\u2027]/;

/** With "<" escaped, no text can end the <script> or show a host a second <head>. */
const quoted = (text: string): string =>
  NEEDS_ESCAPES.test(text)
    ? JSON.stringify(text).replace(
        /[<\u2028\u2029]/g,
        (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
      )
    : `"${text}"`;

/** A computed key keeps `__proto__` a name like any other. */
const keyLiteral = (name: string): string =>
  /^[a-z]+$/i.test(name) ? name : name === "__proto__" ? '["__proto__"]' : quoted(name);

function objectLiteral(object: object, write: Write, rename?: (key: string) => string): string {
  let members = "";
  for (const key of Object.keys(object)) {
    const member = (object as Data)[key];
    if (member !== undefined)
      members += `${members && ","}${keyLiteral(rename ? rename(key) : key)}:${write(member, key)}`;
  }
  return `{${members}}`;
}

function literal(value: unknown, member: (value: unknown) => string): string {
  if (typeof value === "string") return quoted(value);
  if (Number.isFinite(value)) return `${value}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (!Array.isArray(value)) return objectLiteral(value, member);
  let members = "[";
  for (let i = 0; i < value.length; i++) members += i ? `,${member(value[i])}` : member(value[i]);
  return `${members}]`;
}

const data = (value: unknown): string => literal(value, data);

/** Expressions read the scope by name. */
function expression(expr: unknown): string {
  if (!Array.isArray(expr) || expr[0] !== "$") return literal(expr, expression);
  let call = `["$",${quoted(shorten(expr[1]))}`;
  for (let i = 2; i < expr.length; i++) call += `,${data(expr[i])}`;
  return `${call}]`;
}

const list = (members: unknown, write: (member: never) => string): string => `[${(members as never[]).map(write)}]`;

/** The members that are not plain data. A list that holds expressions is not one itself, whatever it starts with. */
const MEMBERS: Partial<Record<keyof Plan, (value: unknown) => string>> = {
  scope: (scope) => objectLiteral(scope as object, data, shorten),
  bindings: (bindings) => list(bindings, expression),
  onLoad: (actions) => list(actions, expression),
  reactions: (reactions) => list(reactions, expression),
  fields: (fields) => list(fields, (field) => list(field, expression)),
};

export const planLiteral = (plan: Plan): string =>
  objectLiteral(plan, (value, key) => (MEMBERS[key as keyof Plan] ?? data)(value), shorten);
