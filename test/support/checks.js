// A paywall that passes every check, and a way to stand where a warning's context says.
import { compile, validate } from "paywall-press";
import { button, openHtml, PRODUCTS, picker } from "./paywall.js";

export const LINKS = {
  restore: { text: "Restore", action: "restore" },
  terms: { text: "Terms", action: "open_url", url: "https://example.com/t" },
  privacy: { text: "Privacy", action: "open_url", url: "https://example.com/p" },
};

export const legal = (links = Object.values(LINKS), more) => ({
  type: "link_row",
  id: "legal",
  props: { links },
  ...more,
});

/** A sound paywall with these components added. */
export const sound = (components = [], more) => ({
  products: PRODUCTS,
  components: [...components, picker(), button("cta"), legal()],
  ...more,
});

export const selling = (components, more) => ({ products: PRODUCTS, components, ...more });

export const codes = (document) => validate(document).map(({ code }) => code);

/** Opens the page as the user of a warning's context. */
export function reproduce(document, { device, user, products, store, variables, selected }) {
  const page = openHtml(compile(document).html, { context: null, products: store, variables });
  if (device)
    page.window.dispatchEvent(new page.window.CustomEvent("setContext", { detail: { device, user, products } }));
  page.wait(3000);
  if (selected) page.tap(selected);
  return page;
}
