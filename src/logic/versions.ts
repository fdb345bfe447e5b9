// Version order: any number of segments, with semver's prefix, pre-release and build rules.
import type { Operators } from "./expression.js";
import { print } from "./values.js";

const VERSION = /^v?(\d+(?:\.\d+)*)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/i;

export const isVersion = (value: unknown): boolean => VERSION.test(print(value).trim());

/** Numeric identifiers sort as numbers, and below alphanumeric ones. */
const compareIdentifiers = (a: string, b: string): number => {
  const [aIsWord, bIsWord] = [/\D/.test(a), /\D/.test(b)];
  return +aIsWord - +bIsWord || (aIsWord ? +(a > b) - +(a < b) : +a - +b);
};

const compareDotted = (a: string, b: string, missing: string): number => {
  const [left, right] = [a.split("."), b.split(".")];
  let order = 0;
  for (let i = 0; !order && (left[i] || right[i]); i++) {
    const [x, y] = [left[i] || missing, right[i] || missing];
    order = x && y ? compareIdentifiers(x, y) : x ? 1 : -1;
  }
  return order;
};

/** -1, 0 or 1; undefined when either is unreadable. */
const compareVersions = (a: unknown, b: unknown): number | undefined => {
  const [left, right] = [a, b].map((version) => VERSION.exec(print(version).trim()));
  if (!left || !right) return;
  return Math.sign(
    compareDotted(left[1] as string, right[1] as string, "0") ||
      (left[2] && right[2] ? compareDotted(left[2], right[2], "") : +!left[2] - +!right[2]),
  );
};

export const versionOperators: Operators = { version: compareVersions };
