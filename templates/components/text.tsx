import { TEXT_STYLE } from "../../src/model/text-styles.js";
import type { View } from "../context.js";
import { css } from "../css.js";

export const text: View<"text"> = {
  css: css`h1, h2 { line-height: 1.15; text-wrap: balance; }`,
  render(component, page) {
    const { content, text_style, alignment, max_lines } = component.props;
    const [px, weight, role] = TEXT_STYLE[text_style];
    const Tag = role === "display" ? (`h${page.headingLevel()}` as const) : "p";
    const attributes = page.root(component, "", { text: content.value }, (style) => {
      if (text_style !== "body") style.setScaled("font-size", { light: px, dark: px });
      if (weight !== 400) style.add(`font-weight:${weight}`);
      style.set("family", page.paywall.theme.fontFamilies[role], (family) => `font-family:${family}`);
      style.set("alignment", alignment && { light: alignment, dark: alignment }, (side) => `text-align:${side}`);
      if (max_lines)
        style.add(`display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:${max_lines};overflow:hidden`);
    });
    return <Tag {...attributes} />;
  },
};
