// Pages gzipped at zlib's default level.
import { gzipSync } from "node:zlib";
import { compile } from "../../dist/src/index.js";
import { everyComponentInAFlow, REFERENCE } from "../documents.js";
import { type Figure, type Suite, shown } from "../figures.js";

function weigh(what: string, source: string, atMost: number, aim: number): Figure {
  const page = Buffer.from(compile(source).html);
  return {
    what,
    measured: `${shown(page.length)} B plain`,
    value: gzipSync(page).length,
    unit: " B",
    must: { atMost },
    aim,
  };
}

export const suite: Suite = async () => [
  weigh("The reference page, gzipped", REFERENCE, 7000, 5000),
  weigh("Every component in a flow, gzipped", JSON.stringify(everyComponentInAFlow()), 14_000, 11_000),
];
