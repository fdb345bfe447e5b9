// Preact's markup made smaller. It escapes quotes in text and in values, so `="` always opens an attribute's value.
import type { Bindings } from "../model/plan.js";

const NUMBERED = ' data-p="';

export class Markup {
  /** As the runtime will look them up. */
  readonly bindings: Bindings[];
  private readonly numbered: Bindings[];

  /** Numbers on the bound elements compress badly. `byOrder` takes them off, and sorts the bindings to match. */
  constructor(numbered: Bindings[], byOrder: boolean) {
    this.numbered = numbered;
    this.bindings = byOrder ? [] : numbered;
  }

  private withoutNumbers(markup: string): string {
    let stripped = "";
    let from = 0;
    for (let at = markup.indexOf(NUMBERED); at >= 0; at = markup.indexOf(NUMBERED, from)) {
      const start = at + NUMBERED.length;
      stripped += markup.slice(from, start - '="'.length);
      from = markup.indexOf('"', start) + 1;
      this.bindings.push(this.numbered[+markup.slice(start, from - 1)] as Bindings);
    }
    return stripped + markup.slice(from);
  }

  /** One element, left open by dropping its `endTag`. Call it in the order of the page. */
  finish(rendered: string, endTag: string): string {
    const markup = this.bindings === this.numbered ? rendered : this.withoutNumbers(rendered);
    return (
      markup
        .replace(/="([\w-]+)"(?!\/)/g, "=$1")
        // A parser would read a raw one as a line feed.
        .replaceAll("\r", "&#13;")
        .slice(0, -endTag.length)
    );
  }
}
