import fc from "fast-check";
import { expect, test } from "vitest";
import { open, PRODUCTS, rule, when } from "../support/paywall.js";
import { holds } from "../support/property.js";

const COMPONENTS = 300;
const RULES = 1000;
const VARIABLES = 37;
const VALUES = ["a", "b", "c"];

const BLOCKS = Object.entries({
  typography: { font_size: 31 },
  spacing: { margin_top: 7 },
  border: { border_width: 3 },
  appearance: { opacity: 0.5 },
});

/** Each kind of component with a live text, if it can have one. */
const KINDS = [
  (live) => ["text", { content: live }],
  (live) => ["text", { content: `**${live}** and {{ products.selected.price }}` }],
  (live) => ["cta_button", { text: live }],
  (live) => ["badge", { text: live }],
  (live) => ["toggle", { label: live, linked_product: "secondary" }],
  (live) => ["text_field", { initial_value: live }],
  (live) => ["survey", { question: live, options: ["One", "Two"] }],
  (live) => ["image", { src: "https://example.com/a.png", alt: live }],
  (live) => ["countdown_timer", { duration_seconds: 60, label: live }],
  (live) => ["feature_list", { items: [{ icon: "check", text: live }] }],
  () => ["product_picker", {}],
];

const plans = Array.from({ length: COMPONENTS }, (_, i) => {
  const printed = `v${(i * 5) % VARIABLES}`;
  const [type, props] = KINDS[i % KINDS.length](`{{ ${printed} }}`);
  return { id: `c${i}`, type, props, printed: type === "product_picker" ? undefined : printed, tests: [] };
});
for (let i = 0; i < RULES; i++) plans[i % COMPONENTS].tests.push(when(`v${i % VARIABLES}`, "is", VALUES[i % 3]));

const document = {
  products: PRODUCTS,
  settings: { scroll_enabled: false },
  components: plans.map(({ id, type, props, tests }) => ({
    id,
    type,
    props,
    style_rules: Object.fromEntries(tests.map((each, i) => [BLOCKS[i][0], [rule(each, BLOCKS[i][1])]])),
  })),
};

/** Gives a function that takes the nodes written to since its last call. An observer misses properties like `checked`. */
function watchWrites(window) {
  const written = [];
  const observer = new window.MutationObserver(() => {});
  observer.observe(window.document, { subtree: true, childList: true, attributes: true, characterData: true });
  const nodes = [...window.document.querySelectorAll("*")];
  const prototypes = new Set([window.CharacterData.prototype]);
  for (const node of nodes)
    for (let each = Object.getPrototypeOf(node); each; each = Object.getPrototypeOf(each)) prototypes.add(each);
  for (const prototype of prototypes) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!set || name === "__proto__") continue;
      Object.defineProperty(prototype, name, {
        set(value) {
          written.push(this);
          set.call(this, value);
        },
      });
    }
  }
  return () => [...written.splice(0), ...observer.takeRecords().map(({ target }) => target)];
}

const ownerOf = (node) => (node.parentElement && !node.closest ? node.parentElement : node).closest("[id]")?.id;

test("one variable writes to the components that it changes, and to nothing else, among 300 with 1,000 rules", () => {
  const page = open(document);
  const takeWrites = watchWrites(page.window);
  const values = new Map();
  holds(60, fc.nat(VARIABLES), fc.constantFrom(...VALUES, "other"), (index, value) => {
    const name = `v${index}`;
    const before = values.get(name);
    values.set(name, value);
    page.window.noCodesSetVariable(name, value);
    const changes = ({ printed, tests }) =>
      printed === name || tests.some((each) => each.field === name && [before, value].includes(each.value));
    const expected = before === value ? [] : plans.filter(changes).map(({ id }) => id);
    expect([...new Set(takeWrites().map(ownerOf))].sort()).toEqual(expected.sort());
  });
});

test("the watch sees a write that leaves no mutation", () => {
  const page = open([{ type: "text_field", id: "field" }]);
  const takeWrites = watchWrites(page.window);
  page.find("field").value = "";
  expect(takeWrites().map(ownerOf)).toEqual(["field"]);
});
