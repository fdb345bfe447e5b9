// The states of one paywall: what its expressions give in a situation, and the search for a situation that makes some true.

import { periodTable } from "../compile/languages.js";
import { slotsOf, startOf } from "../compile/plan.js";
import { isCall } from "../logic/build.js";
import type { Expr } from "../logic/expression.js";
import { matchBestFit, matchStandard } from "../logic/locales.js";
import { type Evaluator, evaluator } from "../logic/operators.js";
import { periodWordsFrom } from "../logic/periods.js";
import type { Slot } from "../logic/prices.js";
import { applyContext, applyProducts, type Scope } from "../logic/scope.js";
import { print } from "../logic/values.js";
import type { Language, Paywall } from "../model/paywall.js";
import { type Dimensions, dimensionsOf } from "./dimensions.js";
import {
  contextFor,
  SCREEN,
  SELECTED,
  type Situation,
  stateFor,
  storeFor,
  valuesUnder,
  widgetsFor,
} from "./situation.js";

/** How many situations one search may try, and all the searches of one paywall together. */
const TRIES_EACH = 2000;
const TRIES_IN_ALL = 40_000;

export class Space {
  readonly paywall: Paywall;
  readonly dimensions: Dimensions;
  /** Some search gave up before it knew. */
  isCut = false;
  private triesLeft = TRIES_IN_ALL;
  private readonly start: ReturnType<typeof startOf>;
  private readonly slots: Slot[];
  /** Formatting prices is most of a scope's cost, and few values change them. */
  private readonly priced = new Map<string, Partial<Scope>>();

  constructor(paywall: Paywall) {
    this.paywall = paywall;
    this.dimensions = dimensionsOf(paywall);
    this.start = startOf(paywall);
    this.slots = slotsOf(paywall);
  }

  private pricesIn(situation: Situation, language: number, wanted: number): Partial<Scope> {
    const key = JSON.stringify([valuesUnder(situation, "products."), situation["device.locale"], language]);
    if (!this.priced.has(key)) {
      const store = storeFor(situation, this.slots, wanted);
      const context = contextFor(situation, store);
      const scope = { store, offers: context.products, wanted } as Scope;
      applyProducts(
        scope,
        this.slots,
        print(context.device.locale),
        periodWordsFrom(periodTable(this.paywall.languages[language] as Language)),
      );
      this.priced.set(key, scope);
    }
    return this.priced.get(key) as Partial<Scope>;
  }

  /** The scope that the page itself would have, once its host had answered. */
  scopeIn(situation: Situation): Scope {
    const { screens, languages, settings } = this.paywall;
    const first = this.start.scope;
    const screen = Math.max(
      0,
      screens.findIndex(({ id }) => id === situation[SCREEN]),
    );
    const named = this.slots.findIndex(([slot]) => slot === situation[SELECTED]);
    const scope: Scope = {
      ...first,
      screen,
      closable: true,
      dark: situation["device.theme"] === "dark",
      variables: { ...first.variables, ...Object.fromEntries(valuesUnder(situation, "variables.")) },
      widget: { ...first.widget, ...widgetsFor(situation) },
      state: stateFor(situation, { ...first.state, screenData: screens[screen]?.data }),
    };
    applyContext(scope, contextFor(situation, {}));
    const match = settings.locale_matching === "best_fit" ? matchBestFit : matchStandard;
    scope.language =
      languages.length > 1
        ? Math.max(
            0,
            match(
              print(scope.device?.locale),
              languages.map(({ code }) => code),
            ),
          )
        : 0;
    return Object.assign(scope, this.pricesIn(situation, scope.language, named < 0 ? first.wanted : named));
  }

  evaluatorIn(situation: Situation): Evaluator {
    return evaluator(this.scopeIn(situation));
  }

  /**
   * A situation in which all the goals hold, with as little unusual in it as comes easily. Undefined when there is
   * none; "unknown" when the search was cut.
   */
  find(goals: Expr[], given: Situation = {}): Situation | undefined | "unknown" {
    // Each goal is tried as soon as all that it depends on is settled, so a dead end is left early.
    const parts = goals.flatMap(function split(goal): Expr[] {
      return isCall(goal) && goal[0] === "&" ? goal.slice(1).flatMap(split) : [goal];
    });
    const needs = parts.map((goal) => this.dimensions.of(goal).filter((name) => !(name in given)));
    const order = [...new Set(needs.flat())];
    const due = [[], ...order.map(() => [])] as Expr[][];
    for (const [i, goal] of parts.entries())
      due[Math.max(0, ...(needs[i] as string[]).map((name) => order.indexOf(name) + 1))]?.push(goal);
    const stopAt = Math.max(0, this.triesLeft - TRIES_EACH);

    const search = (situation: Situation, depth: number): Situation | undefined | "unknown" => {
      const goalsHere = due[depth] as Expr[];
      if (goalsHere.length) {
        if (this.triesLeft <= stopAt) return "unknown";
        this.triesLeft--;
        if (!goalsHere.every(this.evaluatorIn(situation))) return;
      }
      const dimension = this.dimensions.all.get(order[depth] ?? "");
      if (depth === order.length || !dimension) return situation;
      for (const value of dimension.values) {
        const found = search(value === undefined ? situation : { ...situation, [dimension.name]: value }, depth + 1);
        if (found) return found;
      }
    };
    const found = search(given, 0);
    if (found === "unknown") this.isCut = true;
    return found;
  }
}
