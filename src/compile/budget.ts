// A small document can ask for a huge page, by having a long text copied to many places. Rendering stops at a limit.
import type { Call } from "../logic/expression.js";
import type { Path } from "../model/diagnostics.js";
import { LIMITS } from "../model/limits.js";

/** About what an element or an argument takes, apart from its text. */
const ELEMENT_BYTES = 30;
const ARGUMENT_BYTES = 4;

export class PageTooLarge extends Error {
  readonly at: Path;

  constructor(at: Path, message: string) {
    super(message);
    this.at = at;
  }
}

export class Budget {
  /** The component that is being rendered. */
  at: Path = [];
  private spent = 0;

  /** @throws PageTooLarge */
  spend(bytes: number): void {
    this.spent += bytes;
    if (this.spent > LIMITS.pageBytes)
      throw new PageTooLarge(
        this.at,
        "The page would be past the limit of 10 MB. Icons and texts are copied to each place that shows them, such as labels to each picker. Shorten them, or split the paywall.",
      );
  }

  spendOnValue(value: unknown): void {
    this.spend(ELEMENT_BYTES + (typeof value === "string" ? value.length : 0));
  }

  spendOnCall(call: Call): void {
    if (call.length > LIMITS.callArguments)
      throw new PageTooLarge(this.at, "A text or a list of values is past the limit of 30,000 pieces. Split it.");
    let bytes = call.length * ARGUMENT_BYTES;
    for (const argument of call) if (typeof argument === "string") bytes += argument.length;
    this.spend(bytes);
  }
}
