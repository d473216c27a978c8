import { fold, opening } from "../fold.ts";
import { type Signature, shallow, type TraitBound, type Ty, UNKNOWN } from "../ty.ts";
import type { CallKind } from "../typed.ts";
import { ownSignature } from "./builtin.ts";
import type { Solver } from "./solver.ts";

const STRENGTH: Record<CallKind, number> = { Fn: 0, FnMut: 1, FnOnce: 2 };

/** Whether a closure of `kind` can be called as `demanded`. */
export function satisfies(kind: CallKind, demanded: CallKind): boolean {
  return STRENGTH[kind] <= STRENGTH[demanded];
}

export interface Callable {
  kind: CallKind;
  signature: Signature;
}

/** The most demanding of the Fn bounds, with its lifetimes still bound. */
export function callableFromBounds(bounds: TraitBound[]): Callable | undefined {
  let best: Callable | undefined;
  for (const { trait, args, binder, bindings } of bounds) {
    const inputs = args[0] && shallow(args[0]);
    if (!trait.callKind || inputs?.kind !== "tuple") continue;
    const signature = { binder, inputs: inputs.args, output: bindings[0]?.ty ?? best?.signature.output ?? UNKNOWN };
    const kind = best && satisfies(best.kind, trait.callKind) ? best.kind : trait.callKind;
    best = { kind, signature };
  }
  return best;
}

/** How a value of this very type is called, for one call. Associated types in the signature are left to the caller. */
export function callable(solver: Solver, ty: Ty): Callable | undefined {
  const own = ownSignature(solver, ty);
  if (own) return { kind: ty.kind === "closure" ? (ty.def.lowered?.kind ?? "Fn") : "Fn", signature: own };
  const bounds = [...solver.assumptions, ...solver.declaredBounds(ty)].flatMap((predicate) =>
    predicate.kind === "trait" &&
    predicate.bound.trait.callKind &&
    (predicate.self === ty || isSameProjection(solver, predicate.self, ty))
      ? [predicate.bound]
      : [],
  );
  const found = callableFromBounds(bounds);
  if (!found) return undefined;
  const open = opening(found.signature.binder, solver.freshRegion);
  const inputs = found.signature.inputs.map((input) => fold(input, open));
  return { kind: found.kind, signature: { binder: [], inputs, output: fold(found.signature.output, open) } };
}

function isSameProjection(solver: Solver, a: Ty, b: Ty): boolean {
  return b.kind === "projection" && solver.probe(() => solver.equal(a, b));
}
