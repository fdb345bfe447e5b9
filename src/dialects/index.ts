// The door: a source in any dialect goes in, the one model comes out.
import type { Paywall } from "../model/paywall.js";
import { lowerComponentsDialect } from "./components.js";
import { describeValue } from "./conform.js";
import type { LowerOptions } from "./lowering/context.js";
import { isObject, readJson, type Source } from "./read.js";
import { Abort, Report } from "./report.js";

export interface Loaded {
  /** Undefined when the report holds an error. */
  paywall?: Paywall;
  report: Report;
}

export function load(source: Source, options: LowerOptions = {}): Loaded {
  const report = new Report();
  try {
    const { value, bytes } = readJson(source, report);
    if (!isObject(value))
      return report.abort("invalid-value", [], `A paywall is an object in { }, but this is ${describeValue(value)}.`);
    const paywall = lowerComponentsDialect(value, { report, options, bytes });
    return { paywall: report.failed ? undefined : paywall, report };
  } catch (error) {
    if (error instanceof Abort) return { report };
    throw error;
  }
}
