import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt, placesIn, sources } from "../support/corpus.js";
import { hostileValue, INHERITED_NAMES } from "../support/hostile.js";
import {
  dispatch,
  originsOf,
  replacing,
  saidBy,
  structureOf,
  tapEverything,
  textsOf,
  visit,
} from "../support/outside.js";
import { open, picker, text } from "../support/paywall.js";
import { anyIndex, at, holds } from "../support/property.js";

const HARMLESS = "zq-harmless-qz";
const SILENT = { products: null, context: null };
const NAMES = ["fixtures/rare-fields.json", "fixtures/rare-flow-fields.json"];

const keyed = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]));
const DEVICE = ["platform", "osVersion", "language", "locale", "appVersion", "theme", "country"];
const STORE = ["id", "store_id", "title", "price", "currency_code", "currency_symbol", "period_unit"];
const INTRO = ["period_unit_count", "payment_mode", "intro_price_type", "intro_price", "intro_period_unit"];
const FINISHED = ["price", "period", "period_label", "trial_period", "trial_price", "label", "savings_percentage"];

/** Every message of a host, with `text` as each value and as one more key of each object. */
function messagesWith(text, [first, ...others]) {
  const all = (...keys) => keyed([...keys, text], text);
  const priced = { ...all("title"), price: 5, currency_code: "USD", period_unit: "month" };
  return {
    setProducts: { ...keyed([text, ...others], all(...STORE, ...INTRO)), [first]: priced },
    setContext: {
      device: all(...DEVICE),
      user: { ...all("name", "isFirstLaunch", "daysSinceInstall"), entitlements: [text], properties: all("plan") },
      products: { ...keyed([text, ...others], all(...FINISHED, "hasIntro", "introType")), hasAnyIntro: text },
    },
    noCodesContextUpdate: { device: all("theme") },
    variables: all("source", "tint", "size"),
  };
}

function deliver(page, { variables, ...events }) {
  for (const [name, data] of Object.entries(events)) dispatch(page, name, data);
  for (const [name, value] of Object.entries(variables ?? {})) page.window.noCodesSetVariable(name, value);
}

const idsOf = (page) => page.sent("getProducts")[0].productIds;

test.each(NAMES)("any string from a host stays text in %s", (name) => {
  const { html } = attempt(sources[name]);
  const look = (text) =>
    visit(html, { ...SILENT, locale: text, theme: text }, (page) => {
      deliver(page, messagesWith(text, idsOf(page)));
      const before = textsOf(page.document);
      tapEverything(page);
      return {
        structure: [structureOf(page.document), originsOf(page)],
        texts: [...before, ...textsOf(page.document), ...saidBy(page)],
      };
    });
  const twin = look(HARMLESS);
  expect(twin.texts.filter((text) => text.includes(HARMLESS)).length).toBeGreaterThan(5);
  holds(8, hostileValue, (hostile) => {
    const page = look(hostile);
    expect(page.structure).toEqual(twin.structure);
    expect(page.texts).toEqual(replacing(twin.texts, HARMLESS, hostile));
  });
});

test.each(NAMES)("a value of the wrong type anywhere in a message leaves %s working", (name) => {
  const { html } = attempt(sources[name]);
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(null, true, [], 0, -1, 1e308, 1e-320, "Infinity", "month"),
    fc.constantFrom(...INHERITED_NAMES).chain((key) => fc.constantFrom(keyed([key], 1), [keyed([key], 1)])),
  );
  holds(4, fc.array(fc.tuple(anyIndex, odd), { minLength: 20, maxLength: 20 }), (changes) =>
    visit(html, SILENT, (page) => {
      for (const [place, value] of changes) {
        const messages = JSON.parse(JSON.stringify(messagesWith("x", idsOf(page))));
        const { parent, key } = at(placesIn(messages), place);
        parent[key] = value;
        deliver(page, messages);
      }
      tapEverything(page);
      page.wait(3000);
      expect(page.sent("showScreen")).toHaveLength(1);
    }),
  );
});

test.each(NAMES)("an object that cannot be printed, in each place of each message, leaves %s working", (name) => {
  visit(attempt(sources[name]).html, SILENT, (page) => {
    const sound = () => ({ ...messagesWith("x", idsOf(page)), noCodesSetVariable: { name: "source", value: "x" } });
    const faults = placesIn(sound()).flatMap(({ path }, i) => {
      const messages = JSON.parse(JSON.stringify(sound()));
      const { parent, key } = placesIn(messages)[i];
      parent[key] = { toString: 1 };
      deliver(page, messages);
      return page.errors.splice(0).length ? path.join(".") : [];
    });
    expect(faults).toEqual([]);
  });
});

test("a list in place of a finished price is not read as bold runs", () => {
  const context = { products: { primary: { price: ["1", "2"] } } };
  const page = open([text("bold", "**{{ a }}**"), picker()], { context });
  expect(page.find("primary").querySelector(".cost b").innerHTML).toBe("1, 2");
});
