// Lucide's icons, reduced to the shapes inside each <svg>.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export function collectIcons(): Record<string, string> {
  const folder = join(dirname(createRequire(import.meta.url).resolve("lucide-static/package.json")), "icons");
  return Object.fromEntries(
    readdirSync(folder).map((file) => [
      file.replace(/\.svg$/, ""),
      readFileSync(join(folder, file), "utf8")
        .replace(/^[\s\S]*?<svg[^>]*>|<\/svg>/g, "")
        .replace(/>\s+/g, ">")
        .replace(/\s+/g, " ")
        .replaceAll(" />", "/>")
        // A hundredth of a 24-unit box is finer than any screen shows.
        .replace(/(\.\d\d)\d+/g, "$1")
        .replace(/(\.\d)0/g, "$1")
        .trim(),
    ]),
  );
}
