// The library's public surface.
import type { PaywallApp } from "./http/index.js";
import type { ServerOptions } from "./service/settings.js";

export { type Compiled, type CompileOptions, compile } from "./compile/index.js";
export type { AssetLoader } from "./dialects/lowering/context.js";
export type { Source } from "./dialects/read.js";
export { type Change, type ChangeKind, type DiffOptions, diff, formatChanges, type Subject } from "./diff/index.js";
export { type Diagnostic, formatDiagnostic, PaywallError, type Reproduction } from "./model/diagnostics.js";
export type * from "./model/document-types.js";
export type { WarningCode } from "./model/warnings.js";
export { type ValidateOptions, validate } from "./validate.js";
export type { PaywallApp, ServerOptions };

/** Opens the database and gives the server's Express application. Its code is loaded only now, so `compile` stays light. */
export const createApp = async (options?: ServerOptions): Promise<PaywallApp> =>
  (await import("./http/index.js")).openApp(options);
