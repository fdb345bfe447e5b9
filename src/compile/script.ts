// The inline script: the runtime's core, called with the plan and with the parts that this page uses.
import { RUNTIME } from "../../generated/runtime.js";
import type { Plan } from "../model/plan.js";
import { planLiteral } from "./literal.js";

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

/** Has Chromium (from 136) compile the script in one pass, instead of each function again when it is first called. */
const EAGER = "//# allFunctionsCalledOnLoad\n";

const PART_OF = new Map(Object.entries(PROVIDES).flatMap(([part, names]) => names.map((name) => [name, part])));

/** The part that provides an operator or a setter; undefined when the core does. */
export const partFor = (name: string): string | undefined => PART_OF.get(name);

export function writeScript(plan: Plan, parts: Set<string>): string {
  const isShop = SHOP.every((part) => parts.has(part));
  const used = Object.keys(PROVIDES).filter((part) => parts.has(part) && !(isShop && SHOP.includes(part)));
  return `${EAGER}(${isShop ? RUNTIME.shop : RUNTIME.core})(${planLiteral(plan)}${used.map((part) => `,${RUNTIME[part]}`).join("")})`;
}

/** An author's script, written so that nothing in it can end its element. */
export const inlineScript = (source: string): string =>
  `<script>${source.replace(/<(?=\/script|!--)/gi, "\\x3C")}\n</script>`;
