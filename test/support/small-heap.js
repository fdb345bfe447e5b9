// Compiles documents from oversized.js in a process of its own, with a heap of 256 MB.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const program = fileURLToPath(new URL("compile-oversized.js", import.meta.url));

/** By name, `{ errors }` or the `{ size }` of the page. */
export function compileInSmallHeap(group, names) {
  const flags = ["--max-old-space-size=256", "--single-threaded"];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, program, group, ...names], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
