import type { View } from "../context.js";
import { css } from "../css.js";

const VARIANTS = {
  filled: css`.filled { background-color: $fill; color: var(--ink, $ink); }`,
  outlined: css`.outlined { border: 1px solid; color: $tint; }`,
  soft: css`.soft { background-color: $soft; color: $tint; }`,
};

export const badge: View<"badge"> = {
  css: css`
    .badge { align-self: var(--align, center); padding: 4px 12px; border-radius: 1em; font-size: 0.8125rem; font-weight: 600; text-align: center; }
  `,
  filled: (component) => component.props.variant === "filled",
  render(component, page) {
    const { text, variant } = component.props;
    page.css(VARIANTS[variant]);
    return <div {...page.root(component, `badge ${variant}`, { text: text.value })} />;
  },
};
