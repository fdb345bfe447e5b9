// Conditions: a test, or a group of them.
import { z } from "zod";
import { OPERATOR_NAMES } from "../../logic/conditions.js";
import { condition, scalar } from "./values.js";

export const operand = z.union(
  [scalar, z.array(scalar)],
  "Expected a string, a number, true, false or a list of them.",
);

export const test = z.strictObject({
  field: z.string().min(1).describe("What to look at, such as device.platform or products.selected.has_trial."),
  operator: z.enum(OPERATOR_NAMES).describe("How to compare."),
  value: operand.optional().describe("What to compare with. Not needed for is_empty, exists and their opposites."),
});

export const group = z.strictObject({
  all: z.array(condition).optional().describe("Passes when every member passes."),
  any: z.array(condition).optional().describe("Passes when at least one member passes."),
});
