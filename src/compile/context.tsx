// The `Context` that views render with. It gathers the CSS, the bindings and the runtime parts that they call for.
import type { ComponentChildren, VNode } from "preact";
import { animate } from "../../templates/animations.js";
import type { Attributes, Context, Declarations, Layout } from "../../templates/context.js";
import { BUSY } from "../../templates/page-styles.js";
import { byLanguage, isCall, walk } from "../logic/build.js";
import type { Call, Expr } from "../logic/expression.js";
import { type Evaluator, evaluator } from "../logic/operators.js";
import type { Scope } from "../logic/scope.js";
import { inkFor, type Palette, paletteOf } from "../model/palette.js";
import {
  type Action,
  type Component,
  flatten,
  isLive,
  type Paywall,
  type Style,
  type Styled,
  type Themed,
} from "../model/paywall.js";
import type { Bindings } from "../model/plan.js";
import { hiddenWhen } from "../model/visibility.js";
import type { Word } from "../model/words.js";
import { compileActions } from "./actions.js";
import { Budget } from "./budget.js";
import { styleBindings } from "./element.js";
import { wordIn } from "./languages.js";
import { declarePlace, declareSize, type Place, viewOf } from "./layout.js";
import { partFor } from "./script.js";
import { Stylesheet } from "./stylesheet.js";

type Given = Record<string, Expr | undefined>;

const isFixedBold = (expr: Expr): expr is Call => isCall(expr) && expr[0] === "bold" && !expr.some(isCall);

export class RenderContext implements Context {
  readonly paywall: Paywall;
  private readonly budget = new Budget();
  readonly sheet = new Stylesheet(this.budget);
  readonly palette: Themed<Palette>;
  readonly mirrors: boolean;
  readonly bindings: Bindings[] = [];
  readonly parts = new Set<string>();
  /** The operators that the bindings call, the parts of the scope that they read, and the product fields among those. */
  readonly calls = new Set<string>();
  readonly reads = new Set<string>();
  readonly productFields = new Set<unknown>();
  private readonly atStart: Evaluator;
  private place: Place = { layout: "flow" };
  private slides?: string;
  private hasHeading = false;
  private isConditional = false;
  private priced = 0;

  constructor(paywall: Paywall, scope: Scope) {
    this.paywall = paywall;
    this.mirrors = paywall.languages.some((language) => language.rtl);
    this.palette = paletteOf(paywall);
    this.atStart = evaluator({ chosen: scope.wanted, ...scope });
  }

  private readonly note = (call: Call): void => {
    const operator = call[0];
    const root = call[1];
    this.budget.spendOnCall(call);
    this.calls.add(operator);
    if (operator !== "$") return;
    this.reads.add(root as string);
    if (root !== "products" && root !== "selected") return;
    this.productFields.add(call.at(-1));
    this.priced++;
  };

  /** Takes note of what an expression that goes into the plan will need. */
  require(expr: Expr): void {
    walk(expr, this.note);
  }

  /** Writes a fixed value into the attributes, or adds a live one to `live`, which it gives back. */
  private put(key: string, expr: Expr | undefined, attributes: Attributes, live?: Bindings): Bindings | undefined {
    if (expr === undefined || expr === false) return live;
    this.budget.spendOnValue(expr);
    if (typeof expr !== "object") attributes[key === "text" ? "children" : key] = expr;
    else if (isFixedBold(expr)) {
      this.budget.spendOnCall(expr);
      attributes.children = expr
        .slice(1)
        .map((run, i): ComponentChildren => (i % 2 ? <b>{run as string}</b> : (run as string)));
    } else {
      const bindings = live ?? {};
      bindings[key] = key === "hidden" || key === "disabled" ? asBoolean(expr) : expr;
      this.require(expr);
      this.calls.add(key);
      // The markup starts as the page looks before any answer, so that nothing flashes before the script has run.
      if (key === "hidden" && this.atStart(expr)) attributes.hidden = true;
      if (key === "class") attributes.class = this.atStart(expr);
      return bindings;
    }
    return live;
  }

  private link(attributes: Attributes, live: Bindings | undefined): Attributes {
    if (live) attributes["data-p"] = this.bindings.push(live) - 1;
    return attributes;
  }

  bind(given: Given): Attributes {
    const attributes: Attributes = {};
    let live: Bindings | undefined;
    for (const key in given) live = this.put(key, given[key], attributes, live);
    return this.link(attributes, live);
  }

