// Rulesets that a host's script attaches to components: `window.paywall`.

interface Ranked {
  name?: string;
  rank: number;
}

export interface VisibilityRule extends Ranked {
  ruleTest: () => unknown;
  ruleOutcome: () => unknown;
}

export interface VisibilityRuleset extends Ranked {
  rules: VisibilityRule[];
  addRule: (rule: VisibilityRule) => void;
  getRule: (rank: number) => VisibilityRule | undefined;
  deleteRule: (rank: number) => void;
  modifyRule: (rank: number, changes: Partial<VisibilityRule>) => void;
}

export interface ScriptComponent extends HTMLElement {
  rulesets: VisibilityRuleset[];
  addRuleset: (ruleset: VisibilityRuleset) => void;
  getRuleset: (rank: number) => VisibilityRuleset | undefined;
  deleteRuleset: (rank: number) => void;
}

export interface RulesetApi {
  createVisibilityRuleset: (init: Ranked & { rules?: VisibilityRule[] }) => VisibilityRuleset;
  getComponent: (id: string, wait?: boolean) => ScriptComponent | null | Promise<ScriptComponent | null>;
  refresh: () => void;
}

const byRank = <T extends Ranked>(list: T[]): T[] => [...list].sort((a, b) => a.rank - b.rank);

export const createRulesets = (mounted: Promise<unknown>): RulesetApi => {
  const components: ScriptComponent[] = [];
  let latestRun = 0;
  // An outcome may update the page or change a rule. That must not start the run that it is part of again.
  let inOutcome: boolean;

  const refresh = (): void => {
    if (inOutcome) return;
    const run = ++latestRun;
    components.forEach(async (component) => {
      for (const ruleset of byRank(component.rulesets)) {
        for (const rule of byRank(ruleset.rules)) {
          try {
            // Only a promise is awaited, so synchronous rules take effect before the update returns.
            const result = rule.ruleTest();
            const passed = result && (result as Promise<unknown>).then ? await result : result;
            if (run !== latestRun) return;
            if (!passed) continue;
            inOutcome = true;
            rule.ruleOutcome();
          } catch (error) {
            console.error(error);
          }
          if (inOutcome) {
            inOutcome = false;
            break;
          }
        }
      }
    });
  };

  /** Gives `owner` its list under `key`, with add, get and delete methods named after `noun`. */
  const manage = <Owner>(owner: object, key: string, noun: string, list: Ranked[], limit?: number): Owner => {
    const get = (rank: number): Ranked | undefined => list.find((item) => item.rank === rank);
    return Object.assign(owner, {
      [key]: list,
      ["get" + noun]: get,
      ["add" + noun](item: Ranked) {
        if (list.length === limit) throw Error("10 rulesets at most");
        list.push(item);
        refresh();
      },
      ["delete" + noun](rank: number) {
        if (get(rank)) list.splice(list.indexOf(get(rank) as Ranked), 1);
        refresh();
      },
    }) as Owner;
  };

  const findComponent = (id: string): ScriptComponent | null => {
    const element = document.getElementById(id) as ScriptComponent | null;
    if (element && !element.rulesets) components.push(manage(element, "rulesets", "Ruleset", [], 10));
    return element;
  };

  return {
    refresh,
    getComponent: (id, wait) => (wait ? mounted.then(() => findComponent(id)) : findComponent(id)),
    createVisibilityRuleset(init) {
      const modifyRule: VisibilityRuleset["modifyRule"] = (rank, changes) => {
        Object.assign(ruleset.getRule(rank) || {}, changes);
        refresh();
      };
      const ruleset = manage<VisibilityRuleset>({ ...init, modifyRule }, "rules", "Rule", [...(init.rules || [])]);
      return ruleset;
    },
  };
};
