import { concat, isChosen } from "../../src/logic/build.js";
import type { ComponentOf, StyleValue } from "../../src/model/paywall.js";
import type { Declarations, View } from "../context.js";
import { css } from "../css.js";

type Props = ComponentOf<"stack">["props"];

const DEFAULT_SPACING: StyleValue = { light: 8, dark: 8 };

/** Where an alignment puts children, across and down; undefined where it does not say. */
function place(alignment?: string): [across?: string, down?: string] {
  if (!alignment) return [];
  const name = alignment.toLowerCase();
  if (name === "center" || name === "stretch") return [name, name];
  const across = /leading|left/.test(name) ? "start" : /trailing|right/.test(name) ? "end" : undefined;
  return [across, name.startsWith("top") ? "start" : name.startsWith("bottom") ? "end" : undefined];
}

const flex = (side: string): string => (side === "start" || side === "end" ? `flex-${side}` : side.replace("_", "-"));

// `--align` places the children that have a width of their own; the others fill the stack.
function declare(
  { direction, spacing = DEFAULT_SPACING, alignment, distribution, scroll, grow }: Props,
  style: Declarations,
): void {
  const [across, down] = place(alignment);
  if (grow) style.add("flex-grow:1");
  if (direction === "z") {
    style.add(`display:grid;--align:${down ?? "center"};place-items:${down ?? "center"} ${across ?? "center"}`);
    return;
  }
  if (direction === "horizontal") style.add(`--align:${flex(down ?? "center")};align-items:${flex(down ?? "center")}`);
  else style.add(`flex-direction:column;--align:${flex(across ?? "center")}`);
  if (direction === "vertical" && across && across !== "stretch") style.add(`text-align:${across}`);
  const along = distribution ?? (direction === "horizontal" ? (across === "stretch" ? undefined : across) : undefined);
  if (along) style.add(`justify-content:${flex(along)}`);
  if (scroll) style.add("overflow:auto");
  style.set("pixels", spacing, (gap) => `gap:${gap}`);
}

/** Flex gap came in iOS 14.5, with `inset`. Before it, margins stand in, added to those that children have. */
function gapFallback({ props, children }: ComponentOf<"stack">, gap: number): string {
  const isColumn = props.direction === "vertical";
  const rule = (child: string, pixels: number): string =>
    `&>:not([hidden])~${child}{margin-${isColumn ? "top" : "inline-start"}:${pixels}px}`;
  let rules = rule("*", gap);
  children.forEach(({ style }, i) => {
    const own =
      (isColumn ? (style.margin_top ?? style.margin_vertical) : (style.margin_left ?? style.margin_horizontal)) ??
      style.margin;
    if (i && own && "light" in own && Number(own.light)) rules += rule(`:nth-child(${i + 1})`, gap + +own.light);
  });
  return `@supports not (inset:0){${rules}}`;
}

const LAYERS = css`.layers { position: relative; } .layers > * { grid-area: 1/1; position: relative; }`;
const SCROLLING = css`.scrolling.stack > * { flex: none; }`;

export const stack: View<"stack"> = {
  css: css`.stack { display: flex; } .stack[role] { position: relative; }`,
  gap: 16,
  render(component, page) {
    const { direction, spacing = DEFAULT_SPACING, scroll, tap } = component.props;
    let classes = "stack";
    if (direction === "z") {
      page.css(LAYERS);
      classes += " layers";
    } else if ("live" in spacing || spacing.light) {
      classes += ` ${page.classFor(gapFallback(component, "live" in spacing ? 8 : +spacing.light))}`;
    }
    if (scroll) {
      page.css(SCROLLING);
      classes += " scrolling";
    }
    const bindings = page.pressable(tap);
    if (scroll) bindings.tabindex = 0;
    if (tap[0]?.type === "select_product") bindings["aria-pressed"] = concat([isChosen(tap[0].product)]);
    const attributes = page.root(component, classes, bindings, (style) => declare(component.props, style));
    attributes.children = page.children(component.children, direction);
    return <div {...attributes} />;
  },
};
