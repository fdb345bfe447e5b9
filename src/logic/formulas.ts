// The operators that only a flow's formulas use.
import type { Operators } from "./expression.js";
import { numeric, print } from "./values.js";

/** Hosts and fields give strings, so "false" is false. */
const truthy = (value: unknown): boolean => !!value && value !== "false" && !(Array.isArray(value) && !value.length);

/** Absent unless finite, and without the float's noise: 0.1 + 0.2 prints as 0.3. */
const result = (number: number): number | undefined => (Number.isFinite(number) ? +number.toPrecision(15) : undefined);

export const formulaOperators: Operators = {
  truthy,
  or: (a: unknown, b: unknown) => (truthy(a) ? a : b),
  add: (a: unknown, b: unknown) =>
    Number.isNaN(numeric(a) + numeric(b)) ? print(a) + print(b) : result(numeric(a) + numeric(b)),
  subtract: (a: unknown, b: unknown) => result(numeric(a) - numeric(b)),
  multiply: (a: unknown, b: unknown) => result(numeric(a) * numeric(b)),
  divide: (a: unknown, b: unknown) => result(numeric(a) / numeric(b)),
  modulo: (a: unknown, b: unknown) => result(numeric(a) % numeric(b)),
  length: (value: unknown) => (Array.isArray(value) ? value : [...print(value)]).length,
  trim: (value: unknown) => print(value).trim(),
  lower: (value: unknown) => print(value).toLowerCase(),
};
