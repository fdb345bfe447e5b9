import type { View } from "../context.js";
import { css } from "../css.js";

const STAR = "M10 1.6l2.6 5.3 5.8.9-4.2 4.1 1 5.8-5.2-2.7-5.2 2.7 1-5.8L1.6 7.8l5.8-.9z";

const formats = new Map<string, Intl.NumberFormat>();

/** 4.8, or 12K. Making a formatter takes longer than compiling the rest of a page, so they are kept. */
function short(number: number, locale: string): string {
  if (formats.size > 500) formats.clear();
  if (!formats.has(locale))
    formats.set(locale, new Intl.NumberFormat(locale, { notation: "compact", maximumFractionDigits: 1 }));
  return (formats.get(locale) as Intl.NumberFormat).format(number);
}

export const rating: View<"rating"> = {
  css: css`
    .rating { display: flex; flex-wrap: wrap; align-items: center; justify-content: center; align-self: var(--align, center); font-size: 0.9375rem; }
    .rating > * { margin: 0 3px; }
    .stars { position: relative; direction: ltr; }
    .stars svg { display: block; height: 1.2em; fill: $line; }
    .stars span { position: absolute; top: 0; overflow: hidden; }
    .stars span svg { fill: var(--star, $star); }
    .rating small { color: $muted; font-size: inherit; }
  `,
  render(component, page) {
    const { value, count, label, max_stars } = component.props;
    const row = (
      <svg aria-hidden="true" viewBox={`0 0 ${max_stars * 20} 20`} style={`width:${+(max_stars * 1.2).toFixed(1)}em`}>
        {Array.from({ length: max_stars }, (_, i) => (
          <path d={STAR} transform={`translate(${i * 20})`} />
        ))}
      </svg>
    );
    // As in the native renderers, `color` is the stars' and `text_color` the words'.
    const { color, ...style } = component.style;
    const attributes = page.root({ ...component, style }, "rating", {}, (declarations) =>
      declarations.set("color", color, (star) => `--star:${star}`),
    );
    return (
      <div {...attributes}>
        <span class="stars" role="img" aria-label={`${value}/${max_stars} ★`}>
          {row}
          <span style={`width:${+((value / max_stars) * 100).toFixed(1)}%`}>{row}</span>
        </span>
        <b aria-hidden="true" {...page.bind({ text: page.perLanguage((locale) => short(value, locale)) })} />
        {count !== undefined && (
          <small {...page.bind({ text: page.perLanguage((locale) => `(${short(count, locale)})`) })} />
        )}
        {label && <small {...page.bind({ text: label.value })} />}
      </div>
    );
  },
};
