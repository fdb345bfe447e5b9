// Compiling, beside DivKit's server render. Both start from JSON text and end with a string of HTML.
import assert from "node:assert/strict";
import { render } from "@divkitframework/divkit/server";
import { compile } from "../../dist/src/index.js";
import { cardOfSize } from "../divkit.js";
import { ofSize } from "../documents.js";
import { type Figure, inTurns, type Suite, shown, timed } from "../figures.js";

async function atSize(size: number): Promise<Figure> {
  const [document, card] = [JSON.stringify(ofSize(size)), JSON.stringify(cardOfSize(size))];
  const ours = (): string => compile(document).html;
  const theirs = (): string =>
    render({ id: "paywall", json: JSON.parse(card), onError: ({ error }) => assert.fail(error) });
  for (const html of [ours(), theirs()]) assert(html.includes(`Get pack ${size / 10 - 1}<`));
  // Reading the last character makes each side pay for joining its string.
  const times = await inTurns(
    { ours: timed(() => ours().at(-1)), theirs: timed(() => theirs().at(-1)) },
    { warmUp: 10, rounds: 20, inARow: 25 },
  );
  return {
    what: `\`compile\`, ${size} components, beside DivKit's server render`,
    measured: `${shown(times.ours)} ms, ${shown(times.theirs)} ms`,
    value: times.theirs / times.ours,
    unit: "× faster",
    must: { atLeast: 5 },
    aim: 15,
  };
}

export const suite: Suite = async () => [await atSize(30), await atSize(300)];
