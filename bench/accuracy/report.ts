import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../../src/analyzer/facts.ts";
import { type Comparison, DISAGREEMENTS, lineAt } from "./compare.ts";

type Test = (comparison: Comparison) => boolean;

const isValid: Test = ({ standing }) => standing === "valid";
const isBroken: Test = ({ expected }) => expected.length > 0;
const isCalledOk: Test = ({ analysis }) => analysis.verdict === "ok";
const hasExtra: Test = ({ extra }) => extra.length > 0;

function share(among: Test, counted: Test): (all: Comparison[]) => string {
  return (all) => fraction(all.filter(among).filter(counted).length, all.filter(among).length);
}

const COLUMNS: Record<string, (all: Comparison[]) => string> = {
  "Errors found": (all) => {
    const expected = all.flatMap((comparison) => comparison.expected).length;
    return fraction(expected - all.flatMap(({ missed }) => missed).length, expected);
  },
  "Programs, all found": share(isBroken, ({ missed }) => missed.length === 0),
  "False alarms": share(isValid, hasExtra),
  "Wrong extras": share(({ standing }) => standing === "ownership", hasExtra),
  "Broken called ok": share(isBroken, isCalledOk),
  "Other errors called ok": share(({ standing }) => standing === "other", isCalledOk),
  "Valid called ok": share(isValid, isCalledOk),
};

function fraction(part: number, whole: number): string {
  return whole === 0 ? "-" : `${part}/${whole} (${((100 * part) / whole).toFixed(1)}%)`;
}

/** A Markdown table with a row for each corpus. */
export function table(results: Map<string, Comparison[]>): string {
  const header = ["Corpus", ...Object.keys(COLUMNS)];
  const rows = [...results].map(([name, all]) => [name, ...Object.values(COLUMNS).map((column) => column(all))]);
  const widths = header.map((_, index) => Math.max(...[header, ...rows].map((row) => row[index]?.length ?? 0)));
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join(" | ")} |`)
    .join("\n");
}

/** The commonest gaps in programs that rustc understood, where each gap is the analyzer's own. */
export function gapTally(all: Comparison[], count: number): string {
  const understood = all.filter((it) => it.case.kind === "program" && (isValid(it) || it.standing === "ownership"));
  return tally(understood, count, ({ analysis }) => analysis.gaps.map(({ kind, what }) => `${kind}: ${what}`));
}

export function codeTally(all: Comparison[], count: number): string {
  return tally(all, count, ({ missed, extra, standing }) => [
    ...missed.map(({ code }) => `missed ${code ?? "uncoded"}`),
    ...(standing === "valid" || standing === "ownership" ? extra : []).map(({ code }) => `wrong ${code ?? "uncoded"}`),
  ]);
}

function tally(all: Comparison[], count: number, keysOf: (comparison: Comparison) => string[]): string {
  const ids = new Map<string, string[]>();
  for (const comparison of all) {
    for (const key of new Set(keysOf(comparison))) ids.set(key, [...(ids.get(key) ?? []), comparison.case.id]);
  }
  return [...ids]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, count)
    .map(([key, found]) => `${String(found.length).padStart(5)}  ${key}  (${found.slice(0, 2).join(", ")})`)
    .join("\n");
}

/** Writes FOLDER/KIND/CORPUS--ID.rs, and removes those that an earlier run wrote for this corpus. */
export function writeDisagreements(folder: string, corpus: string, all: Comparison[]): void {
  const prefix = `${corpus}--`;
  for (const kind of DISAGREEMENTS) {
    const kindFolder = join(folder, kind);
    mkdirSync(kindFolder, { recursive: true });
    for (const file of readdirSync(kindFolder)) {
      if (file.startsWith(prefix) && file.endsWith(".rs")) rmSync(join(kindFolder, file));
    }
    for (const comparison of all.filter(({ disagreements }) => disagreements.includes(kind))) {
      writeFileSync(join(kindFolder, `${prefix}${comparison.case.id}.rs`), annotated(comparison));
    }
  }
}

/** The source with both sides' answers in comments at the ends of lines, so it still compiles on the same lines. */
export function annotated({ case: { id, source, edition, errors }, analysis }: Comparison): string {
  const noteOn = (who: string) => (finding: Finding) => ({
    line: lineAt(source, finding.span.start),
    text: `${who} ${finding.code ?? "uncoded"} ${finding.cause} (${finding.subject})`,
  });
  const notes = [
    ...errors.map(({ code, line, message }) => ({ line, text: `RUSTC ${code ?? "uncoded"} ${message ?? ""}` })),
    ...analysis.findings.map(noteOn("OURS")),
    ...analysis.possible.map(noteOn("POSSIBLE")),
    ...analysis.gaps.map(({ kind, span, what }) => ({
      line: lineAt(source, span.start),
      text: `GAP ${kind}: ${what}`,
    })),
  ];
  const lines = source.split("\n").map((line, index) => {
    const texts = notes.filter((note) => note.line === index + 1).map(({ text }) => text.replace(/\s+/g, " ").trim());
    return [line, ...new Set(texts)].join(" //~ ");
  });
  return `${lines.join("\n").trimEnd()}\n// ${id}, edition ${edition}: ${analysis.verdict}\n`;
}
