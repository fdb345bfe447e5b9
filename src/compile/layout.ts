// What a component's place in its container adds to its style: default gaps, and how it takes its width.
import { VIEWS } from "../../templates/components/index.js";
import type { Declarations, Layout, View } from "../../templates/context.js";
import type { Component, Style } from "../model/paywall.js";
import type { ComponentType } from "../model/schema/components.js";

export interface Place {
  layout: Layout;
  previous?: Component;
}

const DEFAULT_GAP = 12;
const FOOTER_GAP = 8;
const FILLS_A_ROW = new Set([
  "stack",
  "cta_button",
  "spacer",
  "text_field",
  "image",
  "video",
  "carousel",
  "slides",
  "product_picker",
]);
const HOLDS_TEXT = new Set(["text", "cta_button", "badge", "toggle"]);

const views = new Map(Object.entries(VIEWS));

export const viewOf = ({ type }: Component): View<ComponentType> => views.get(type) as View<ComponentType>;

const gapOf = (component: Component): number => viewOf(component).gap ?? DEFAULT_GAP;

/** An author's margin on either side of a gap replaces the default one. */
function defaultGap(component: Component, { layout, previous }: Place): number {
  if (layout !== "flow" && layout !== "footer") return 0;
  // The footer's first component has a gap too, so that the footer keeps its height when that one is hidden.
  if (!previous) return layout === "footer" ? FOOTER_GAP : 0;
  const { margin, margin_vertical, margin_bottom } = previous.style;
  if ((margin ?? margin_vertical ?? margin_bottom) && !previous.condition) return 0;
  const [above, own] = [gapOf(previous), gapOf(component)];
  // Spacers and link rows bring their own room, so the small gap that they ask for wins.
  const gap = Math.min(above, own) < FOOTER_GAP ? Math.min(above, own) : Math.max(above, own);
  return layout === "footer" ? Math.min(gap, FOOTER_GAP) : gap;
}

export function declarePlace(component: Component, place: Place, css: Declarations): void {
  const { style, type } = component;
  const gap = defaultGap(component, place);
  if (gap && !(style.margin ?? style.margin_vertical ?? style.margin_top)) css.add(`margin-top:${gap}px`);
  if (place.layout === "horizontal" && !style.width && FILLS_A_ROW.has(type)) css.add("flex:1");
  if (place.layout === "z" && component.pin) {
    const edges = Object.entries(component.pin).filter(([, distance]) => distance !== undefined);
    css.add(["position:absolute", ...edges.map(([edge, distance]) => `${edge}:${distance}px`)].join(";"));
  } else if (place.layout === "z" && !style.width && type === "stack") css.add("justify-self:stretch");
}

/** What a size, in a style or in a rule, needs beside it to behave as it would in a native layout. */
export function declareSize(component: Component, style: Style, { layout }: Place, css: Declarations): void {
  if (style.width || style.max_width) {
    if (layout !== "horizontal") css.add("align-self:var(--align,center)");
    else if (style.width)
      css.add(`flex:0 ${"live" in style.width || typeof style.width.light === "number" ? 0 : 1} auto`);
    if (!component.style.max_width && !style.max_width) css.add("max-width:100%");
    if (!component.style.width && !style.width && layout !== "horizontal") css.add("width:100%");
  }
  // Large text must grow its box instead of spilling out of it.
  if (style.height && HOLDS_TEXT.has(component.type) && !component.style.min_height) css.add("min-height:min-content");
  if (style.alignment && !("live" in style.alignment) && (component.type === "badge" || component.type === "rating")) {
    css.add(
      `align-self:${{ leading: "flex-start", left: "flex-start", center: "center" }[style.alignment.light] ?? "flex-end"}`,
    );
  }
  const isClipped = style.corner_radius && component.type === "stack" && component.props.direction === "z";
  if (isClipped) css.add("overflow:hidden");
}
