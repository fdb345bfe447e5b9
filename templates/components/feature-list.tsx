import type { View } from "../context.js";
import { css } from "../css.js";
import { icon } from "../icon.js";

const CARDS = css`.boxed li { padding: 14px 16px; border-radius: $radius; background: $surface; }`;

export const featureList: View<"feature_list"> = {
  css: css`
    .list { display: grid; gap: 12px; padding: 0; text-align: start; }
    .list li { display: flex; }
    .list .icon { margin-inline-end: 12px; color: var(--icon, $tint); }
  `,
  gap: 20,
  render(component, page) {
    const { items, icon_color, card_per_item } = component.props;
    if (card_per_item) page.css(CARDS);
    const attributes = page.root(component, card_per_item ? "list boxed" : "list", {}, (style) =>
      style.set("color", icon_color, (color) => `--icon:${color}`),
    );
    return (
      <ul {...attributes}>
        {items.map((item) => (
          <li>
            {icon(item.icon ?? "check", page)}
            <span {...page.bind({ text: item.text.value })} />
          </li>
        ))}
      </ul>
    );
  },
};
