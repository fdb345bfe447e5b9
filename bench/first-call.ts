// One call of the library in a process of its own, by default under a heap of 256 MB.
import { execFileSync } from "node:child_process";

export interface Outcome {
  milliseconds: number;
  /** Of the diagnostics. */
  codes: string[];
  /** How much the heap grew. */
  heapBytes: number;
}

const CHILD = `
  const library = await import(${JSON.stringify(new URL("../dist/src/index.js", import.meta.url))});
  const source = (await import("node:fs")).readFileSync(0);
  gc();
  const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
  let result;
  try { result = library[process.argv[1]](source); } catch (error) { if (!error.diagnostics) throw error; result = error; }
  const [milliseconds, heapBytes] = [performance.now() - start, process.memoryUsage().heapUsed - heap];
  console.log(JSON.stringify({ milliseconds, heapBytes, codes: (result.diagnostics ?? result).map(({ code }) => code) }));
`;

export function firstCall(name: "compile" | "validate", source: string, flags = ["--max-old-space-size=256"]): Outcome {
  const args = [...flags, "--expose-gc", "--input-type=module", "--eval", CHILD, name];
  return JSON.parse(execFileSync(process.execPath, args, { input: source, encoding: "utf8" }));
}
