// Styles, and the rules that switch them.
import { z } from "zod";
import {
  BLOCK_NAMES,
  type BLOCKS,
  type BlockName,
  PROPERTY_KINDS,
  TEXT_ALIGNMENTS,
  type ValueKind,
} from "../style-blocks.js";
import { condition, numberOrText, placeholder } from "./values.js";

export const gradient = z.strictObject({
  colors: z.array(z.string()).min(2).max(32).describe("Two or more colours."),
  direction: z
    .enum(["vertical", "horizontal", "diagonal_down", "diagonal_up"])
    .default("vertical")
    .describe("Which way the colours run."),
});

const KIND_SCHEMAS = {
  family: z.string().describe('A font family, or "system", "rounded", "serif" or "monospace".'),
  pixels: numberOrText.describe("In px."),
  offset: numberOrText.describe("In px; may be negative."),
  length: numberOrText.describe('In px, or a percentage such as "50%".'),
  weight: numberOrText.describe('100 to 900, or a name such as "semibold".'),
  fraction: numberOrText.describe("0 to 1."),
  color: z
    .string()
    .describe("#RGB, #RRGGBB, #AARRGGBB, a CSS colour name, or an expression such as {{ theme.primary }}."),
  alignment: z.string().meta({ description: "leading, center or trailing.", examples: [...TEXT_ALIGNMENTS] }),
  visibility: z.string().meta({ description: "visible, or hidden: takes no room.", examples: ["visible", "hidden"] }),
  gradient: gradient.describe("Wins over background_color."),
  image: z.string().describe("A file beside the document, or a URL."),
} satisfies Record<ValueKind, z.ZodType>;

type Kinds = typeof BLOCKS.typography &
  typeof BLOCKS.size &
  typeof BLOCKS.spacing &
  typeof BLOCKS.background &
  typeof BLOCKS.border &
  typeof BLOCKS.appearance;
type StyleShape = { [P in keyof Kinds]: z.ZodOptional<(typeof KIND_SCHEMAS)[Kinds[P]]> };

export const style = z.strictObject(
  Object.fromEntries(
    Object.entries(PROPERTY_KINDS).map(([property, kind]) => [property, KIND_SCHEMAS[kind].optional()]),
  ) as StyleShape,
);

export const rule = z.strictObject({
  name: z.string().optional().describe("For people; the page does not carry it."),
  when: condition.describe("When the rule applies."),
  style: style.describe("Properties of this block only."),
});

export const ruleList = z.array(rule);

export const switchedBlock = z.strictObject({
  active: z.boolean().default(true).describe("false keeps the rules in the document and out of the page."),
  rules: ruleList.default([]).describe("Tried in order; the first that matches wins."),
});

/** Each is checked by its shape: a list of rules, or a switched block. */
export const blocks = Object.fromEntries(BLOCK_NAMES.map((name) => [name, placeholder()])) as {
  [B in BlockName]: ReturnType<typeof placeholder<B>>;
};

export const styleRules = z
  .strictObject(blocks)
  .partial()
  .describe("Conditional styles by block. In each block the first matching rule wins.");
