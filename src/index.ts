/** The library: the pure, synchronous parts. Everything else is reached through the `borrowbot` command. */

export type { Analysis, AnalyzeOptions, Cause, Edition, Finding, Gap, Span, Step } from "./analyzer/facts.ts";
export { analyze } from "./analyzer/index.ts";
export { type ReadOptions, readMessage } from "./message/index.ts";
export type { PastedDiagnostic, Request, Snippet } from "./message/request.ts";
