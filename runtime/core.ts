// The script in every page: it asks the host, keeps the scope, writes what changed, and says when to show.
// It runs in <head>, so the questions leave before the markup and its inlined pictures have been parsed.
import { coreOperators, evaluate } from "../src/logic/expression.js";
import { applyContext, type Scope } from "../src/logic/scope.js";
import { type Data, lookup, print } from "../src/logic/values.js";
import type { Bindings, Plan } from "../src/model/plan.js";
import { findHost, listen } from "./host.js";
import { media } from "./media.js";
import type { Hook, Page, Part } from "./page.js";
import { createRulesets } from "./rulesets.js";

// The protocol allows 3 s in all and 1 s for the context. Timers fire late, never early, hence the margin.
const WAIT_IN_ALL = 2950;
const WAIT_FOR_CONTEXT = 950;

const setAttribute = (element: Element, value: unknown, name: string): void =>
  value === false || value == null
    ? element.removeAttribute(name)
    : element.setAttribute(name, value === true ? "" : (value as string));

const callAll = (hooks: Hook[]): unknown => hooks.map((hook) => hook());

export default (plan: Plan, parts: Part[]): void => {
  const scope = plan.scope as unknown as Scope;
  const post = findHost();
  const hasProducts = plan.slots.length;
  const prefersDark = media("(prefers-color-scheme:dark)");
  /** Each bound element with its bindings, and the values last written, as JSON. Undefined until mounted. */
  let bound: [HTMLElement, Bindings, Data][] | undefined;
  let hostTheme: unknown;
  let waitedOut: boolean;
  let shown: boolean;
  let latestTap: Event;
  let markMounted: Hook;

  const send: Page["send"] = (type, parameters = {}) => {
    if (post) post({ eventType: "action", data: { type, parameters } });
    // With no host, the two messages that name their parameter after themselves, `url` and `deeplink`, open here.
    else if (parameters[type]) open(parameters[type] as string, "_blank", "noopener");
  };
  const track: Page["track"] = (type, fields) =>
    send("screenAnalytics", { type, event_id: Date.now() + "-" + Math.random(), ...fields });
  const askContext = (): unknown => send("getContext", { variables: plan.asks });
  const ask = (): void => {
    if (hasProducts) send("getProducts", { productIds: plan.slots.map((slot) => slot[1]) });
    askContext();
  };
  const run = (expr: unknown): unknown => evaluate(expr, page.operators);

  const update = (): void => {
    if (!bound) return;
    // A forced theme wins, since hosts report the system's even then.
    const theme = [window.noCodesTheme, hostTheme, prefersDark && prefersDark.matches && "dark", "light"].find(
      (name) => name === "dark" || name === "light",
    );
    scope.ready = !post || waitedOut || !!((scope.user || !plan.waits) && (scope.store || !hasProducts));
    scope.dark = theme === "dark";
    if (scope.device) scope.device.theme = theme;
    callAll(page.beforeUpdate);
    scope.failed = post && scope.ready && !scope.stocked;
    for (const [element, bindings, written] of bound) {
      for (const key in bindings) {
        if (key === "tap") continue;
        const value = run(bindings[key]);
        const json = JSON.stringify([value]);
        if (written[key] !== json) {
          written[key] = json;
          (page.setters[key] || setAttribute)(element as never, value as never, key);
        }
      }
    }
    callAll(page.afterUpdate);
    api.refresh();
    if (scope.ready && !shown) {
      shown = true;
      send("showScreen");
      callAll(page.onShow);
    }
  };

  const stopWaiting = (): void => {
    waitedOut = true;
    update();
  };
  // A computed key adds `__proto__` as a name like any other, which an assignment would not.
  const setVariable = (name: string, value: unknown): void => {
    scope.variables = { ...scope.variables, [name]: value };
    update();
  };
  const setTheme = (context: unknown): void => {
    hostTheme = lookup(context, "device", "theme") || hostTheme;
    update();
  };

  const page: Page = {
    plan,
    scope,
    hasHost: post,
    operators: {
      ...coreOperators(scope),
      send: (type: string, key?: string, value?: unknown) => send(type, (key && { [key]: value }) as Data),
      set: setVariable,
      ask,
    },
    setters: {
      text: (element: Element, text: unknown) => {
        element.textContent = print(text);
      },
      checked: (input: HTMLInputElement, checked: boolean) => {
        input.checked = checked;
      },
    },
    beforeUpdate: [],
    afterUpdate: [],
    onShow: [],
    send,
    track,
    listen,
    askContext,
    run,
    update,
  };

  const api = {
    ...createRulesets(new Promise((resolve) => (markMounted = resolve as Hook))),
    _: scope,
    registerView() {},
    mount() {
      bound = [...document.querySelectorAll<HTMLElement>("[data-p]")].map((element, i) => {
        const bindings = plan.bindings[(element.dataset.p || i) as number] as Bindings;
        if (bindings.tap) {
          element.onclick = (event) => {
            // A tap belongs to the innermost element that wants it.
            if (event === latestTap) return;
            latestTap = event;
            page.tapped = element;
            run(bindings.tap);
            update();
          };
        }
        return [element, bindings, {}];
      });
      markMounted();
      update();
    },
  };

  window.paywall = window.trynow = api;
  window.noCodesSetVariable = setVariable;
  listen("noCodesSetVariable", (data) => setVariable(print(lookup(data, "name")), lookup(data, "value")));
  listen("noCodesContextUpdate", (data) => setTheme(data || window.noCodesContext));
  listen("setContext", (context) => {
    applyContext(scope, context);
    setTheme(context);
  });
  listen("setProducts", (store) => {
    scope.store = store || {};
    setTimeout(stopWaiting, WAIT_FOR_CONTEXT);
    update();
  });
  if (!post)
    scope.device = {
      platform: "web",
      locale: navigator.language.replace(/-/g, "_"),
      language: navigator.language.replace(/-.*/, ""),
    };
  if (prefersDark) prefersDark.addListener(update);
  parts.map((part) => part(page));
  ask();
  if (plan.loader) send("purchaseLoaderPresent");
  setTimeout(stopWaiting, hasProducts ? WAIT_IN_ALL : WAIT_FOR_CONTEXT);
};
