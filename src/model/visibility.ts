// When a component is out of sight. The page and the checks ask the same expression.
import { all, any, DARK, firstOf, negate, read } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import { productField } from "../logic/fields.js";
import { type Component, isLive, type StyleValue } from "./paywall.js";

/** The store has answered, and has no price for this product. */
export const isLacking = (product: number): Expr => all(read("stocked"), negate(productField(product, "price")));

function hides(visibility: StyleValue | undefined): Expr {
  if (!visibility) return false;
  if (isLive(visibility)) return ["=", visibility.live, 1, "hidden"];
  const [light, dark] = [visibility.light === "hidden", visibility.dark === "hidden"];
  return light === dark ? light : ["?", DARK, dark, light];
}

/** The product that the component is an option for, if it is one. */
function optionFor(component: Component): number | undefined {
  if (component.type === "toggle") return component.props.linked_product;
  const action = "tap" in component.props ? component.props.tap[0] : undefined;
  const isOption = action?.type === "select_product" || (action?.type === "purchase" && component.type === "stack");
  return isOption && action.product !== "selected" ? action.product : undefined;
}

export function hiddenWhen(component: Component): Expr {
  const byDefault = hides(component.style.visibility);
  const rules = component.rules.appearance;
  const byStyle = rules?.some((rule) => rule.style.visibility)
    ? firstOf(
        rules.map((rule) => [rule.when.expr, rule.style.visibility ? hides(rule.style.visibility) : byDefault]),
        byDefault,
      )
    : byDefault;
  const option = optionFor(component);
  return any(negate(component.condition?.expr ?? true), byStyle, option !== undefined && isLacking(option));
}
