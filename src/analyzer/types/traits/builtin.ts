/** The impls that the compiler provides, which no declaration can spell. */

import { fold, foldSignature, opening, Substitution } from "../fold.ts";
import { isAuto } from "../items/type-reader.ts";
import {
  isStd,
  isUnsized,
  type Predicate,
  type Signature,
  STR,
  shallow,
  type TraitBound,
  type Ty,
  UNKNOWN,
} from "../ty.ts";
import type { Selection, Solver } from "./solver.ts";

const HOLDS: Selection = { nested: [] };
const FOR_TUPLES = /^(fmt::Debug|default::Default|hash::Hash|cmp::(Partial)?(Eq|Ord))$/;

/** Goes before declared impls. */
export function builtinImpl(solver: Solver, self: Ty, bound: TraitBound): Selection | "no" | "unknown" | undefined {
  const path = bound.trait.stdPath;
  if (path === null) return undefined;
  if (path === "marker::Sized") return isUnsized(self) ? "no" : HOLDS;
  if (self.kind === "never" && bound.args.length === 0) return HOLDS;
  if (path === "marker::Copy" || path === "clone::Clone") return copyImpl(self, bound);
  if (bound.trait.callKind) return callImpl(solver, self, bound);
  if (path === "future::Future" && self.kind === "closure" && self.def.isAsync) {
    return { nested: [], associated: () => (self.def.lowered ?? self.def).signature.output };
  }
  if (self.kind === "tuple" && FOR_TUPLES.test(path)) {
    if (!bound.args.every((other) => solver.unify(other, self))) return "no";
    return {
      nested: self.args.map((part) => ({
        kind: "trait",
        self: part,
        bound: { ...bound, args: bound.args.map(() => part) },
      })),
    };
  }
  return undefined;
}

function ofEach(parts: Ty[], bound: TraitBound): Selection {
  return { nested: parts.map((self): Predicate => ({ kind: "trait", self, bound })) };
}

function copyImpl(self: Ty, bound: TraitBound): Selection | "no" | "unknown" | undefined {
  switch (self.kind) {
    case "var":
    case "pointer":
    case "function":
      return HOLDS;
    case "primitive":
      return self === STR ? "no" : HOLDS;
    case "ref":
      return self.mutable ? "no" : HOLDS;
    case "tuple":
      return ofEach(self.args, bound);
    case "array":
      return ofEach([self.element], bound);
    case "closure":
      return self.def.isAsync ? "no" : ofEach(capturedTypes(self), bound);
    default:
      return undefined;
  }
}

/** Captures are found in the flow stage, which asks every such question again. */
function capturedTypes(closure: Ty & { kind: "closure" }): Ty[] {
  const { lowered } = closure.def;
  return [...(lowered?.captures.map((capture) => capture.ty) ?? []), ...(lowered?.isUncertain ? [UNKNOWN] : [])];
}

export function ownSignature(solver: Solver, ty: Ty): Signature | undefined {
  const signature =
    ty.kind === "function"
      ? ty
      : ty.kind === "closure" && !ty.def.isAsync
        ? (ty.def.lowered ?? ty.def).signature
        : undefined;
  return signature && foldSignature(signature, opening(signature.binder, solver.freshRegion));
}

function callImpl(solver: Solver, self: Ty, bound: TraitBound): Selection | "no" | undefined {
  const signature = ownSignature(solver, self);
  if (!signature) return undefined;
  if (!solver.unify({ kind: "tuple", args: signature.inputs }, bound.args[0] ?? UNKNOWN)) return "no";
  return { nested: [], associated: () => signature.output };
}

/** Goes after declared impls: a type is Send, Sync or Unpin if all its parts are. */
export function structuralImpl(solver: Solver, self: Ty, bound: TraitBound): Selection | "unknown" | undefined {
  if (!isAuto(bound.trait)) return undefined;
  switch (self.kind) {
    case "param":
    case "projection":
    case "dyn":
      return undefined;
    case "opaque":
      return self.def.leaks ? "unknown" : ofEach(self.args, bound);
    case "tuple":
      return ofEach(self.args, bound);
    case "array":
    case "slice":
      return ofEach([self.element], bound);
    case "ref":
    case "pointer":
      return ofEach([self.target], bound);
    case "closure":
      // What an async block holds across its awaits counts too, and is not tracked.
      return ofEach([...capturedTypes(self), ...(self.def.isAsync ? [UNKNOWN] : [])], bound);
    case "adt": {
      if (self.def.isForeign) return "unknown";
      if (isStd(shallow(self), "marker::PhantomData")) return ofEach(self.args, bound);
      const nested: Predicate[] = [];
      const folder = solver.normalizing(nested, new Substitution().bind(self.def.scope.own, self.regions, self.args));
      const fields = self.def.variants.flatMap((variant) => variant.fields().map((field) => fold(field.ty, folder)));
      return { nested: [...nested, ...ofEach(fields, bound).nested] };
    }
    default:
      return HOLDS;
  }
}
