// Who opens the page: what an agent may say about them, and the simulated host that follows from it.
import { z } from "zod";
import { Failure } from "../../cli/failure.js";
import { camelCase, DEVICE_FIELDS, USER_FIELDS } from "../../logic/fields.js";
import { type Slot, UNITS } from "../../logic/prices.js";
import { type Data, isTrue, lookup, print } from "../../logic/values.js";
import { quote, suggest } from "../../model/diagnostics.js";
import { scalar } from "../../model/schema/values.js";
import { offersOf, SAMPLE_CURRENCIES, type Store } from "../../states/samples.js";
import { offerOf, storeFor } from "../../states/situation.js";
import type { OpenOptions } from "../../testing/index.js";

const data = z.record(z.string(), z.unknown());

const context = z.strictObject({
  device: data
    .optional()
    .describe('Such as {"platform": "Android", "osVersion": "14", "theme": "dark", "country": "DE"}.'),
  user: data
    .optional()
    .describe('Such as {"daysSinceInstall": 3, "entitlements": ["pro"], "properties": {"name": "Ada"}}.'),
  products: data
    .optional()
    .describe('Offers by product id, such as {"yearly": {"hasIntro": "true", "introType": "free_trial"}}.'),
  variables: z.record(z.string(), scalar.nullable()).optional().describe("Custom variables that the app sets."),
  selected: z.string().optional().describe("The slot or product id of the selected plan."),
  screen: z.string().optional().describe("The id of the screen to show."),
});

const storeProduct = z.looseObject({
  price: z.number().min(0),
  currency_code: z.string().regex(/^[A-Za-z]{3}$/, "Write a code such as USD."),
  period_unit: z.enum(UNITS).optional().describe("Absent for a one-time purchase."),
  period_unit_count: z.int().min(1).optional(),
  payment_mode: z.string().optional().describe("For an intro offer: trial, pay_up_front or pay_as_you_go."),
  intro_price: z.number().min(0).optional(),
  intro_period_unit: z.enum(UNITS).optional(),
  intro_period_unit_count: z.int().min(1).optional(),
  intro_number_of_periods: z.int().min(1).optional(),
});

const step = z.union(
  [
    z.strictObject({ tap: z.string().describe("A component's id, a plan's slot or a control's label.") }),
    z.strictObject({ type: z.string().describe("A text field's id."), text: z.string() }),
    z.strictObject({ wait_ms: z.int().min(0).max(120_000) }),
    z.strictObject({ finish: z.enum(["success", "failure"]).describe("Ends the purchase or restore under way.") }),
  ],
  'A step is {"tap"}, {"type", "text"}, {"wait_ms"} up to 120000, or {"finish"}: "success" or "failure".',
);

export const visitInput = {
  context: context
    .nullable()
    .optional()
    .describe(
      "The user, laid over the default one. A diagnostic's context fits as it is. null is an old SDK, which sends none.",
    ),
  eligible: z.boolean().optional().describe("false for a user who has had their trial."),
  locale: z
    .string()
    .optional()
    .describe("The device's locale, such as de_DE. It picks the language and formats prices."),
  store: z
    .record(z.string(), storeProduct.nullable())
    .nullable()
    .optional()
    .describe(
      "Products by slot or id, in place of the samples. A null product is one that the store lacks; null for all is a store that never answers.",
    ),
  currency: z.enum(Object.keys(SAMPLE_CURRENCIES)).optional().describe("Of the sample prices. USD by default."),
  steps: z.array(step).max(30).optional().describe("What the user does before the page is read."),
};

export type Visitor = z.output<z.ZodObject<typeof visitInput>>;
export type Step = z.output<typeof step>;

export function indexOfProduct(name: string, slots: Slot[], where: string): number {
  const index = [0, 1].map((part) => slots.findIndex((slot) => slot[part] === name)).find((each) => each >= 0);
  if (index === undefined)
    throw new Failure(`${where}: unknown product ${quote(name)}. ${suggest(name, [...new Set(slots.flat())])}`);
  return index;
}

/** Documents write `os_version`, and hosts `osVersion`. An agent may well write either. */
const asHostWrites = (section: Data = {}, known: object): Data =>
  Object.fromEntries(
    Object.entries(section).map(([key, value]) => [Object.hasOwn(known, key) ? camelCase(key) : key, value]),
  );

function storeOf({ store, context, currency }: Visitor, slots: Slot[], android: boolean): Store {
  // A sample gets the offer that the context speaks of, or the page would have nothing to say about it.
  const offers = slots.flatMap(([slot, id]) => {
    const type = lookup(context?.products, id, "introType");
    return type ? [[offerOf(slot), print(type)]] : [];
  });
  const products = new Map(Object.entries(storeFor(Object.fromEntries(offers), slots, 0, {}, { android, currency })));
  for (const [name, product] of Object.entries(store ?? {})) {
    const [, id] = slots[indexOfProduct(name, slots, "store")] as Slot;
    if (product) products.set(id, { id, ...(product.period_unit && { period_unit_count: 1 }), ...product });
    else products.delete(id);
  }
  return Object.fromEntries(products);
}

export function hostFor(visitor: Visitor, slots: Slot[]): OpenOptions {
  const { context, locale } = visitor;
  const device = { ...asHostWrites(context?.device, DEVICE_FIELDS), ...(locale && { locale }) } as Data;
  const android = print(device.platform).toLowerCase() === "android";
  const store = storeOf(visitor, slots, android);
  const eligible = visitor.eligible ?? isTrue(context?.products?.hasAnyIntro ?? true);
  const variables = Object.entries(context?.variables ?? {}).filter(([, value]) => value !== null);
  return {
    platform: android ? "android" : "ios",
    products: visitor.store === null ? null : store,
    eligible,
    variables: Object.fromEntries(variables) as OpenOptions["variables"],
    context:
      context === null
        ? null
        : {
            device,
            user: asHostWrites(context?.user, USER_FIELDS),
            products: context?.products && { ...offersOf(store, eligible), ...context.products },
          },
  };
}
