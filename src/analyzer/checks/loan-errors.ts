/** Gives a conflict with a loan its code, cause and steps. */

import type { Cause, Finding, Span, Step } from "../facts.ts";
import { type Access, type Body, CALLER, type Loan } from "../flow/graph.ts";
import type { Liveness } from "../flow/liveness.ts";
import { describePlace, isIndirection, rootOf } from "../flow/place.ts";
import { isExternal } from "../flow/regions.ts";
import { STATIC } from "../types/ty.ts";
import { conflictStep, declaredStep, finding } from "./findings.ts";
import { type Reason, reasonAt } from "./loan-reasons.ts";
import type { LoanScope } from "./loan-scope.ts";

export function describeConflict(body: Body, liveness: Liveness, access: Access, scope: LoanScope): Finding {
  const { loan } = scope;
  const lent = loan.access;
  const reason = reasonAt(body, liveness, scope, access.statement);
  const previousTurn = scope.statements.get(access.statement) ?? false;
  const borrowed: Step = {
    kind: "borrowed",
    span: lent.span,
    place: describePlace(lent.place),
    mutable: loan.mutable,
    via: lent.via,
    previousTurn,
  };
  const kept = reason.steps.filter((step) => step.kind === "kept");
  const later = reason.steps.filter((step) => step.kind !== "kept");
  const assumptions = [lent.assumption, access.assumption];
  if (access.kind !== "drop") {
    const [code, cause] = classify(access, loan, reason);
    return finding(
      body,
      code,
      cause,
      access.span,
      access.place,
      [borrowed, ...kept, conflictStep(access), ...later],
      assumptions,
    );
  }
  const [code, cause, span] = classifyDrop(body, loan, reason);
  const end: Step =
    code === "E0515"
      ? { kind: "conflict", span, place: describePlace(access.place), action: "return", via: { kind: "return" } }
      : conflictStep(access);
  const steps = [...declaredStep(rootOf(lent.place)), borrowed, ...kept, end, ...later];
  return finding(body, code, cause, span, code === "E0713" ? lent.place : access.place, steps, assumptions);
}

function classify(access: Access, loan: Loan, reason: Reason): [string, Cause] {
  switch (access.kind) {
    case "move":
      return ["E0505", "moved-while-borrowed"];
    case "assign":
      return ["E0506", "assigned-while-borrowed"];
    case "read":
    case "inspect":
      return ["E0503", "used-while-mutably-borrowed"];
    default:
  }
  const second = access.loan as Loan;
  if (second.unique) return [loan.unique ? "E0524" : "E0500", "closure-borrow-conflict"];
  if (loan.unique) return ["E0501", "closure-borrow-conflict"];
  const code = second.mutable && loan.mutable ? "E0499" : "E0502";
  return [
    code,
    borrowCause(access, loan.access, reason) ??
      (code === "E0499" ? "two-mutable-borrows" : "shared-and-mutable-borrow"),
  ];
}

function borrowCause(second: Access, first: Access, reason: Reason): Cause | null {
  if (first.via.kind === "capture" || second.via.kind === "capture") return "closure-borrow-conflict";
  if (reason.demand?.cause.category === "return") return "borrow-returned-conditionally";
  const takesWhole = ({ via, place }: Access, other: Access): boolean =>
    via.kind === "receiver" &&
    via.parameter !== null &&
    other.place.path.slice(place.path.length).some((step) => step.kind === "field");
  if (takesWhole(second, first) || takesWhole(first, second)) return "method-borrows-all-of-self";
  if (reason.isIterating) return "changed-while-iterating";
  const isElement = ({ via, place }: Access): boolean =>
    via.kind === "index" ||
    place.path.some((step) => step.kind === "index") ||
    (via.kind === "receiver" && /^(get|first|last)(_mut)?$/.test(via.method));
  return isElement(first) && isElement(second) ? "two-elements-borrowed" : null;
}

function classifyDrop(body: Body, loan: Loan, { demand }: Reason): [string, Cause, Span] {
  const { place, span, via } = loan.access;
  if (place.path.some(isIndirection)) return ["E0713", "borrow-outlives-destructor", span];
  const category = demand?.cause.isFromClosure ? null : demand?.region === CALLER ? "return" : demand?.cause.category;
  if (via.kind === "capture" && (category === "return" || category === "argument"))
    return ["E0373", "closure-outlives-borrow", span];
  if (demand && category === "return") return ["E0515", "returns-reference-to-local", demand.cause.span];
  if (
    place.local.role === "temporary" &&
    !body.parameters.some(({ span }) => span.start <= place.local.span.start && place.local.span.end <= span.end)
  ) {
    return ["E0716", "temporary-dropped", place.local.span];
  }
  if (demand && category === "assignment" && demand.region !== STATIC && isExternal(body, demand.region)) {
    return ["E0521", "borrowed-data-escapes", demand.cause.span];
  }
  return [
    "E0597",
    demand?.region === STATIC ? "borrowed-for-static" : "dropped-while-borrowed",
    via.kind === "capture" ? via.use : span,
  ];
}
