export { causeOf } from "./classify.ts";
export { diagnose } from "./diagnose.ts";
export type * from "./diagnosis.ts";
export { type CompilerOptions, type CompilerStatus, openCompiler } from "./open.ts";
