// The colours that each component draws its texts in and on, as its view's CSS has them.
import type { Color } from "../model/colors.js";
import type { Palette } from "../model/palette.js";
import type { Component, Paywall } from "../model/paywall.js";
import { TEXT_STYLE } from "../model/text-styles.js";

/** One text inside a component. What it leaves out is the component's own. */
export interface Detail {
  ink?: Color;
  fill?: Color;
  /** In px, or as a share of the component's size. */
  size?: number;
  scale?: number;
  weight?: number;
}

/** What a component has before any style. What it leaves out is inherited. */
export interface Inks extends Omit<Detail, "scale"> {
  /** Its text colour follows its fill, unless the author sets one. */
  isFilled?: boolean;
  texts: Detail[];
}

export function inksOf({ type, props }: Component, palette: Palette, { products }: Paywall): Inks {
  const { muted, surface, soft, tint, fill, ink } = palette;
  const small = { ink: muted, size: 13, weight: 400 };
  const choices = [{ fill: surface }, { fill: soft }];
  switch (type) {
    case "text": {
      const [size, weight] = TEXT_STYLE[props.text_style];
      return { ...(props.text_style !== "body" && { size, weight }), texts: [{}] };
    }
    case "cta_button":
      return {
        fill,
        ink,
        isFilled: true,
        weight: 600,
        texts: props.subtitle ? [{}, { scale: 0.8, weight: 400 }] : [{}],
      };
    case "badge": {
      const look = { filled: { fill, ink, isFilled: true }, outlined: { ink: tint }, soft: { fill: soft, ink: tint } };
      return { ...look[props.variant], size: 13, weight: 600, texts: [{}] };
    }
    case "link_row":
      return { ink: muted, size: 13, texts: props.links.length ? [{}] : [] };
    case "feature_list":
      return { texts: props.items.length ? [props.card_per_item ? { fill: surface } : {}] : [] };
    case "product_picker": {
      const saves = props.show_savings_badge ?? (props.layout === "cards" || props.savings_text);
      const tags = saves || products.some(({ badge }) => badge) ? [{ ...small, fill, ink }] : [];
      return { texts: [...choices, ...choices.map((choice) => ({ ...choice, ...small })), ...tags] };
    }
    case "survey":
      return { texts: [{}, ...choices] };
    case "toggle":
    case "drawer":
      return { fill: surface, texts: [{}] };
    case "text_field":
      return { fill: surface, texts: props.placeholder ? [{}, { ink: muted }] : [{}] };
    case "rating":
      return { size: 15, texts: props.label || props.count !== undefined ? [{}, small] : [{}] };
    case "countdown_timer":
      return { size: 28, texts: props.label ? [{}, small] : [{}] };
    default:
      return { texts: [] };
  }
}
