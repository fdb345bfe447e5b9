// Applying the rule editor's change to a document's text.
import { z } from "zod";
import { type CompileOptions, loadOrThrow } from "../compile/index.js";
import { editJson } from "../dialects/edit.js";
import { load } from "../dialects/index.js";
import { found } from "../store/refusal.js";
import { partsOf } from "./inspection.js";

export const ruleEdit = z.object({
  tag: z.string().describe("Of the document as it was when the edit began."),
  part: z.string().describe("A component's id; empty for the page."),
  blocks: z.record(z.string(), z.unknown()).describe("Its new style_rules."),
});

export type RuleEdit = z.output<typeof ruleEdit>;

/** @throws PaywallError when the result would not compile, so that nothing broken is ever saved. */
export function applyRuleEdit(text: string, { part, blocks }: RuleEdit, options?: CompileOptions): string {
  const { path } = found(
    partsOf(load(text, options)).find(({ id }) => id === part)?.editable,
    "component with style rules",
  );
  const edited = editJson(text, path, Object.keys(blocks).length ? blocks : undefined);
  loadOrThrow(edited, options);
  return edited;
}
