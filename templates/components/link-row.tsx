import type { View } from "../context.js";
import { css } from "../css.js";

export const linkRow: View<"link_row"> = {
  css: css`
    .links { display: flex; flex-wrap: wrap; align-items: center; justify-content: center; color: $muted; font-size: 0.8125rem; }
    .links button { padding: 10px 8px; }
  `,
  gap: 4,
  render(component, page) {
    const { links, separator } = component.props;
    return (
      <div {...page.root(component, "links")}>
        {links.map((link, i) => [
          i > 0 && separator && <span aria-hidden="true" {...page.bind({ text: separator.value })} />,
          <button
            role={link.tap[0]?.type === "open_url" ? "link" : undefined}
            {...page.bind({ tap: page.tap(link.tap) })}
          >
            <span {...page.bind({ text: link.text.value })} />
          </button>,
        ])}
      </div>
    );
  },
};
