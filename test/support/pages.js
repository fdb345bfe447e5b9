// The whole pages that every engine must get right, and a walk through their screens.
import { compile } from "paywall-press";
import { advance, examples } from "./examples.js";
import { inPage } from "./layout.js";
import { fixture } from "./paywall.js";

export const pages = [
  ...examples,
  ...["reference", "every-component"].map((name) => {
    const source = fixture(`${name}.json`);
    return { name, source, ...compile(source) };
  }),
];

/** Ends on the last screen. */
export async function onEveryScreen(page, check) {
  for (let step = 0; step < 20; step++) {
    await check?.();
    if (!(await page.evaluate(inPage(advance)))) return;
  }
  throw new Error("The last screen was never reached.");
}
