// Bundles the runtime's core and each of its parts into a JavaScript expression whose value is its default export.
import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { minify } from "terser";

/** Members that only our own code names: of the page, the plan and the scope. One cache keeps their short names alike. */
const INTERNAL = [
  "operators setters beforeUpdate afterUpdate onShow hasHost periodWords listen askContext plan scope track update tapped",
  "bindings slots asks waits loader closeDelay",
  "stocked chosen wanted offers store failed dark widget screen selected isMonthly monthly amount span lifetime",
].join(" ");

/** Nearly every page sells something. Bundled as one with the core, these parts share its helpers instead of repeating them. */
const SHOP = `
  import core from "./core.js";
  import prices from "./parts/prices.js";
  import purchase from "./parts/purchase.js";
  export default (plan, ...parts) => core(plan, prices, purchase, ...parts);
`;

export async function bundleRuntime(): Promise<Record<"bundles" | "shortNames", Record<string, string>>> {
  const reexport = (file: string): string => `export { default } from "./${file}";`;
  const parts = readdirSync("runtime/parts").map((file) => [file.replace(/\.ts$/, ""), reexport(`parts/${file}`)]);
  const bundles: Record<string, string> = {};
  let mangleCache: Record<string, string | false> = {};
  for (const [name, contents] of [["shop", SHOP], ["core", reexport("core.ts")], ...parts] as [string, string][]) {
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
    const [, body, exported] = /^(.*)export\{(\S+) as default\};\s*$/s.exec(bundled.outputFiles[0]?.text ?? "") ?? [];
    if (!body) throw new Error(`The runtime's "${name}" must have a default export and no other.`);
    // Terser inlines what is used once and reuses names across functions, which gzip rewards.
    const first = await minify(`BUNDLE=(()=>{${body}return ${exported}})()`, {
      ecma: 2019,
      compress: { passes: 3, pure_getters: true, unsafe_arrows: true, unsafe_methods: true },
    });
    // With the names settled, a second round finds a little more.
    const { code = "" } = await minify(first.code ?? "", { ecma: 2019 });
    if (!code.startsWith("BUNDLE=")) throw new Error(`The runtime's "${name}" did not minify to one expression.`);
    bundles[name] = code.slice("BUNDLE=".length).replace(/;$/, "");
  }
  return { bundles, shortNames: mangleCache as Record<string, string> };
}
