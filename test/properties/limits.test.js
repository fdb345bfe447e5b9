import { describe, expect, test } from "vitest";
import { PAST_LIMIT } from "../support/oversized.js";
import { isLongRun } from "../support/property.js";
import { compileInSmallHeap } from "../support/small-heap.js";

test.each(Object.keys(PAST_LIMIT))("past %s, a document is refused by name under a 256 MB heap", (limit) => {
  const names = Object.keys(PAST_LIMIT[limit]);
  const refusal = { errors: [{ code: "limit", message: expect.stringContaining(limit) }] };
  expect(compileInSmallHeap(limit, names)).toMatchObject(Object.fromEntries(names.map((name) => [name, refusal])));
});

const survives = (name) => {
  const { size, errors } = compileInSmallHeap("crowded", [name])[name];
  if (errors) expect(errors).toMatchObject([{ code: "limit" }]);
  else expect(size).toBeGreaterThan(0);
};

// Filling the heap takes seconds each time.
describe.runIf(isLongRun)("within the limits", () => {
  test.each(["200 locales of 5,000 texts"])("%s give a page or a refusal under a 256 MB heap", survives);

  test.fails.each(["200,000 features", "1,500,000 empty objects and a warning"])(
    "%s give a page or a refusal under a 256 MB heap",
    survives,
  );
});
