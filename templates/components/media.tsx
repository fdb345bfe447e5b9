// What pictures and videos share.
import type { VNode } from "preact";
import type { Attributes, Context } from "../context.js";
import { css } from "../css.js";
import { icon } from "../icon.js";

export const MEDIA = css`.media { display: block; width: 100%; }`;

const PLACEHOLDER = css`
  .placeholder {
    display: flex; align-items: center; justify-content: center; height: 160px; border-radius: 24px;
    background: linear-gradient(135deg, $primary, $secondary); color: #fff; font-size: 44px;
  }
  .placeholder svg { max-width: 50%; max-height: 50%; stroke-width: 1.5; }
`;

/** Stands where a file is missing, in the theme's colours, so that the page still looks whole. */
export function placeholder(attributes: Attributes, page: Context): VNode {
  page.css(PLACEHOLDER);
  return <div {...attributes}>{icon("sparkles", page)}</div>;
}
