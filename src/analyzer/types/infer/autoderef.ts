import type { Span } from "../../facts.ts";
import { stdTrait } from "../items/names.ts";
import {
  boxed,
  freshVar,
  isForeign,
  type Predicate,
  plainBound,
  projection,
  reference,
  shallow,
  type Ty,
} from "../ty.ts";
import type { Typed } from "../typed.ts";
import type { Inference } from "./inference.ts";

const MAX_STEPS = 12;

/** `*expr`, when its type is known to have one. Raw pointers are followed only when the `*` is written. */
export function dereference(
  inference: Inference,
  base: Typed,
  span: Span = base.span,
  written: boolean = false,
): Typed | null {
  const ty = inference.resolve(base.ty);
  const target = ty.kind === "ref" || (ty.kind === "pointer" && written) ? ty.target : boxed(ty);
  if (target) return { kind: "deref", ty: target, span, base, how: "builtin", written };
  if (ty.kind !== "adt" && ty.kind !== "param" && ty.kind !== "opaque" && ty.kind !== "projection" && ty.kind !== "dyn")
    return null;
  const trait = stdTrait(inference.crate, "ops::Deref");
  if (ty.kind === "adt" && inference.crate.impls(trait, ty.def).length === 0) return null;
  const result = freshVar();
  const { solver } = inference;
  const predicate: Predicate = { kind: "equals", projection: projection(ty, plainBound(trait), "Target"), ty: result };
  const verdict = solver.attempt(() => {
    const found = solver.solveAll([predicate], 0, []);
    return found === "no" || (found === "unknown" && ty.kind !== "adt") ? null : found;
  });
  if (verdict === "maybe" && !solver.isTrying) inference.obligations.add([predicate], span);
  return verdict && { kind: "deref", ty: result, span, base, how: "overloaded", written };
}

/** The expression, then each of its dereferences. */
export function* autoderef(inference: Inference, expr: Typed): Generator<Typed> {
  let current: Typed | null = expr;
  for (let step = 0; current && step < MAX_STEPS; step++) {
    inference.resolve(current.ty);
    yield current;
    current = dereference(inference, current);
  }
}

/** Whether further steps, fields or methods may exist that the paste does not show. */
export function isOpenEnded(input: Ty): boolean {
  const ty = shallow(input);
  return ty.kind === "unknown" || isForeign(ty) || (ty.kind === "var" && ty.flavor === "any");
}

export function borrow(place: Typed, mutable: boolean, twoPhase: boolean = false): Typed {
  return {
    kind: "borrow",
    ty: reference(place.ty, mutable),
    span: place.span,
    place,
    mutable,
    twoPhase,
    written: false,
  };
}

/** Steps behind whatever pointer a value of unknown type may be. */
export function unseen(base: Typed, ty: Ty, span: Span = base.span, written: boolean = false): Typed {
  return { kind: "deref", ty, span, base, how: "unseen", written };
}
