// The pipeline: read and lower, then render. Pure: the same source and options give the same bytes.
import { type Loaded, load } from "../dialects/index.js";
import type { LowerOptions } from "../dialects/lowering/context.js";
import type { Source } from "../dialects/read.js";
import { type Diagnostic, PaywallError } from "../model/diagnostics.js";
import { renderPage } from "./render.js";

export interface CompileOptions extends LowerOptions {
  /** Named in each diagnostic. */
  file?: string;
  /** Your own JavaScript, to run in the page with `window.paywall`. */
  script?: string;
}

export interface Compiled {
  html: string;
  /** Warnings only: errors are thrown. */
  diagnostics: Diagnostic[];
}

/** @throws PaywallError */
export function loadOrThrow(
  source: Source,
  options: CompileOptions = {},
): Required<Loaded> & { diagnostics: Diagnostic[] } {
  const { paywall, document, report } = load(source, options);
  const diagnostics = report.diagnostics(options.file);
  if (!paywall || !document) throw new PaywallError(diagnostics);
  return { paywall, document, report, diagnostics };
}

/** @throws PaywallError with every fault of the document, if any is an error. */
export function compile(source: Source, options: CompileOptions = {}): Compiled {
  const { paywall, diagnostics } = loadOrThrow(source, options);
  return { html: renderPage(paywall, options.script), diagnostics };
}
