import { INTERNAL_FAULT } from "../../src/analyzer/analyze.ts";
import type { Analysis } from "../../src/analyzer/facts.ts";
import { type Case, isOwnershipError, type LabelledError, type Standing, standingOf } from "./case.ts";

/** Worst first. `unjudged` findings are on code that rustc rejected for other reasons, and are not scored. */
export const DISAGREEMENTS = [
  "internal-fault",
  "false-alarm",
  "wrong-extra",
  "called-ok",
  "missed",
  "other-called-ok",
  "valid-unsure",
  "unjudged",
] as const;

export type Disagreement = (typeof DISAGREEMENTS)[number];

export interface Comparison {
  case: Case;
  analysis: Analysis;
  standing: Standing;
  /** rustc's ownership errors, each code and line once. */
  expected: LabelledError[];
  missed: LabelledError[];
  extra: LabelledError[];
  disagreements: Disagreement[];
}

export function compare(subject: Case, analysis: Analysis): Comparison {
  const standing = standingOf(subject.errors);
  const ours = analysis.findings.map(({ code, span }) => ({ code, line: lineAt(subject.source, span.start) }));
  const expected = subject.errors
    .filter(isOwnershipError)
    .filter((error, index, all) => !has(all.slice(0, index), error));
  const missed = expected.filter((error) => !has(ours, error));
  const extra = ours.filter((finding) => !has(subject.errors, finding));
  const isOk = analysis.verdict === "ok";
  const holds: Record<Disagreement, boolean> = {
    "internal-fault": analysis.gaps.some(({ what }) => what.startsWith(INTERNAL_FAULT)),
    "false-alarm": standing === "valid" && extra.length > 0,
    "wrong-extra": standing === "ownership" && extra.length > 0,
    "called-ok": expected.length > 0 && isOk,
    missed: missed.length > 0,
    "other-called-ok": standing === "other" && isOk,
    "valid-unsure": standing === "valid" && analysis.verdict === "unsure" && subject.kind === "program",
    unjudged: (standing === "other" || standing === "mixed") && extra.length > 0,
  };
  const disagreements = DISAGREEMENTS.filter((kind) => holds[kind]);
  return { case: subject, analysis, standing, expected, missed, extra, disagreements };
}

function has(errors: LabelledError[], wanted: LabelledError): boolean {
  return errors.some(({ code, line }) => code === wanted.code && line === wanted.line);
}

export function lineAt(source: string, offset: number): number {
  return source.slice(0, offset).split("\n").length;
}
