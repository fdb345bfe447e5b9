// A hostile string goes at the end of every kind of field and key that takes it. The page must be the one that a
// harmless word in the same places gives, but for that word.
import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt, placesIn, sources } from "../support/corpus.js";
import { BREAKOUTS, hostileText } from "../support/hostile.js";
import { originsOf, replacing, saidBy, structureOf, tapEverything, textsOf, visit } from "../support/outside.js";
import { button, open, text } from "../support/paywall.js";
import { holds } from "../support/property.js";

const HARMLESS = "zqharmlessqz";

/** One string for each kind of place: a prop of a type of component, or a key of a kind of object. */
function stringsOf(document) {
  const kinds = new Map();
  const owners = new Map();
  for (const { parent, key, value, path } of placesIn(document)) {
    const owner = parent.widgetType ?? parent.actionType ?? parent.type ?? owners.get(parent);
    const within = path.slice(0, -1).findLast((step) => Number.isNaN(+step));
    owners.set(value, owner);
    if (typeof value === "string") kinds.set(key === "id" ? within : `${owner} ${within} ${+key >= 0 || key}`, value);
    if (!Array.isArray(parent) && !kinds.has(`key of ${within}`)) kinds.set(`key of ${within}`, key);
  }
  return [...new Set(kinds.values())];
}

/** Changes each chosen string wherever it stands, so that references to it stay whole. */
function extend(value, chosen, ending) {
  if (typeof value === "string") return chosen.has(value) ? value + ending : value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((member) => extend(member, chosen, ending));
  return Object.fromEntries(Object.entries(value).map((entry) => extend(entry, chosen, ending)));
}

function look(html) {
  expect(html.split("<head>")).toHaveLength(2);
  return visit(html, {}, (page) => {
    expect(page.sent("showScreen")).toHaveLength(1);
    const first = { structure: structureOf(page.document), texts: textsOf(page.document) };
    tapEverything(page);
    return {
      structure: [first.structure, structureOf(page.document), originsOf(page).map((url) => url.split(" ")[0])],
      texts: [...first.texts, ...textsOf(page.document), ...saidBy(page)],
    };
  });
}

const WORST = `zq${BREAKOUTS.join("")}qz`;
const subjects = new Map();

/** A document, its strings that take any text, and its page with the harmless word in each. */
function subject(name) {
  if (!subjects.has(name)) {
    const document = JSON.parse(sources[name]);
    const free = new Set(
      stringsOf(document).filter((string) => attempt(extend(document, new Set([string]), WORST)).html),
    );
    subjects.set(name, { document, free, twin: look(attempt(extend(document, free, HARMLESS)).html) });
  }
  return subjects.get(name);
}

function staysText(name, hostile) {
  const { document, free, twin } = subject(name);
  const { html, diagnostics } = attempt(extend(document, free, hostile));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const page = look(html);
  expect(page.structure).toEqual(twin.structure);
  expect(page.texts).toEqual(replacing(twin.texts, HARMLESS, hostile));
  expect(page.texts.some((text) => text.includes(hostile))).toBe(true);
}

const names = Object.keys(sources);

test.each(names)("all the known breakouts at once stay text in every field and key of %s", (name) =>
  staysText(name, WORST),
);

test("any string stays text in every field and key", () => {
  // Double braces and stars are the author's own syntax.
  const plain = hostileText.filter((text) => !/\{\{|\}\}|\*\*/.test(text)).map((text) => `zq${text}qz`);
  holds(8, fc.constantFrom(...names.filter((name) => name.startsWith("fixtures/"))), plain, staysText);
});

// An HTML parser reads a raw carriage return as a line feed.
test("a carriage return in an id stays one", () => {
  expect(open([text("a\rb", "x")]).document.querySelector("p").id).toBe("a\rb");
});

test("a link may hold the word that marks a live value while it is parsed", () => {
  const url = "https://example.com/xlivevaluex0x";
  const page = open([button("link", { action: "open_url", url })]);
  page.tap("link");
  expect(page.sent("url")).toEqual([{ url }]);
});
