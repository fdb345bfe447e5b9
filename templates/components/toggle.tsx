import { concat, inOrder, negate, read } from "../../src/logic/build.js";
import type { Expr } from "../../src/logic/expression.js";
import type { View } from "../context.js";
import { css } from "../css.js";

export const toggle: View<"toggle"> = {
  css: css`
    .toggle { display: flex; align-items: center; padding: 12px 16px; border-radius: $radius; background-color: $surface; text-align: start; }
    .toggle span { flex: 1; margin-inline-end: 12px; }
    .toggle i { display: flex; flex: none; width: 51px; padding: 2px; border-radius: 16px; background: $line; }
    .toggle i:after { content: ""; width: 27px; height: 27px; border-radius: 50%; background: #fff; box-shadow: 0 1px 4px #0004; }
    .toggle[aria-checked="true"] i { justify-content: flex-end; background: $accent; }
  `,
  render(component, page) {
    const { label, linked_product } = component.props;
    const flip: Expr = ["toggle", component.id, ...(linked_product === undefined ? [] : [linked_product])];
    const tap = inOrder(flip, page.tap(component.onChange ?? []) ?? true);
    return (
      <button
        {...page.root(component, "toggle", {
          role: "switch",
          disabled: negate(component.enabled ?? true),
          tap,
          "aria-checked": concat([read("widget", component.id)]),
        })}
      >
        <span {...page.bind({ text: label.value })} />
        <i />
      </button>
    );
  },
};
