import type { View } from "../context.js";
import { css } from "../css.js";

export const spacer: View<"spacer"> = {
  css: css`.spacer { height: 16px; }`,
  gap: 0,
  render: (component, page) => (
    <div {...page.root(component, "spacer", {}, (style) => component.props.grow && style.add("flex-grow:1"))} />
  ),
};
