// The minified runtime knows the members of its plan and its scope by short names. No Node or DOM imports.
import { SHORT_NAMES } from "../../generated/short-names.js";
import type { Data } from "../logic/values.js";

const SHORT = new Map(Object.entries(SHORT_NAMES));
const LONG = new Map(Array.from(SHORT, ([long, short]) => [short, long]));

export const shorten = (name: string): string => SHORT.get(name) ?? name;

const renamed = (data: object, names: Map<string, string>): Data =>
  Object.fromEntries(Object.entries(data).map(([name, value]) => [names.get(name) ?? name, value]));

export const withShortNames = (scope: object): Data => renamed(scope, SHORT);
export const withLongNames = (scope: object): Data => renamed(scope, LONG);
