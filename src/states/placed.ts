// Every component with what decides whether it is seen, and the texts that it shows.
import { all, any, equal, negate, read } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import type { Component, Paywall, Rule, Text } from "../model/paywall.js";
import { hiddenWhen } from "../model/visibility.js";

export interface Placed {
  component: Component;
  /** Its place is in sight. */
  within: Expr;
  /** On the current screen, with neither it nor anything around it hidden. */
  seen: Expr;
}

export function placeAll({ screens, footer }: Paywall): Placed[] {
  const placed: Placed[] = [];
  const add = (components: Component[], within: Expr): void => {
    for (const component of components) {
      const entry = { component, within, seen: all(within, negate(hiddenWhen(component))) };
      placed.push(entry);
      add(component.children, entry.seen);
    }
  };
  const isAt = (index: number): Expr => screens.length < 2 || equal(read("screen"), index);
  for (const [i, screen] of screens.entries()) add([...screen.header, ...screen.components, ...screen.footer], isAt(i));
  add(footer, any(...screens.map((screen, i) => !screen.footer.length && isAt(i))));
  return placed;
}

/** A component's own texts, without its children's. */
export function textsOf({ props }: Component): Text[] {
  const inside = (value: unknown): Text[] => {
    if (typeof value !== "object" || value === null) return [];
    if ("original" in value) return [value as Text];
    return Object.entries(value).flatMap(([key, member]) =>
      ["pages", "tap", "custom_data", "alt"].includes(key) ? [] : inside(member),
    );
  };
  return inside(props);
}

/** What must hold for the rule at `index` to win its block. */
export const winning = (rules: Rule[], index: number): Expr[] => [
  rules[index]?.when.expr ?? false,
  ...rules.slice(0, index).map((rule) => negate(rule.when.expr)),
];
