import { validate } from "paywall-press";
import { expect, test } from "vitest";
import { codes, reproduce, sound } from "../support/checks.js";
import { button, PRODUCTS, text, when } from "../support/paywall.js";

const price = (slot, field = "price") => `{{ products.${slot}.${field} }}`;
const buying = (product, subtitle) => sound([button("buy", { product, subtitle })]);
const saying = (words, more) => sound([text("note", words, more)]);

test.each([
  ["selected", price("secondary")],
  ["secondary", price("selected")],
  ["primary", price("secondary", "price_per_week")],
])("a button that buys %s and shows %s is reported, with a user who is misled", (product, subtitle) => {
  const document = buying(product, subtitle);
  const found = validate(document);
  expect(found).toMatchObject([{ code: "wrong-price", path: "components[0].props.subtitle" }]);
  const page = reproduce(document, found[0].context);
  page.tap("buy");
  const yearly = page.sent("makePurchase")[0].productId === "com.app.yearly";
  expect(page.text("buy")).not.toContain(yearly ? "$49.99" : "$9.99");
});

test("so is a card, by the texts inside it", () => {
  const card = (slot) =>
    sound([
      { type: "stack", props: { action: "purchase", product: "primary" }, children: [text("cost", price(slot))] },
    ]);
  expect([codes(card("secondary")), codes(card("primary"))]).toEqual([["wrong-price"], []]);
});

test("and not a button that shows its own price, alone or beside another", () => {
  expect(codes(buying("selected", price("selected")))).toEqual([]);
  expect(codes(buying("primary", `${price("primary")}, not ${price("secondary", "price_per_year")}`))).toEqual([]);
  const whileChosen = { condition: when("products.selected.slot", "is", "primary") };
  expect(codes(sound([button("buy", { subtitle: price("primary") }, whileChosen)]))).toEqual([]);
});

test("a typed period that a product's name contradicts", () => {
  const document = saying(`${price("selected")} per month`);
  const found = validate(document);
  expect(found).toMatchObject([{ code: "wrong-price" }]);
  expect(reproduce(document, found[0].context).text("note")).toBe("$49.99 per month");
  expect(codes(saying(`${price("secondary")}/yr`))).toEqual(["wrong-price"]);
});

test.each([
  [`${price("primary")} a year`],
  [`${price("selected", "price_per_month")} per month, billed ${price("primary")}/yr`],
  [`${price("selected")} per ${price("selected", "period")}`],
  [`${price("selected")} per month`, { condition: when("products.selected.slot", "is", "secondary") }],
])("and not %s", (words, more) => expect(codes(saying(words, more))).toEqual([]));

test("two slots with one product id", () => {
  const products = [PRODUCTS[0], { ...PRODUCTS[1], product_id: PRODUCTS[0].product_id }];
  expect(validate(sound([], { products }))).toMatchObject([{ code: "wrong-price", path: "products[1]" }]);
});

test("a restore button that buys", () => {
  expect(codes(sound([button("again", { text: "Restore purchases" })]))).toEqual(["wrong-action"]);
  expect(codes(sound([button("again", { text: "Restore purchases", action: "restore" })]))).toEqual([]);
  expect(codes(sound([button("again", { text: "Restore my photos" })]))).toEqual([]);
});
