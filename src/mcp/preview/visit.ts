// One user's visit: the page is opened behind the simulated host, brought to the moment asked for, and read.
import { SHORT_NAMES } from "../../../generated/short-names.js";
import { Failure } from "../../cli/failure.js";
import { slotsOf } from "../../compile/plan.js";
import { renderPage } from "../../compile/render.js";
import type { Loaded } from "../../dialects/index.js";
import type { Scope } from "../../logic/scope.js";
import type { Data } from "../../logic/values.js";
import { quote, suggest } from "../../model/diagnostics.js";
import { allComponents, type Paywall } from "../../model/paywall.js";
import { type OpenPaywall, openPaywall } from "../../testing/index.js";
import { capped } from "../tool.js";
import { readPage } from "./reading.js";
import { hostFor, indexOfProduct, type Step, type Visitor } from "./visitor.js";

/** The longest that a page waits for its host. */
const HOST_TIMEOUT = 3000;
const HANDSHAKE = ["getProducts", "getContext", "showScreen", "purchaseLoaderPresent", "screenAnalytics"];

const LONG_NAMES = new Map(Object.entries(SHORT_NAMES).map(([long, short]) => [short, long]));

/** The page's own scope, whose members have short names there. */
const liveScope = (page: OpenPaywall): Data => (page.window as unknown as { paywall: { _: Data } }).paywall._;

const scopeOf = (page: OpenPaywall): Scope =>
  Object.fromEntries(
    Object.entries(liveScope(page)).map(([name, value]) => [LONG_NAMES.get(name) ?? name, value]),
  ) as unknown as Scope;

/** Sets what no host can: the plan and the screen that the user has got to. */
function place(page: OpenPaywall, paywall: Paywall, { selected, screen }: NonNullable<Visitor["context"]>): void {
  const changes: Partial<Scope> = {};
  if (selected !== undefined) changes.wanted = indexOfProduct(selected, slotsOf(paywall), "context.selected");
  if (screen) {
    const ids = paywall.screens.map(({ id }) => id);
    if (!ids.includes(screen))
      throw new Failure(`context.screen: unknown screen ${quote(screen)}. ${suggest(screen, ids.filter(Boolean))}`);
    if (ids.indexOf(screen) !== scopeOf(page).screen)
      Object.assign(changes, { screen: ids.indexOf(screen), entered: true });
  }
  for (const [name, value] of Object.entries(changes)) liveScope(page)[SHORT_NAMES[name] ?? name] = value;
  page.window.dispatchEvent(new page.window.Event("noCodesContextUpdate"));
}

function take(step: Step, page: OpenPaywall): void {
  if ("tap" in step) page.tap(step.tap);
  else if ("wait_ms" in step) page.wait(step.wait_ms);
  else if ("finish" in step) page[step.finish === "success" ? "succeed" : "fail"]();
  else if (page.find(step.type).matches("input")) page.type(step.type, step.text);
  else throw new Error(`${quote(step.type)} is not a text field.`);
}

export function visit(loaded: Required<Loaded>, visitor: Visitor): object {
  const { paywall } = loaded;
  const host = hostFor(visitor, slotsOf(paywall));
  // The page differs from the published one in this alone: components without an id get one, to be found by.
  for (const component of allComponents(paywall)) component.named = true;
  const page = openPaywall(renderPage(paywall), host);
  try {
    if (!page.shown) page.wait(HOST_TIMEOUT);
    place(page, paywall, visitor.context ?? {});
    for (const [i, step] of (visitor.steps ?? []).entries()) {
      try {
        take(step, page);
      } catch (error) {
        throw new Failure(`steps[${i}]: ${(error as Error).message}`);
      }
    }
    const sent = page.messages.filter(({ type }) => !HANDSHAKE.includes(type));
    const samples = slotsOf(paywall).filter((slot) => !slot.some((name) => Object.hasOwn(visitor.store ?? {}, name)));
    return {
      ...readPage(page, loaded, scopeOf(page)),
      ...(visitor.store !== null && samples.length > 0 && { sample_prices: samples.map(([slot]) => slot) }),
      ...(sent.length > 0 && capped("sent_to_app", sent, 50)),
      ...(page.errors.length > 0 && capped("script_errors", page.errors.map(String), 5)),
    };
  } finally {
    page.close();
  }
}
