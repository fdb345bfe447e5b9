import type { View } from "../context.js";
import { css } from "../css.js";
import { icon } from "../icon.js";

export const drawer: View<"drawer"> = {
  css: css`
    .drawer { padding: 0 16px; border-radius: $radius; background-color: $surface; text-align: start; }
    .drawer > summary { display: flex; align-items: center; justify-content: space-between; padding: 14px 0; font-weight: 600; }
    .drawer > summary::-webkit-details-marker { display: none; }
    .drawer > summary svg { color: $muted; }
    .drawer[open] > summary svg { transform: scaleY(-1); }
    .drawer > div { display: flex; flex-direction: column; padding-bottom: 16px; }
  `,
  render: (component, page) => (
    <details open={component.props.expanded} {...page.root(component, "drawer")}>
      <summary>
        <span {...page.bind({ text: component.props.title.value })} />
        {icon("chevron-down", page)}
      </summary>
      <div>{page.children(component.children, "flow")}</div>
    </details>
  ),
};
