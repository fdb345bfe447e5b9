// `validate`, with the checks. A command runs them once, so each sample is the first call in a new process.
import assert from "node:assert/strict";
import { REFERENCE, withManyRules } from "../documents.js";
import { type Figure, inTurns, type Suite } from "../figures.js";
import { firstCall } from "../first-call.js";

async function time(what: string, source: string, atMost: number): Promise<Figure> {
  const probe = (): number => {
    const { milliseconds, codes } = firstCall("validate", source);
    assert(!codes.includes("checks-cut"), "The checks gave up, so their time says nothing.");
    return milliseconds;
  };
  const { value } = await inTurns({ value: probe }, { warmUp: 0, rounds: 7 });
  return { what, measured: "first call", value, unit: " ms", must: { atMost } };
}

export const suite: Suite = async () => [
  await time("`validate` with the checks, the reference", REFERENCE, 200),
  await time("The same, 200 rules over 20 variables", JSON.stringify(withManyRules()), 2000),
];
