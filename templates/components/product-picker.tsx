import type { VNode } from "preact";
import { all, concat, firstOf, forProduct, isChosen } from "../../src/logic/build.js";
import type { Expr } from "../../src/logic/expression.js";
import { NO_PRICE, productField } from "../../src/logic/fields.js";
import type { ComponentOf, ProductSlot } from "../../src/model/paywall.js";
import { isLacking } from "../../src/model/visibility.js";
import type { Context, View } from "../context.js";
import { css } from "../css.js";
import { CHOICE, choiceClass } from "./choice.js";

type Picker = ComponentOf<"product_picker">;

const ROWS = css`
  .rows .choice { flex-wrap: wrap; }
  .rows .name { flex: 1 0 5rem; }
  .rows .tag { $end: 12px; }
`;

const TILES = css`
  /* A tile is never narrower than its longest word or price; the row wraps instead. */
  .tiles { display: flex; flex-wrap: wrap; gap: 18px 10px; }
  @supports not (inset: 0) { .tiles .choice { margin: 8px 4px; } }
  @media (max-width: 360px) { .tiles .choice { font-size: 0.85em; } }
  .tiles .choice { flex: 1; min-width: min-content; word-break: normal; flex-direction: column; padding: 16px 6px 14px; text-align: center; }
  /* The input covers its tile unseen, so that its focus ring is the tile's. */
  .tiles .choice input { position: absolute; top: 0; left: 0; width: 100%; height: 100%; margin: 0; border: 0; border-radius: inherit; background: none; }
  .tiles .tag { max-width: 100%; }
  .tiles .name, .tiles small { max-width: 75vw; overflow-wrap: break-word; }
  .tiles .cost { margin-top: 4px; }
`;

const CARDS = css`
  .cards .choice { padding: 22px 6px 18px; }
  .cards .name { font-size: 0.8em; letter-spacing: 0.04em; text-transform: uppercase; }
  .cards .cost { margin: 8px 0 4px; }
  .cards .cost b { display: block; font-size: 1.2em; font-weight: 700; }
  .cards .cost span { color: $muted; font-size: 0.765em; }
  .cards .on { box-shadow: 0 8px 24px -8px var(--on, $primary); }
`;

function option({ slot, label, badge }: ProductSlot, index: number, { id, props }: Picker, page: Context): VNode {
  const field = (name: string): Expr => productField(index, name);
  const own = (expr: Expr): Expr => forProduct(expr, index);
  const isRow = props.layout === "vertical";
  const showsSavings = props.show_savings_badge ?? (props.layout === "cards" || Boolean(props.savings_text));
  const savings = own(props.savings_text?.value ?? page.word("save", { percent: field("savings_percentage") }));
  const saving = showsSavings ? firstOf([[field("savings_percentage"), savings]], "") : "";
  const intro = { period: field("trial_period"), price: concat([field("trial_price"), field("trial_label")]) };
  const offer = firstOf(
    [
      [all(field("has_trial"), field("trial_period")), page.word("trial", intro)],
      [all(props.show_price, field("trial_price")), page.word("intro", intro)],
    ],
    "",
  );
  const notes = [offer, badge ? saving : ""].map((text) => text && <small {...page.bind({ text })} />);
  const price = props.show_price && (
    <span class="cost">
      <b {...page.bind({ text: ["|", field("price"), NO_PRICE] })} />
      <span {...page.bind({ text: field("period_label") })} />
    </span>
  );
  const tag = badge ? own(badge.value) : saving;
  return (
    <label
      {...page.bind({
        "data-slot": slot,
        class: choiceClass(isChosen(index)),
        hidden: isLacking(index),
        tap: ["select", index],
      })}
    >
      <input type="radio" name={id} {...page.bind({ checked: isChosen(index) })} />
      <span class="name">
        <b {...page.bind({ text: own(label.value) })} />
        {isRow && notes}
      </span>
      {price}
      {!isRow && notes}
      {tag && <span class="tag" {...page.bind({ text: tag })} />}
    </label>
  );
}

export const productPicker: View<"product_picker"> = {
  css: css`
    .plans { display: grid; gap: 12px; text-align: start; }
    .plans small { color: $muted; }
    .tag {
      position: absolute; top: -0.9em; padding: 0.2em 0.7em; border-radius: 1em; background: $fill; color: $ink;
      font-size: 0.7em; font-weight: 600;
    }
    .tag:empty { display: none; }
  `,
  gap: 24,
  render(component, page) {
    const { layout, selected_border_color } = component.props;
    for (const source of [CHOICE, ...{ vertical: [ROWS], horizontal: [TILES], cards: [TILES, CARDS] }[layout]])
      page.css(source);
    const className = `plans ${{ vertical: "rows", horizontal: "tiles", cards: "tiles cards" }[layout]}`;
    const attributes = page.root(component, className, { "aria-label": page.word("plans") }, (style) =>
      style.set("color", selected_border_color, (color) => `--on:${color}`),
    );
    return (
      <div role="radiogroup" {...attributes}>
        {page.paywall.products.map((product, index) => option(product, index, component, page))}
      </div>
    );
  },
};
