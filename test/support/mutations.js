// Changes to a document: to its structure, and to its bytes. Each is plain data, so that fast-check can shrink it.
import fc from "fast-check";
import { placesIn, sources } from "./corpus.js";
import { hostileText, INHERITED_NAMES } from "./hostile.js";
import { anyIndex, at } from "./property.js";

const donors = Object.values(sources).flatMap((source) => placesIn(JSON.parse(source)));
const donorsByKey = new Map();
for (const donor of donors) donorsByKey.set(donor.key, [...(donorsByKey.get(donor.key) ?? []), donor]);

const FIELDS = ["theme", "user", "variables", "products", "products.selected", "widget", "state.globalData", "device"];

const oddValue = fc.oneof(
  fc.constantFrom(null, true, false, "", " ", [], {}, [[]], [null], [{}], 0, -1, 0.5, 1e-9, 1e21, 1e308, 2 ** 32),
  fc.constantFrom(...INHERITED_NAMES),
  fc
    .tuple(fc.constantFrom(...FIELDS), fc.constantFrom(...INHERITED_NAMES, ""))
    .map((path) => `{{ ${path.join(".")} }}`),
  fc.constantFrom("{{ a }}", "{{ theme.primary }}", "{{ products.selected.label }}", "{{", "}}", "**", "%", "1:0"),
  hostileText,
  fc.jsonValue({ maxDepth: 2 }),
);

const put = (parent, key, value) =>
  Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });

const remove = ({ parent, key }) => (Array.isArray(parent) ? parent.splice(key, 1) : delete parent[key]);
const add = (parent, key, value) => (Array.isArray(parent) ? parent.push(value) : put(parent, key, value));

const EDITS = {
  remove,
  replace: ({ parent, key }, { odd }) => put(parent, key, structuredClone(odd)),
  wrap: ({ parent, key, value }) => put(parent, key, [value]),
  repeat: ({ parent, key, value }) => add(parent, `${key}2`, structuredClone(value)),
  extend: ({ parent, key, value }, { odd }) =>
    put(parent, key, typeof value === "string" ? value + print(odd) : -value),
  rename(place, { odd }) {
    remove(place);
    add(place.parent, print(odd), place.value);
  },
  /** Keeps the references to an id, a slot or a key whole. */
  renameEverywhere({ key, value }, { odd }, places) {
    const name = typeof value === "string" ? value : key;
    for (const place of places) {
      if (place.value === name) put(place.parent, place.key, print(odd));
      if (place.key === name && !Array.isArray(place.parent)) EDITS.rename(place, { odd });
    }
  },
  /** What another document has under the same key is often valid here, and so reaches the later stages. */
  swap: ({ parent, key }, { donor }) =>
    put(parent, key, structuredClone(at(donorsByKey.get(key) ?? donors, donor).value)),
  /** Adds a key that an object like this one has elsewhere. */
  graft({ parent, key }, { donor }) {
    const [name, value] = at(Object.entries(at(donorsByKey.get(key) ?? donors, donor).parent), donor >> 10);
    add(parent, name, structuredClone(value));
  },
};

const print = (value) => (typeof value === "string" ? value : JSON.stringify(value));

export const structuralEdit = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS), "swap", "graft"),
  place: anyIndex,
  donor: anyIndex,
  odd: oddValue,
});

export function editStructure(source, edits) {
  const document = JSON.parse(source);
  for (const edit of edits) {
    const places = placesIn(document);
    if (places.length) EDITS[edit.kind](at(places, edit.place), edit, places);
  }
  return document;
}

const SYNTAX = [...'{}[]",:\\\n\t-.e0', "/*", "//", "null", "1e999", "\\u", "\\ud800", "\\u0000", "\ufeff", "“", "{{"];

export const byteEdit = fc.record({
  place: anyIndex,
  cut: fc.constantFrom(0, 0, 1, 1, 2, 30, Number.POSITIVE_INFINITY),
  insert: fc.oneof(fc.constantFrom("", ...SYNTAX), fc.uint8Array({ maxLength: 3 })),
});

export const ENCODINGS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "utf-16le": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};

export const editBytes = (original, edits) =>
  edits.reduce((bytes, { place, cut, insert }) => {
    const start = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(insert), bytes.subarray(start + cut)]);
  }, original);
