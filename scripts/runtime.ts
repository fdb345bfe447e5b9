// Bundles the runtime's core and each of its parts into one JavaScript function.
import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { minify } from "terser";

/** Members that only our own code names: of the page, the plan and the scope. One cache keeps their short names alike. */
const INTERNAL = [
  "operators setters beforeUpdate afterUpdate onShow hasHost periodWords listen askContext plan scope track update tapped",
  "bindings slots asks waits loader closeDelay",
  "products stocked chosen wanted offers store failed dark widget screen selected isMonthly monthly amount span lifetime patterns ready",
].join(" ");

/** Each bundle is a function of `$`. For a part that is the page; for a core it is the plan, and `_` holds the parts. */
const CORES = {
  // Nearly every page sells something. Bundled with the core, these parts share its helpers instead of repeating them.
  shop: `
    import core from "./core.js";
    import prices from "./parts/prices.js";
    import purchase from "./parts/purchase.js";
    core($, [prices, purchase, ..._]);`,
  core: 'import core from "./core.js"; core($, _);',
};

const namesFrom = (letters: string): { get: (n: number) => string } => ({
  get: (n) => (letters[Math.floor(n / letters.length) - 1] ?? "") + letters[n % letters.length],
});

/**
 * Gzip rewards repetition, so helpers keep rare letters and every function's own names start from the same ones. Any
 * order of the letters works; these are chosen for the smallest gzipped reference page.
 */
const HELPER_NAMES = namesFrom("wvfIAPphyisxeCBmzYERMNLFTDGHUbVKJQXWZltrakonqgdcujSO");
const LOCAL_NAMES = namesFrom("eatonrildsfEmbhpycIvukgjqzCSRPxOTAwMNLDBFGHUVWKJQXYZ");

/** Terser inlines what is used once. */
async function shrink(statements: string): Promise<string> {
  const inlined = await minify(statements, {
    ecma: 2019,
    toplevel: true,
    compress: { passes: 3, pure_getters: true, unsafe_arrows: true, unsafe_methods: true },
    mangle: { nth_identifier: HELPER_NAMES },
  });
  const { code = "" } = await minify(inlined.code ?? "", { ecma: 2019, mangle: { nth_identifier: LOCAL_NAMES } });
  return code.replace(/;$/, "");
}

export async function bundleRuntime(): Promise<Record<"bundles" | "shortNames", Record<string, string>>> {
  const parts = readdirSync("runtime/parts").map((file) => [
    file.replace(/\.ts$/, ""),
    `import part from "./parts/${file}"; part($);`,
  ]);
  const bundles: Record<string, string> = {};
  let mangleCache: Record<string, string | false> = {};
  for (const [name, contents] of [...Object.entries(CORES), ...parts] as [string, string][]) {
    const bundled = await build({
      stdin: { contents, resolveDir: "runtime" },
      bundle: true,
      minify: true,
      format: "esm",
      target: ["safari13", "chrome80"],
      // Safari 13 has both. esbuild withholds them for engine bugs in forms that the runtime does not use.
      supported: { destructuring: true, "template-literal": true },
      mangleProps: new RegExp(`^(${INTERNAL.replaceAll(" ", "|")})$`),
      mangleCache,
      write: false,
    });
    mangleCache = bundled.mangleCache ?? mangleCache;
    bundles[name] = `${name in CORES ? "($,..._)" : "$"}=>{${await shrink(bundled.outputFiles[0]?.text ?? "")}}`;
  }
  return { bundles, shortNames: mangleCache as Record<string, string> };
}
