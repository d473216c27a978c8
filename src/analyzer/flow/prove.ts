/** Proves bounds again on types with regions. Closures' captures are known by now, so Send, Sync and kinds are decided here. */

import type { Finding, Span, Step } from "../facts.ts";
import { show } from "../types/display.ts";
import { fold, type Substitution, settled } from "../types/fold.ts";
import { satisfies } from "../types/traits/calling.ts";
import { type Obligation, Obligations } from "../types/traits/obligations.ts";
import { type Predicate, shallow, type Ty } from "../types/ty.ts";
import type { Builder } from "./builder.ts";
import { type Cause, plain } from "./graph.ts";
import { constrain, outlive } from "./relate.ts";

export interface Demand {
  predicate: Predicate;
  cause: Cause;
  /** Where an unmet trait bound is reported. */
  blame: Span;
}

export function prove(builder: Builder, demands: readonly Demand[]): void {
  if (demands.length === 0) return;
  const { solver } = builder.body;
  const outlives: Demand[] = [];
  let current = (demands[0] as Demand).cause;
  solver.onRegions = (a, b) => {
    const cause =
      current.category === "argument"
        ? ({ category: "bound", span: current.span, callee: current.callee, isElided: current.isElided } as const)
        : current;
    constrain(builder, a, b, cause);
    constrain(builder, b, a, cause);
  };
  const obligations = new Obligations<Demand>(solver, {
    seen: ({ predicate, origin }) => {
      current = origin.cause;
      if (predicate.kind === "outlives" || predicate.kind === "region")
        outlives.push({ predicate, cause: origin.cause, blame: origin.blame });
      else if (predicate.kind === "trait") checkClosureKind(builder, predicate, origin);
    },
    failed: (obligation, verdict) => reportAutoTrait(builder, obligation, verdict),
  });
  solver.freshRegion = builder.freshRegion;
  for (const demand of demands) obligations.add([demand.predicate], demand);
  obligations.settle();
  solver.onRegions = null;
  for (const { predicate, cause } of outlives) {
    if (predicate.kind === "outlives") outlive(builder, predicate.ty, predicate.region, cause);
    if (predicate.kind === "region") constrain(builder, predicate.longer, predicate.shorter, cause);
  }
}

/** Substitutes, and works out the associated types. */
export function normalized(builder: Builder, ty: Ty, span: Span, substitution?: Substitution): Ty {
  const nested: Predicate[] = [];
  const result = fold(ty, builder.body.solver.normalizing(nested, substitution));
  if (nested.length === 0) return result;
  prove(
    builder,
    nested.map((predicate) => ({ predicate, cause: plain(span), blame: span })),
  );
  return settled(result);
}

function report(builder: Builder, finding: Omit<Finding, "within" | "assumptions">): void {
  const { traitErrors, within } = builder.body;
  if (traitErrors.some((other) => other.span.start === finding.span.start && other.type === finding.type)) return;
  traitErrors.push({ ...finding, within, assumptions: [] });
}

function checkClosureKind(builder: Builder, predicate: Predicate & { kind: "trait" }, origin: Demand): void {
  const self = shallow(predicate.self);
  const demanded = predicate.bound.trait.callKind;
  const lowered = self.kind === "closure" ? self.def.lowered : null;
  if (!demanded || self.kind !== "closure" || !lowered || satisfies(lowered.kind, demanded)) return;
  const { kindReason: reason } = lowered;
  const steps: Step[] = [{ kind: "bound", span: origin.blame, trait: demanded, callee: origin.cause.callee }];
  if (reason) {
    steps.unshift({
      kind: "conflict",
      ...reason,
      action: lowered.kind === "FnOnce" ? "move" : "borrow-mut",
      via: { kind: "direct" },
    });
  }
  report(builder, {
    code: "E0525",
    cause: "closure-kind-mismatch",
    span: self.def.head,
    subject: reason?.place ?? null,
    type: null,
    steps,
  });
}

function reportAutoTrait(
  builder: Builder,
  { predicate, origin, stack }: Obligation<Demand>,
  verdict: "no" | "unknown",
): void {
  if (predicate.kind !== "trait") return;
  const { crate } = builder.body.solver;
  const { stdPath, name } = predicate.bound.trait;
  const isThreadSafety = stdPath === "marker::Send" || stdPath === "marker::Sync";
  if (!isThreadSafety || verdict === "unknown") {
    if (crate.gaps.length === 0)
      crate.gap(verdict === "no" ? "mismatch" : "type", origin.blame, `\`${show(predicate.self)}: ${name}\``);
    return;
  }
  const chain = [...stack, predicate].flatMap((each) => (each.kind === "trait" ? [shallow(each.self)] : []));
  const holder = chain.findLastIndex((ty) => ty.kind === "closure");
  const closure = chain[holder];
  const capture =
    closure?.kind === "closure" ? closure.def.lowered?.captures.find(({ ty }) => ty === chain[holder + 1]) : undefined;
  const root = stack[0]?.kind === "trait" ? stack[0].bound.trait.name : name;
  const steps: Step[] = [{ kind: "bound", span: origin.blame, trait: root, callee: origin.cause.callee }];
  if (capture && closure?.kind === "closure") {
    const { span, isMove, isAsync } = closure.def;
    const via = { kind: "capture", closure: span, use: capture.span, isMove, isAsync } as const;
    const { place, ty } = capture;
    steps.unshift(
      capture.isBorrowed
        ? {
            kind: "borrowed",
            span: capture.span,
            place,
            mutable: ty.kind === "ref" && ty.mutable,
            via,
            previousTurn: false,
          }
        : { kind: "moved", span: capture.span, place, via, previousTurn: false },
    );
  }
  // rustc has no code for a future that is not Send.
  const code = chain.some((ty) => ty.kind === "closure" && ty.def.isAsync) ? null : "E0277";
  report(builder, {
    code,
    cause: name === "Send" ? "not-send" : "not-sync",
    span: origin.blame,
    subject: capture?.place ?? null,
    type: show(predicate.self),
    steps,
  });
}
