import type { View } from "../context.js";
import { css } from "../css.js";

export const divider: View<"divider"> = {
  css: css`.divider { align-self: stretch; min-width: var(--thick, 1px); min-height: var(--thick, 1px); border: 0; background-color: $line; }`,
  gap: 16,
  render(component, page) {
    const { color, thickness } = component.props;
    const attributes = page.root(component, "divider", {}, (style) => {
      style.set("color", color, (value) => `background-color:${value}`);
      style.set("pixels", thickness, (value) => `--thick:${value}`);
    });
    return <hr {...attributes} />;
  },
};
