import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";

/** `knowledge/error-codes.json`, which `scripts/error-codes.ts` writes from what rustc reports. */
export interface CodeTable {
  rustc: string;
  codes: Record<string, CodeRecord>;
}

export interface CodeRecord {
  retired?: true;
  /** Raised only by attributes that the compiler keeps for itself. */
  internal?: true;
  /** What becomes of the code that used to raise it. On a current code: of the mistake that it once stood for. */
  today?: "accepted" | "removed" | Successor[] | undefined;
  /** rustc's wordings, with names blanked. */
  messages?: string[];
}

export interface Successor {
  code: string | null;
  message: string;
}

export type CodeStatus = "current" | "retired" | "unknown";

let table: CodeTable | undefined;

export function codeTable(): CodeTable {
  table ??= JSON.parse(readFileSync(packagePath("knowledge/error-codes.json"), "utf8")) as CodeTable;
  return table;
}

/** `E0507` for `E0507`, `e507`, `507`, `error[E0507]` and the like; null for anything that is not just a code. */
export function normalizeCode(text: string): string | null {
  const bare = text.normalize("NFKC").replace(/^[\s`'"#[(]+/, "");
  const digits = /^(?:error\s*(?:code\s*)?\[?)?(?:e[\s-]?o?)?(\d{1,5})[\s`'"\]):.,?!]*$/i.exec(bare)?.[1];
  return digits === undefined ? null : `E${String(Number(digits)).padStart(4, "0")}`;
}

export function codeStatus(code: string): CodeStatus {
  if (!Object.hasOwn(codeTable().codes, code)) return "unknown";
  return codeTable().codes[code]?.retired ? "retired" : "current";
}

export function officialUrl(code: string): string {
  return `https://doc.rust-lang.org/error_codes/${code}.html`;
}

/** What a reader must know before anything else about this code, as Markdown; null for an ordinary one. */
export function codeNotice(code: string): string | null {
  const { rustc, codes } = codeTable();
  const record = codes[code];
  if (record === undefined) return `${code} does not exist in rustc ${rustc}.`;
  if (record.internal) return `${code} is internal to the compiler: ordinary Rust code does not raise it.`;
  const { today } = record;
  if (!record.retired) {
    if (!Array.isArray(today)) return null;
    return `${code} is rare today. Where older pages show it, rustc ${rustc} usually reports ${listSuccessors(today)}.`;
  }
  const retired = `${code} is no longer emitted by the compiler.`;
  if (today === undefined) return retired;
  if (today === "accepted")
    return `${retired} rustc ${rustc} accepts the code that it was given for, at most with a warning.`;
  if (today === "removed") return `${retired} The feature that it was about has been removed from Rust.`;
  return `${retired} For such code, rustc ${rustc} reports ${listSuccessors(today)}.`;
}

export function successors(code: string): Successor[] {
  const today = codeTable().codes[code]?.today;
  return Array.isArray(today) ? today : [];
}

function listSuccessors(errors: Successor[]): string {
  const named = errors.map(({ code, message }) => `${code ?? "an error without a code"} ("${message}")`);
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(named);
}