  root(component: Component, className: string, bindings?: Given, declare?: (css: Declarations) => void): Attributes {
    const { place } = this;
    const isFilled = viewOf(component).filled?.(component);
    const classes = component.animation ? `${className} ${animate(component.animation, this)}`.trim() : className;
    const styles = styleBindings(component, classes, this, (css, style) => {
      if (style === component.style) {
        declarePlace(component, place, css);
        declare?.(css);
      }
      declareSize(component, style, place, css);
      if (isFilled) this.declareInk(component, style, css);
    });
    const given = component.onTap ? { ...this.pressable(component.onTap), ...bindings } : bindings;
    const attributes: Attributes = { id: component.named ? component.id : undefined, class: undefined };
    let live = this.put("style", styles.style, attributes, this.put("class", styles.class, attributes));
    for (const key in given) live = this.put(key, given[key], attributes, live);
    return this.link(attributes, this.put("hidden", hiddenWhen(component), attributes, live));
  }

  pressable(actions: Action[]): Given {
    const tap = this.tap(actions);
    if (tap) this.use("press");
    return tap ? { tap, role: "button", tabindex: 0 } : {};
  }

  has(operator: string): boolean {
    return this.calls.has(operator);
  }

  /** A variable, so that a colour from the typography block wins whichever of the two rules comes later. */
  private declareInk(component: Component, style: Style, css: Declarations): void {
    const ink = component.style.color || component.style.text_color ? undefined : inkFor(style, this.palette);
    const isUsual =
      style === component.style && ink?.light === this.palette.light.ink && ink.dark === this.palette.dark.ink;
    if (!isUsual) css.set("color", ink, (color) => `--ink:${color}`);
  }

  styled(page: Styled): Attributes {
    const { background_color: color, ...others } = page.style;
    // Many documents name the theme's own background, which the page has anyway.
    const isUsual =
      color &&
      !isLive(color) &&
      color.light === this.palette.light.background &&
      color.dark === this.palette.dark.background;
    return this.bind(styleBindings(isUsual ? { ...page, style: others } : page, "", this));
  }

  children(components: Component[], layout: Layout): VNode[] {
    const { place, isConditional } = this;
    const nodes = components.map((component, i) => {
      const view = viewOf(component);
      this.budget.at = component.at;
      this.place = { layout, previous: i ? components[i - 1] : undefined };
      this.isConditional = isConditional || Boolean(component.condition ?? component.rules.appearance);
      if (view.css) this.css(view.css);
      return view.render(component, this);
    });
    this.place = place;
    this.isConditional = isConditional;
    return nodes;
  }

  tap(actions: Action[]): Expr | undefined {
    if (actions.some((action) => action.type === "purchase" || action.type === "restore")) this.css(BUSY);
    return compileActions(actions, { paywall: this.paywall, slides: this.slides });
  }

  word(word: Word, blanks?: Record<string, Expr>): Expr {
    return wordIn(this.paywall, word, blanks);
  }

  perLanguage(text: (locale: string) => string): Expr {
    return byLanguage(this.paywall.languages.map((language) => text(language.tag)));
  }

  css(source: string): void {
    this.sheet.include(source);
  }

  classFor(source: string): string {
    return this.sheet.classForRules(source);
  }

  spend(bytes: number): void {
    this.budget.spend(bytes);
  }

  use(part: string): void {
    this.parts.add(part);
  }

  headingLevel(): 1 | 2 {
    const level = this.hasHeading ? 2 : 1;
    // A title that may be hidden cannot be counted on as the screen's first.
    this.hasHeading ||= !this.isConditional;
    return level;
  }

  pricedIn<T>(render: () => T): [T, boolean] {
    const before = this.priced;
    return [render(), this.priced > before];
  }

  within<T>({ screen, slides }: { screen?: number; slides?: string }, render: () => T): T {
    const outer = this.slides;
    if (screen !== undefined) this.hasHeading = false;
    // A button outside any slides turns the first slides of its screen.
    this.slides =
      slides ?? flatten(this.paywall.screens[screen ?? 0]?.components ?? []).find((each) => each.type === "slides")?.id;
    const result = render();
    this.slides = outer;
    return result;
  }

  /** The parts that were asked for by name, and those that the bindings need. */
  usedParts(): Set<string> {
    const parts = new Set(this.parts);
    for (const name of this.calls) parts.add(partFor(name) ?? "");
    return parts;
  }
}

/** An attribute is set for any value but false and nothing, so a test that may give 0 or "" is made a boolean. */
const asBoolean = (expr: Expr): Expr =>
  isCall(expr) && (expr[0] === "$" || expr[0] === "?" || expr[0] === "??") ? ["&", expr] : expr;
