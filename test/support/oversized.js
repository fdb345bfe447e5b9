// Documents past a limit, and large documents within the limits. Each is made only when it is asked for.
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
    name: "a",
    products: [{ id: "a", label: "a" }],
    cta: { text: "a" },
    ...more,
  });
const letters = (i) => String.fromCharCode(97 + (i % 26), 97 + (Math.floor(i / 26) % 26));
const code = (i) => `${letters(Math.floor(i / 676) + 107)}-${letters(i)}`;
const locales = (count, texts = {}) => ({ localizations: keyed(count, (i) => [code(i), texts]) });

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
    "many screens": () => JSON.stringify({ screens: times(2000, (i) => ({ id: `s${i}`, components: spacers(18) })) }),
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

/** Within the limits, but as large as a document can be in one direction. */
export const CROWDED = {
  "200 locales of 5,000 texts": () =>
    page(
      times(5000, (i) => text("a", { id: `t${i}` })),
      locales(199, { "t0.content": "b" }),
    ),
  "200,000 features": () =>
    page(Array(10).fill({ type: "feature_list", props: { items: Array(20_000).fill({ text: "a" }) } })),
  "1,500,000 empty objects and a warning": () => page([], { metadata: times(80, () => Array(19_000).fill({})) }),
};
