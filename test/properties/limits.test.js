import { expect, test } from "vitest";
import { PAST_LIMIT } from "../support/oversized.js";
import { compileInSmallHeap } from "../support/small-heap.js";

test.each(Object.keys(PAST_LIMIT))("past %s, a document is refused by name under a 256 MB heap", (limit) => {
  const names = Object.keys(PAST_LIMIT[limit]);
  const refusal = { errors: [{ code: "limit", message: expect.stringContaining(limit) }] };
  expect(compileInSmallHeap(limit, names)).toMatchObject(Object.fromEntries(names.map((name) => [name, refusal])));
});

test("200 locales of 5,000 texts give a page under a 256 MB heap", () => {
  const name = "200 locales of 5,000 texts";
  expect(compileInSmallHeap("crowded", [name])[name].size).toBeGreaterThan(0);
});
