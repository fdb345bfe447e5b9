// paywall build
import { compile } from "../compile/index.js";
import { CALL_AT_FAULT, Failure, printDiagnostics } from "./failure.js";
import { emit, isSameFile, readDocument } from "./files.js";

export interface BuildFlags {
  output?: string;
  baseUrl?: string;
}

export function build(file: string, { output, baseUrl }: BuildFlags): void {
  if (output && isSameFile(file, output))
    throw new Failure(`The page would overwrite its own document, ${file}. Name another output.`, CALL_AT_FAULT);
  const { source, options } = readDocument(file);
  const { html, diagnostics } = compile(source, { ...options, baseUrl });
  printDiagnostics(diagnostics);
  emit(html, output);
}
