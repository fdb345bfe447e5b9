// The CSS of one element under one style, and the classes that carry it.
import type { Declarations } from "../../templates/context.js";
import { all, concat, firstOf } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import { type Gradient, isLive, type Style, type StyleValue } from "../model/paywall.js";
import { PROPERTY_KINDS, type StyleProperty, type ValueKind } from "../model/style-blocks.js";
import { cssString, cssValue, liveCssValue } from "./css-values.js";
import type { Stylesheet } from "./stylesheet.js";

/** What the styles of one element share. */
export interface Surroundings {
  sheet: Stylesheet;
  /** The page has a right-to-left language, so left and right mean leading and trailing. */
  mirrors: boolean;
  /** Gives the CSS variable that will hold a live value on this element. */
  variableFor: (value: Expr) => string;
}

const ANGLES: Record<Gradient["direction"], string> = {
  vertical: "to bottom",
  horizontal: "to right",
  diagonal_down: "to right bottom",
  diagonal_up: "to right top",
};

const SIDES: Record<string, string[]> = { horizontal: ["left", "right"], vertical: ["top", "bottom"] };
const LOGICAL: Record<string, string> = { left: "inline-start", right: "inline-end" };

const SIMPLE: Partial<Record<StyleProperty, (css: string) => string>> = {
  text_color: (color) => `color:${color}`,
  alignment: (side) => `text-align:${side}`,
  corner_radius: (radius) => `border-radius:${radius}`,
  border_width: (width) => `border-style:solid;border-width:${width}`,
  glow_color: (color) => `box-shadow:0 4px 15px ${color}`,
};

export class ElementStyle implements Declarations {
  private readonly fixed: string[] = [];
  private readonly scaled: string[] = [];
  /** Declarations with live values. Each applies only while they are valid, so a missing one leaves the default. */
  private readonly guarded: [valid: Expr, css: string][] = [];
  private readonly around: Surroundings;

  constructor(around: Surroundings) {
    this.around = around;
  }

  add(css: string): void {
    this.fixed.push(css);
  }

  private setAll(kind: ValueKind, values: StyleValue[], write: (css: string[]) => string): void {
    const { sheet, mirrors, variableFor } = this.around;
    const guards: Expr[] = [];
    const css = write(
      values.map((value) => {
        if (!isLive(value))
          return sheet.themed(cssValue(kind, value.light, mirrors), cssValue(kind, value.dark, mirrors));
        const live = liveCssValue(kind, value.live, mirrors);
        guards.push(live);
        return variableFor(live);
      }),
    );
    if (guards.length) this.guarded.push([all(...guards), css]);
    else this.add(css);
  }

  set(kind: ValueKind, value: StyleValue | undefined, write: (css: string) => string): void {
    if (value) this.setAll(kind, [value], ([css]) => write(css as string));
  }

  setScaled(property: string, value: StyleValue | undefined): void {
    if (value && isLive(value)) {
      const live: Expr = ["cssNumber", value.live, "rem", 16];
      this.guarded.push([live, `${property}:${this.around.variableFor(live)}`]);
    } else if (value) {
      this.set("pixels", value, (css) => `${property}:${css}`);
      this.scaled.push(`${property}:${this.around.sheet.themed(`${+value.light / 16}rem`, `${+value.dark / 16}rem`)}`);
    }
  }

  private setBackground({ background_gradient: gradient, background_image: image }: Style): void {
    let picture = "";
    if (image?.url) {
      // A live URL is the author's own text around percent-encoded values, so only the author's part needs escaping.
      picture =
        typeof image.url === "string" ? `url(${cssString(image.url)})` : this.around.variableFor(quotedUrl(image.url));
      this.add("background-size:cover;background-position:center");
    }
    // The gradient lies over the picture, where it can keep text legible.
    if (gradient)
      this.setAll(
        "color",
        gradient.colors,
        (colors) =>
          `background-color:#0000;background-image:linear-gradient(${ANGLES[gradient.direction]},${colors})${picture && `,${picture}`}`,
      );
    else if (picture) this.add(`background-image:${picture}`);
  }

  apply(style: Style): void {
    for (const key in style) {
      const property = key as StyleProperty;
      if (property === "background_gradient" || property === "background_image" || property === "visibility") continue;
      const name = property.replaceAll("_", "-");
      const [, box, side] = /^(margin|padding)-(.+)/.exec(name) ?? [];
      if (property === "font_size" || property === "line_height") this.setScaled(name, style[property]);
      else if (side) {
        const sides = (SIDES[side] ?? [side]).map((each) => (this.around.mirrors && LOGICAL[each]) || each);
        this.set(PROPERTY_KINDS[property], style[property], (css) =>
          sides.map((each) => `${box}-${each}:${css}`).join(";"),
        );
      } else this.set(PROPERTY_KINDS[property], style[property], SIMPLE[property] ?? ((css) => `${name}:${css}`));
    }
    this.setBackground(style);
  }

  /** The classes, each after a space. */
  classes(layer: "style" | "rule"): Expr {
    const { sheet } = this.around;
    const fixed = this.fixed.length ? ` ${sheet.classFor(this.fixed.join(";"), layer, this.scaled.join(";"))}` : "";
    if (!this.guarded.length) return fixed;
    return concat([
      fixed,
      ...this.guarded.map(([valid, css]) =>
        firstOf([[valid, ` ${sheet.classFor(css, layer === "style" ? "liveStyle" : "liveRule")}`]], ""),
      ),
    ]);
  }
}

function quotedUrl(url: Expr): Expr {
  const pieces = (url as Expr[])
    .slice(1)
    .map((piece) => (typeof piece === "string" ? cssString(piece).slice(1, -1) : piece));
  return concat(['url("', ...pieces, '")']);
}
