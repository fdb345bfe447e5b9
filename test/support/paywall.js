// Short ways to write a document and to open its page.
import { readFileSync } from "node:fs";
import { compile, validate } from "paywall-press";
import { openPaywall } from "paywall-press/testing";
import { expect, onTestFinished } from "vitest";

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export const PRODUCTS = [
  { slot: "primary", label: "Yearly", product_id: "com.app.yearly" },
  { slot: "secondary", label: "Monthly", product_id: "com.app.monthly" },
];

export const text = (id, content, more) => ({ type: "text", id, props: { content }, ...more });
export const button = (id, props, more) => ({ type: "cta_button", id, props: { text: id, ...props }, ...more });
export const picker = (props) => ({ type: "product_picker", id: "plans", props });
export const when = (field, operator, value) => ({ field, operator, value });
export const rule = (test, style) => ({ when: test, style });

/** A list stands for a document with those components and two products. */
export const documentOf = (given) => (Array.isArray(given) ? { products: PRODUCTS, components: given } : given);

/** Opens a page, and fails the test if its script throws. */
export function openHtml(html, { throws, ...options } = {}) {
  const page = openPaywall(html, options);
  onTestFinished(() => {
    page.close();
    if (!throws) expect(page.errors).toEqual([]);
  });
  return page;
}

export const open = (given, options, compileOptions) =>
  openHtml(compile(documentOf(given), compileOptions).html, options);

export const faults = (given, options) => validate(documentOf(given), options);
export const errors = (given, options) => faults(given, options).filter((each) => each.severity === "error");
export const types = (page) =>
  page.messages.map((message) => message.type).filter((type) => type !== "screenAnalytics");
export const events = (page, type) => page.sent("screenAnalytics").filter((event) => event.type === type);
