// An element's style and style rules, as bindings: each rule is a class, and the runtime only picks among them.
import { concat, firstOf } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import type { Style, Styled } from "../model/paywall.js";
import { ElementStyle, type Surroundings } from "./declarations.js";

export interface StyleHooks {
  /** Declares what the element has before any style. */
  own?: (css: ElementStyle) => void;
  /** Declares what the default style, or a rule's, needs beside it. */
  beside?: (style: Style, css: ElementStyle) => void;
}

export function styleBindings(
  { style, rules }: Styled,
  className: string,
  shared: Omit<Surroundings, "variableFor">,
  { own, beside }: StyleHooks = {},
): { class: Expr | undefined; style: Expr | undefined } {
  const variables: Expr[] = [];
  const variableFor = (value: Expr): string => {
    const name = `--v${variables.length / 3}`;
    variables.push(`${name}:`, value, ";");
    return `var(${name})`;
  };
  const around = { sheet: shared.sheet, mirrors: shared.mirrors, variableFor };
  const classesOf = (each: Style, layer: "style" | "rule"): Expr => {
    const css = new ElementStyle(around);
    if (layer === "style") own?.(css);
    // A rule's plain colour would stay unseen under the default style's gradient.
    else if (each.background_color && style.background_gradient && !style.background_image)
      css.add("background-image:none");
    beside?.(each, css);
    css.apply(each);
    return css.classes(layer);
  };
  const base = classesOf(style, "style");
  const pieces = [className, !className && typeof base === "string" ? base.trim() : base];
  for (const block of Object.values(rules)) {
    const cases = block.map((rule): [Expr, Expr] => [rule.when.expr, classesOf(rule.style, "rule")]);
    if (cases.some(([, classes]) => classes)) pieces.push(firstOf(cases, ""));
  }
  return { class: concat(pieces) || undefined, style: variables.length ? concat(variables) : undefined };
}
