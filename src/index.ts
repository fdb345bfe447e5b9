// The library's public surface.
export { type Compiled, type CompileOptions, compile, validate } from "./compile/index.js";
export type { AssetLoader } from "./dialects/lowering/context.js";
export type { Source } from "./dialects/read.js";
export { type Diagnostic, formatDiagnostic, PaywallError } from "./model/diagnostics.js";
