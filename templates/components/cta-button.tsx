import { all, any, inOrder, negate, read } from "../../src/logic/build.js";
import type { Expr } from "../../src/logic/expression.js";
import { productField } from "../../src/logic/fields.js";
import type { View } from "../context.js";
import { css } from "../css.js";

export const ctaButton: View<"cta_button"> = {
  css: css`
    .cta {
      min-height: 56px; padding: 8px 16px; border-radius: $radius; background-color: $fill; color: var(--ink, $ink);
      font-weight: 600;
    }
    .cta:active, .cta:disabled { opacity: 0.5; }
  `,
  gap: 16,
  filled: () => true,
  render(component, page) {
    const { text, subtitle, tap } = component.props;
    const actions = page.tap(tap);
    const unsellable = tap.map(
      (action): Expr => action.type === "purchase" && all(read("store"), negate(productField(action.product, "price"))),
    );
    const bindings = {
      tap: actions && inOrder(["cta", component.id], actions),
      disabled: any(negate(component.enabled ?? true), ...unsellable),
    };
    const attributes = page.root(component, "cta", bindings);
    attributes.children = [
      <span {...page.bind({ text: text.value })} />,
      subtitle && <small {...page.bind({ text: subtitle.value })} />,
    ];
    return <button {...attributes} />;
  },
};
