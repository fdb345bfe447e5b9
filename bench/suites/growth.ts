// How compiling grows with a document, and how soon one past a limit is refused.
import assert from "node:assert/strict";
import { compile } from "../../dist/src/index.js";
import { type Json, ofSize } from "../documents.js";
import { type Figure, inTurns, type Suite, shown, timed } from "../figures.js";
import { firstCall } from "../first-call.js";

/** Ten times the components at 1.5 times the cost of each is still linear; quadratic would be 100. */
const LINEAR = { atMost: 15 };

/** With a young generation this large nothing is collected, so the heap's growth is all that the call allocated. */
const NO_COLLECTION = ["--min-semi-space-size=512", "--max-semi-space-size=512"];

const nested = (depth: number): Json => ({ type: "stack", children: depth ? [nested(depth - 1)] : [] });

/** Each is past one limit, and otherwise about as large as a document may be. */
const PAST_LIMITS: Record<string, () => Json> = {
  size: () => ({ ...ofSize(4000), metadata: { filler: "x".repeat(5 * 2 ** 20) } }),
  components: () => ofSize(30_000),
  nesting: () => ({ ...ofSize(10), components: [...(ofSize(4900).components as Json[]), nested(33)] }),
  locales: () => ({
    ...ofSize(4900),
    localizations: Object.fromEntries(
      Array.from({ length: 201 }, (_, i) => [
        `en-${String(i).padStart(3, "0")}`,
        Object.fromEntries(Array.from({ length: 490 }, (_, n) => [`note${n}.content`, `Text ${n}`])),
      ]),
    ),
  }),
};

async function refusals(): Promise<Figure> {
  const probes = Object.entries(PAST_LIMITS).map(([name, make]): [string, () => number] => {
    const source = JSON.stringify(make());
    assert.equal(source.length > 5 * 2 ** 20, name === "size");
    const probe = (): number => {
      const { milliseconds, codes } = firstCall("compile", source);
      assert.deepEqual(codes, ["limit"], name);
      return milliseconds;
    };
    return [name, probe];
  });
  const times = Object.entries(await inTurns(Object.fromEntries(probes), { warmUp: 0, rounds: 3 }));
  return {
    what: "The slowest refusal past a limit, 256 MB heap",
    measured: times.map(([name, time]) => `${name} ${shown(time)}`).join(", "),
    value: Math.max(...times.map(([, time]) => time)),
    unit: " ms",
    must: { atMost: 1000 },
  };
}

export const suite: Suite = async () => {
  const [small, large] = [JSON.stringify(ofSize(300)), JSON.stringify(ofSize(3000))];
  // Ten small ones to a sample, so that each side pays for its own garbage.
  const tenSmall = timed(() => Array.from({ length: 10 }, () => compile(small).html.at(-1)));
  const time = await inTurns(
    { small: () => tenSmall() / 10, large: timed(() => compile(large).html.at(-1)) },
    { warmUp: 10, rounds: 30 },
  );
  const allocated = (source: string) => (): number => firstCall("compile", source, NO_COLLECTION).heapBytes / 1e6;
  const memory = await inTurns({ small: allocated(small), large: allocated(large) }, { warmUp: 0, rounds: 3 });
  const growth = (what: string, both: typeof time, unit: string): Figure => ({
    what: `${what}, 3,000 components beside 300`,
    measured: `${shown(both.large)} ${unit}, ${shown(both.small)} ${unit}`,
    value: both.large / both.small,
    unit: "×",
    must: LINEAR,
  });
  return [growth("Compile time", time, "ms"), growth("Memory allocated", memory, "MB"), await refusals()];
};
