// An inline icon, or an emoji in its place.
import type { VNode } from "preact";
import { ICONS } from "../generated/icons.js";
import type { Context } from "./context.js";
import { css } from "./css.js";

const ICON = css`
  .icon { flex: none; width: 1.3em; height: 1.3em; fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
`;

/** Around its shapes. */
const ICON_BYTES = 80;

export function icon(name: string, page: Context): VNode {
  page.css(ICON);
  page.spend(ICON_BYTES + (ICONS[name]?.length ?? 0));
  return Object.hasOwn(ICONS, name) ? (
    <svg
      class="icon"
      aria-hidden="true"
      viewBox="0 0 24 24"
      dangerouslySetInnerHTML={{ __html: ICONS[name] as string }}
    />
  ) : (
    <span class="icon" aria-hidden="true">
      {name}
    </span>
  );
}
