/** Recognises the designs behind some errors, so that the answer can speak of the design. */

import type { Finding, Step } from "../facts.ts";
import type { Body } from "../flow/graph.ts";

export function markSituations(body: Body, findings: Finding[]): Finding[] {
  const stored = new Set(
    findings.filter(isStoredBesideItsBorrow).map((finding) => stepOf(finding, "borrowed")?.span.start),
  );
  for (const finding of findings) {
    const borrowed = stepOf(finding, "borrowed");
    const holder = stepOf(finding, "used-later")?.holder;
    if (borrowed && stored.has(borrowed.span.start)) finding.situation = "self-referential";
    else if (borrowed && holder && finding.code !== "E0597" && isHeldByOwner(body, borrowed, holder)) {
      finding.situation = borrowed.place === holder ? "borrowed-for-its-own-lifetime" : "self-referential";
    } else if (finding.cause === "lifetime-too-short" && finding.subject === "self" && isIteratorStep(body)) {
      finding.situation = "lending-iterator";
    }
  }
  return findings;
}

function stepOf<Kind extends Step["kind"]>(finding: Finding, kind: Kind): (Step & { kind: Kind }) | undefined {
  return finding.steps.find((step): step is Step & { kind: Kind } => step.kind === kind);
}

/** The owner goes into the same struct or tuple as the borrow of it. */
function isStoredBesideItsBorrow(finding: Finding): boolean {
  const conflict = finding.code === "E0505" ? stepOf(finding, "conflict") : undefined;
  const need = stepOf(finding, "used-later") ?? stepOf(finding, "required");
  const isOneValue =
    need !== undefined &&
    conflict !== undefined &&
    need.span.start <= conflict.span.start &&
    conflict.span.end <= need.span.end;
  return conflict?.via.kind === "aggregate" && isOneValue;
}

/** A struct of the paste keeps a borrow of itself. A reference that walks down a list does so too, but is another matter. */
function isHeldByOwner(body: Body, borrowed: Step & { kind: "borrowed" }, holder: string): boolean {
  const owner = body.loans.find(({ access }) => access.span === borrowed.span)?.access.place.local;
  return owner?.name === holder && owner.ty.kind === "adt" && owner.ty.def.stdPath === null;
}

function isIteratorStep({ def, closure }: Body): boolean {
  const trait = def?.owner?.kind === "impl" ? def.owner.bound?.trait.stdPath : null;
  return !closure && /^iter::(DoubleEnded)?Iterator$/.test(trait ?? "") && /^next(_back)?$/.test(def?.name ?? "");
}
