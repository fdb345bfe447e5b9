// Documents past a limit, and documents within the limits that multiply. Each is made only when it is asked for.
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const keyed = (count, make) => Object.fromEntries(times(count, make));
const page = (components, more) => JSON.stringify({ ...more, components });
const text = (content, more) => ({ type: "text", props: { content }, ...more });
const spacers = (count) => Array(count).fill({ type: "spacer" });
const nest = (levels, wrap, inner) => times(levels, () => 0).reduce(wrap, inner);
const stacked = (levels, inner) => nest(levels, (children) => [{ type: "stack", children }], inner);
const flow = (children, more) =>
  JSON.stringify({
    specVersion: "1.0.0",
    entryPoint: "a",
    screens: { a: { type: "Screen", body: { type: "Renderer", rendererType: "Column", children } } },
    ...more,
  });
const label = (text) => ({ type: "Widget", widgetType: "Text", attributes: { text } });
const column = (children) => [{ type: "Renderer", rendererType: "Column", children }];
const compact = (more) =>
  JSON.stringify({
    id: "a",
    type: "modal",
    header: { title: "a" },
    products: [{ id: "a" }],
    cta: { text: "a" },
    ...more,
  });
const letters = (i) => String.fromCharCode(97 + (i % 26), 97 + (Math.floor(i / 26) % 26));
const code = (i) => `${letters(Math.floor(i / 676) + 107)}-${letters(i)}`;
const locales = (count, texts = {}) => ({ localizations: keyed(count, (i) => [code(i), texts]) });
const test = { field: "a", operator: "exists" };

/** For each limit, as its error names it: documents just past it, and as far past it as the other limits allow. */
export const PAST_LIMIT = {
  "5 MB": {
    "one byte more": () => page([]).padEnd(5 * 2 ** 20 + 1),
    "50 MB of text": () => page([text("x".repeat(5e7))]),
    "100 MB of bytes": () => Buffer.alloc(1e8, " "),
    "an object": () => ({ components: spacers(2e6) }),
    "a 1 MB asset 5,000 times": () => page(Array(5000).fill({ type: "image", props: { src: "a.png" } })),
    "a 1 MB token 5,000 times": () => page(Array(5000).fill(text("{{ theme.a }}")), { theme: { a: "x".repeat(1e6) } }),
  },
  "5,000 components": {
    "one more": () => page(spacers(5001)),
    "one list": () => page(spacers(280_000)),
    "many lists": () => page(times(70, () => ({ type: "stack", children: spacers(4000) }))),
    "many screens": () => JSON.stringify({ screens: times(14_000, (i) => ({ id: `s${i}`, components: spacers(18) })) }),
    "a flow": () => flow(times(20, () => column(Array(3900).fill(label("a")))[0])),
  },
  "32 levels": {
    "one more": () => page(stacked(33, [])),
    "150,000 stacks": () => `{"components":${'[{"type":"stack","children":'.repeat(150_000)}[]${"}]".repeat(150_000)}}`,
    "5 MB of brackets": () => "[".repeat(5e6),
    "an object": () => ({ components: stacked(100_000, []) }),
    "a flow": () => flow(nest(40, column, [])),
  },
  "200 locales": {
    "one more": () => page([], locales(201)),
    "50,000": () => page([], locales(50_000)),
    "a compact document": () => compact(locales(50_000)),
    "a flow": () => flow([], locales(50_000)),
  },
};

const products = (count, label) => ({ products: times(count, (i) => ({ slot: `p${i}`, label: label?.(i) })) });
const pickers = (count) => Array(count).fill({ type: "product_picker" });
const SELECTED = "{{ products.selected.label }}";

