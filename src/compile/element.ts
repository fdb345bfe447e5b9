// An element's style and style rules, as bindings: each rule is a class, and the runtime only picks among them.
import { concat, firstOf } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import type { Rule, Style, Styled } from "../model/paywall.js";
import type { BlockName } from "../model/style-blocks.js";
import { ElementStyle, type Surroundings } from "./declarations.js";

/** `before` declares what the default style, or a rule's, needs ahead of its own properties. */
export function styleBindings(
  { style, rules }: Styled,
  className: string,
  around: Surroundings,
  before?: (css: ElementStyle, style: Style) => void,
): { class: Expr | undefined; style: Expr | undefined } {
  const variables: Expr[] = [];
  const classesOf = (each: Style, layer: "style" | "rule"): Expr => {
    const css = new ElementStyle(around, variables);
    // A rule's plain colour would stay unseen under the default style's gradient.
    if (layer === "rule" && each.background_color && style.background_gradient && !style.background_image)
      css.add("background-image:none");
    before?.(css, each);
    css.apply(each);
    return css.classes(layer);
  };
  const base = classesOf(style, "style");
  let classes = typeof base !== "string" ? concat([className, base]) : className ? className + base : base.slice(1);
  for (const name in rules) {
    const block = rules[name as BlockName] as Rule[];
    const cases = block.map((rule): [Expr, Expr] => [rule.when.expr, classesOf(rule.style, "rule")]);
    if (cases.some((each) => each[1])) classes = concat([classes, firstOf(cases, "")]);
  }
  return { class: classes || undefined, style: variables.length ? concat(variables) : undefined };
}
