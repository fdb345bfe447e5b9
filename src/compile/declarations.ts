// The CSS of one element under one style, and the classes that carry it.
import type { Declarations } from "../../templates/context.js";
import { all, concat, firstOf } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import { type Gradient, isLive, type Style, type StyleValue, type Themed } from "../model/paywall.js";
import { PROPERTY_KINDS, type StyleProperty, type ValueKind } from "../model/style-blocks.js";
import { cssString, cssValue, liveCssValue, rem } from "./css-values.js";
import type { Stylesheet } from "./stylesheet.js";

/** What the styles of one page share. */
export interface Surroundings {
  sheet: Stylesheet;
  /** The page has a right-to-left language, so left and right mean leading and trailing. */
  mirrors: boolean;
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

type Write = (css: string) => string;

function writerFor(property: StyleProperty, mirrors: boolean): Write {
  const name = property.replaceAll("_", "-");
  const [, box, side] = /^(margin|padding)-(.+)/.exec(name) ?? [];
  if (!side) return SIMPLE[property] ?? ((css) => `${name}:${css}`);
  const sides = (SIDES[side] ?? [side]).map((each) => (mirrors && LOGICAL[each]) || each);
  return (css) => sides.map((each) => `${box}-${each}:${css}`).join(";");
}

/** The properties that are one value each. */
const PROPERTIES = new Map(
  (Object.entries(PROPERTY_KINDS) as [StyleProperty, ValueKind][])
    .filter(([, kind]) => kind !== "gradient" && kind !== "image" && kind !== "visibility")
    .map(([name, kind]) => [name as string, { kind, plain: writerFor(name, false), mirrored: writerFor(name, true) }]),
);

export class ElementStyle implements Declarations {
  private fixed = "";
  private scaled = "";
  /** Declarations with live values. Each applies only while they are valid, so a missing one leaves the default. */
  private readonly guarded: [valid: Expr, css: string][] = [];
  private readonly around: Surroundings;
  /** The pieces of the element's `style` attribute, three for each live value. Its styles share them. */
  private readonly variables: Expr[];

  constructor(around: Surroundings, variables: Expr[]) {
    this.around = around;
    this.variables = variables;
  }

  add(css: string): void {
    this.fixed = this.fixed ? `${this.fixed};${css}` : css;
  }

  private variableFor(value: Expr): string {
    const name = `--v${this.variables.length / 3}`;
    this.variables.push(`${name}:`, value, ";");
    return `var(${name})`;
  }

  private themed(kind: ValueKind, { light, dark }: Themed<string | number>): string {
    const { sheet, mirrors } = this.around;
    const css = cssValue(kind, light, mirrors);
    return light === dark ? css : sheet.themed(css, cssValue(kind, dark, mirrors));
  }

  private setAll(kind: ValueKind, values: StyleValue[], write: (css: string[]) => string): void {
    const guards: Expr[] = [];
    const css = write(
      values.map((value) => {
        if (!isLive(value)) return this.themed(kind, value);
        const live = liveCssValue(kind, value.live, this.around.mirrors);
        guards.push(live);
        return this.variableFor(live);
      }),
    );
    if (guards.length) this.guarded.push([all(...guards), css]);
    else this.add(css);
  }

  set(kind: ValueKind, value: StyleValue | undefined, write: Write): void {
    if (!value) return;
    if (isLive(value)) this.setAll(kind, [value], ([css]) => write(css as string));
    else this.add(write(this.themed(kind, value)));
  }

  setScaled(property: string, value: StyleValue | undefined): void {
    if (value && isLive(value)) {
      const live: Expr = ["cssNumber", value.live, "rem", 16];
      this.guarded.push([live, `${property}:${this.variableFor(live)}`]);
    } else if (value) {
      this.add(`${property}:${this.themed("pixels", value)}`);
      const inRem =
        value.light === value.dark ? rem(+value.light) : this.around.sheet.themed(rem(+value.light), rem(+value.dark));
      this.scaled += `${this.scaled && ";"}${property}:${inRem}`;
    }
  }

  private setBackground({ background_gradient: gradient, background_image: image }: Style): void {
    let picture = "";
    if (image?.url) {
      // A live URL is the author's own text around percent-encoded values, so only the author's part needs escaping.
      picture = typeof image.url === "string" ? `url(${cssString(image.url)})` : this.variableFor(quotedUrl(image.url));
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
    let isPainted = false;
    for (const key in style) {
      const property = PROPERTIES.get(key);
      const value = style[key as "color"];
      if (key === "font_size") this.setScaled("font-size", value);
      else if (key === "line_height") this.setScaled("line-height", value);
      else if (property) this.set(property.kind, value, this.around.mirrors ? property.mirrored : property.plain);
      else isPainted = true;
    }
    if (isPainted) this.setBackground(style);
  }

  /** The classes, each after a space. */
  classes(layer: "style" | "rule"): Expr {
    const { sheet } = this.around;
    const fixed = this.fixed && ` ${sheet.classFor(this.fixed, layer, this.scaled)}`;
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