export const MULTIPLYING = {
  "5,000 pickers of 100 products": () => page(pickers(5000), products(100)),
  "500 pickers of 100 products": () => page(pickers(500), products(100)),
  "5,000 pickers with a 1 MB label": () =>
    page(
      pickers(5000),
      products(1, () => "x".repeat(1e6)),
    ),
  "a 4 MB savings text for 100 products": () =>
    page([{ type: "product_picker", props: { savings_text: "x".repeat(4e6) } }], products(100)),
  "a 1 MB separator between 5,000 links": () =>
    page([
      {
        type: "link_row",
        props: { separator: "x".repeat(1e6), links: Array(5000).fill({ text: "a", action: "close" }) },
      },
    ]),
  "a 1 MB base URL under 5,000 links": () =>
    page([{ type: "link_row", props: { links: Array(5000).fill({ text: "a", action: "open_url", url: "a" }) } }], {
      settings: { base_url: `https://example.com/${"x".repeat(1e6)}/` },
    }),
  "a 1 MB id on a survey of 5,000 options": () =>
    page([{ type: "survey", id: "x".repeat(1e6), props: { question: "a", options: times(5000, String) } }]),
  "a 1 MB font name in 5,000 styles": () =>
    page(
      times(5000, (i) => text("a", { style: { font_family: "display", font_size: i + 1 } })),
      {
        theme: { font_families: { display: "x".repeat(1e6) } },
      },
    ),
  "a 1 MB built-in word in 5,000 pickers": () =>
    page(pickers(5000), { ...products(1), ...locales(1, { "ui.plans": "x".repeat(1e6) }) }),
  "200 locales that fall back to a 1 MB text": () =>
    page([text("a", { id: "a" })], {
      localizations: { de: { "a.content": "x".repeat(1e6) }, ...keyed(198, (i) => [code(i), {}]) },
    }),
  "200 locales of 5,000 texts": () =>
    page(
      times(5000, (i) => text("a", { id: `t${i}` })),
      locales(199, { "t0.content": "b" }),
    ),
  "200 locales of 1,200 translated texts": () =>
    page(
      times(5000, (i) => text("a", { id: `t${i}` })),
      locales(
        199,
        keyed(1200, (i) => [`t${i}.content`, "b"]),
      ),
    ),
  "200 locales of 50 pickers": () => page(pickers(50), { ...products(100), ...locales(199) }),
  "200,000 features": () =>
    page(Array(10).fill({ type: "feature_list", props: { items: Array(20_000).fill({ text: "a" }) } })),
  "a chain of 20,000 tokens": () =>
    page([text("{{ theme.t0 }}")], {
      theme: keyed(20_000, (i) => [`t${i}`, i < 19_999 ? `{{ theme.t${i + 1} }}` : "a"]),
    }),
  "tokens that double 40 times": () =>
    page([text("{{ theme.t0 }}")], {
      theme: keyed(41, (i) => [`t${i}`, i < 40 ? `{{ theme.t${i + 1} }}`.repeat(2) : "a"]),
    }),
  "labels that double 100 times": () =>
    page(
      [text(SELECTED)],
      products(100, (i) => (i ? `{{ products.p${i - 1}.label }}`.repeat(2) : "a")),
    ),
  "100 labels that name the selected label": () =>
    page(
      [text(SELECTED)],
      products(100, () => SELECTED),
    ),
  "a text of 900,000 expressions": () => page([text("{{a}}".repeat(900_000))]),
  "a text of 1,500,000 bold marks": () => page([text("a**".repeat(1_500_000))]),
  "a 5 MB fallback": () => page([text(`{{ a | default: "${"x".repeat(5e6)}" }}`)]),
  "60,000 style rules": () =>
    page(
      times(3000, (i) =>
        text("a", { style_rules: { size: times(20, (k) => ({ when: test, style: { width: i * 20 + k } })) } }),
      ),
    ),
  "1,500,000 empty objects in metadata": () => page([], { metadata: times(80, () => Array(19_000).fill({})), x: 1 }),
  "300,000 unknown keys": () =>
    page(
      [],
      keyed(300_000, (i) => [`k${i}`, 0]),
    ),
  "300,000 unknown translation keys": () =>
    page(
      times(1000, (i) => text("a", { id: `t${i}` })),
      locales(
        1,
        keyed(300_000, (i) => [`k${i}`, "a"]),
      ),
    ),
  "formulas nested 300 deep": () => flow(Array(2000).fill(label(`${"{{!".repeat(300)}a${"}}".repeat(300)}`))),
  "a formula that names its own bindings": () =>
    flow([label(nest(30, (inner) => `{{${inner}+$binding$0$+$binding$0$}}`, "{{a}}"))]),
  "20,000 rules": () =>
    flow([label("a")], {
      actions: { a: { type: "Action", actionType: "Close" } },
      rules: keyed(20_000, (i) => [`r${i}`, { type: "Rule", condition: `{{a}} > ${i}`, actionIds: ["a"] }]),
    }),
};
