export type * from "./diagnosis.ts";
export { type CompilerOptions, type CompilerStatus, openCompiler } from "./open.ts";
