// The page's one stylesheet. Later layers override earlier ones: built-in CSS, then styles, then style rules.
import type { Palette } from "../model/palette.js";
import type { Themed } from "../model/paywall.js";

const LAYERS = ["style", "liveStyle", "rule", "liveRule"] as const;
type Layer = (typeof LAYERS)[number];

const perLayer = (): Record<Layer, string[]> => ({ style: [], liveStyle: [], rule: [], liveRule: [] });

/** Built-in CSS split at its `$names`, kept across compiles. */
const templates = new Map<string, string[]>();

export class Stylesheet {
  private readonly builtIn = new Set<string>();
  private readonly classes = new Map<string, string>();
  private readonly layers = perLayer();
  private readonly scaled = perLayer();
  private readonly variables = new Map<string, Themed<string> & { name: string }>();

  /** A value that may differ by theme: itself when it does not, else a variable. */
  themed(light: string, dark: string): string {
    if (light === dark) return light;
    const key = `${light};${dark}`;
    const variable = this.variables.get(key) ?? { name: `--${this.variables.size.toString(36)}`, light, dark };
    this.variables.set(key, variable);
    return `var(${variable.name})`;
  }

  include(source: string): void {
    this.builtIn.add(source);
  }

  private named(key: string, write: (selector: string) => void): string {
    let name = this.classes.get(key);
    if (!name) {
      name = `_${this.classes.size.toString(36)}`;
      this.classes.set(key, name);
      write(`.${name}`);
    }
    return name;
  }

  /** A class for rules in which `&` stands for it. Never for a document's own text, which may hold that sign. */
  classForRules(source: string): string {
    return this.named(`&${source}`, (selector) => this.layers.style.push(source.replaceAll("&", selector)));
  }

  /**
   * A class for declarations. `scaled` restates some of them in rem, so that they follow the user's text size.
   * Those stand behind `@supports`, which jsdom skips: a test there reads the px that the author wrote.
   */
  classFor(declarations: string, layer: Layer, scaled = ""): string {
    return this.named(`${layer}${declarations}`, (selector) => {
      this.layers[layer].push(`${selector}{${declarations}}`);
      if (scaled) this.scaled[layer].push(`${selector}{${scaled}}`);
    });
  }

  /** `tokens` are what `$names` in built-in CSS stand for. */
  write(tokens: Themed<Palette & Record<"radius" | "font" | "end", string>>): string {
    let css = "";
    for (const source of this.builtIn) {
      if (!templates.has(source)) templates.set(source, source.split(/\$(\w+)/));
      const parts = templates.get(source) as (keyof typeof tokens.light)[];
      for (const [i, part] of parts.entries()) css += i % 2 ? this.themed(tokens.light[part], tokens.dark[part]) : part;
    }
    for (const layer of LAYERS) {
      css += this.layers[layer].join("");
      if (this.scaled[layer].length) css += `@supports(top:0){${this.scaled[layer].join("")}}`;
    }
    const declare = (mode: keyof Themed<string>): string =>
      Array.from(this.variables.values(), (each) => `${each.name}:${each[mode]}`).join(";");
    const variables = this.variables.size ? `:root{${declare("light")}}[data-theme=dark]{${declare("dark")}}` : "";
    // Not `!important`: a script's ruleset may show the element through its inline style.
    return `${variables}${css}[hidden][hidden]{display:none}`;
  }

  get isThemed(): boolean {
    return this.variables.size > 0;
  }
}
