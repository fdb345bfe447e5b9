// A page as it looks from outside, with nothing known of how it was made.
import { openPaywall } from "paywall-press/testing";
import { expect } from "vitest";

/** After every deadline that a document names, so that a countdown to one stands still. */
const NOW = Date.UTC(2100, 0);

/** Gives what `use` makes of the open page, which must not have thrown. */
export function visit(html, options, use) {
  const page = openPaywall(html, { now: NOW, ...options });
  try {
    const result = use(page);
    expect(page.errors).toEqual([]);
    return result;
  } finally {
    page.close();
  }
}

const elementsOf = (document) => [...document.querySelectorAll("*")];

const outlineOfRule = (rule) => [
  rule.selectorText ?? rule.conditionText ?? rule.name ?? rule.keyText,
  Array.from(rule.style ?? []).join(),
  ...Array.from(rule.cssRules ?? [], outlineOfRule),
];

/** The elements, the names of their attributes, and the CSS rules with the names of their properties. */
export const structureOf = (document) => ({
  elements: elementsOf(document).map((element) =>
    [
      element.tagName,
      element.childElementCount,
      ...element.getAttributeNames().sort(),
      // A live value that is not fit for its property leaves its variable empty.
      ...Array.from(element.style ?? []).filter((name) => !/^--v\d+$/.test(name)),
    ].join(" "),
  ),
  rules: [...document.styleSheets].flatMap((sheet) => Array.from(sheet.cssRules, outlineOfRule)),
  policy: document.querySelector("meta[http-equiv]").content,
});

const TEXT_ATTRIBUTES = ["id", "name", "alt", "placeholder", "aria-label", "data-slot", "data-view"];

const TYPED = "In a field: ";

/** The texts with `word` replaced. A field, being one line, drops the line breaks of what it is given. */
export const replacing = (texts, word, replacement) =>
  texts.map((text) => text.split(word).join(text.startsWith(TYPED) ? replacement.replace(/[\r\n]/g, "") : replacement));

/** Every text that a person, a screen reader or a host's script can read. */
export const textsOf = (document) =>
  elementsOf(document)
    .filter((element) => !element.matches("script,style"))
    .flatMap((element) => [
      ...[...element.childNodes].filter((node) => node.nodeType === node.TEXT_NODE).map((node) => node.data),
      ...TEXT_ATTRIBUTES.map((name) => element.getAttribute(name)),
      element.tagName === "INPUT" && `${TYPED}${element.value}`,
    ])
    .filter(Boolean);

/** All that a page holds, a line for each element. */
export const stateOf = (document) =>
  elementsOf(document)
    .filter((element) => !element.matches("script,style"))
    .map((element) =>
      [
        element.tagName,
        ...[...element.attributes]
          .map(({ name, value }) => `${name}=${name === "class" ? [...element.classList].sort() : value}`)
          .sort(),
        ...(element.tagName === "INPUT" ? [element.checked, element.value] : []),
        ...[...element.childNodes].map((node) => node.data ?? "<>"),
      ].join(" "),
    );

/** Taps every control, hidden ones too. */
export function tapEverything(page) {
  for (const control of page.document.querySelectorAll("button,[role=button],label")) control.click();
}

/** What the page has told its host, apart from links, which are encoded, and the random ids of events. */
export const saidBy = (page) =>
  page.messages
    .filter(({ type }) => !["getContext", "url", "deeplink"].includes(type))
    .flatMap(({ type, parameters: { event_id, ...rest } }) => [type, ...Object.values(rest).flat().map(String)]);

/** The scheme and the host of each address that the page loads or opens. */
export const originsOf = (page) =>
  [
    ...[...page.document.querySelectorAll("[src],[poster]")].flatMap((each) => [each.src, each.poster]),
    ...page.sent("url").map(({ url }) => url),
    ...page.sent("deeplink").map(({ deeplink }) => deeplink),
  ]
    .filter(Boolean)
    .map((url) => (URL.canParse(url) ? `${new URL(url).protocol} ${new URL(url).origin}` : /^\w*:?/.exec(url)[0]));

export const dispatch = ({ window }, name, data) =>
  window.dispatchEvent(new window.CustomEvent(name, { detail: window.JSON.parse(JSON.stringify({ data })) }));
