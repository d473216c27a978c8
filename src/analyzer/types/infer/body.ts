/** Infers the types of one function, constant, or run of bare statements. */

import type { Finding, Span } from "../../facts.ts";
import type { Block, Expr } from "../../syntax/ast.ts";
import { type Folder, fold, foldBound, foldPredicate } from "../fold.ts";
import type { Crate } from "../items/crate.ts";
import type { ConstDef, FnDef, OpaqueDef } from "../items/definitions.ts";
import { NO_GENERICS, Scope } from "../items/scope.ts";
import { ownerPredicates } from "../items/signatures.ts";
import type { Solver } from "../traits/solver.ts";
import { freshVar, isUnit, openVar, type Predicate, shallow, type Ty } from "../ty.ts";
import type { Typed, TypedPattern } from "../typed.ts";
import { coerce, tryCoerce } from "./coerce.ts";
import { check } from "./expressions.ts";
import { Inference } from "./inference.ts";
import { checkPattern } from "./patterns.ts";

export interface TypedBody {
  within: Finding["within"];
  /** Null for a constant and for bare statements. */
  def: FnDef | null;
  solver: Solver;
  /** `ty` is the declared type, with the signature's lifetimes. */
  parameters: { pattern: TypedPattern; ty: Ty; span: Span }[];
  output: Ty;
  outputSpan: Span | null;
  /** The type that each `impl Trait` of the result turned out to be. */
  hidden: Map<OpaqueDef, Ty>;
  value: Typed;
  isIllTyped: boolean;
  /** A `static`, which every thread can reach. */
  isShared: boolean;
  /** Expressions and bindings. */
  inferred(): { span: Span; ty: Ty }[];
}

export function inferFunction(def: FnDef, body: Block): TypedBody {
  const { item } = def;
  const { scope, predicates, inputs, bodyOutput } = def.signature();
  const inference = new Inference(scope, predicates);
  inference.isUnsafe = item.isUnsafe;
  inference.isIllTyped = def.signature().lacksLifetime;
  inference.frame.allowsAwait = item.isAsync;
  const within = { name: def.name, span: item.span };
  return infer(
    inference,
    { within, def, outputSpan: item.output?.span ?? null, isShared: false },
    inputs,
    bodyOutput,
    body,
  );
}

export function inferConstant(def: ConstDef, value: Expr): TypedBody {
  const inference = new Inference(def.scope, ownerPredicates(def.owner));

  const within = { name: def.name, span: def.item.span };
  const isShared = def.item.kind === "static" && !def.item.mutable;
  return infer(inference, { within, def: null, outputSpan: def.item.type.span, isShared }, [], def.ty(), value);
}

/** Bare statements come from a function of which nothing is known. */
export function inferStatements(crate: Crate, block: Block): TypedBody {
  const inference = new Inference(new Scope(crate.root, null, NO_GENERICS), []);
  inference.frame.allowsAwait = true;
  const within = { name: null, span: block.span };
  return infer(inference, { within, def: null, outputSpan: null, isShared: false }, [], openVar(), block);
}

function infer(
  inference: Inference,
  { within, def, outputSpan, isShared }: Pick<TypedBody, "within" | "def" | "outputSpan" | "isShared">,
  inputs: Ty[],
  output: Ty,
  body: Expr,
): TypedBody {
  const parameters = (def?.item.parameters ?? []).map(({ pattern, type, span }, at) => {
    const ty = inputs[at] as Ty;
    const annotation = type?.span ?? span;
    return {
      pattern: checkPattern(inference, pattern, inference.normalize(ty, span), "parameter", annotation),
      ty,
      span: annotation,
    };
  });

  const hidden = new Map<OpaqueDef, Ty>();
  const revealing: Folder = {
    ty: (ty) => {
      if (ty.kind !== "opaque") return undefined;
      const self = freshVar();
      hidden.set(ty.def, self);
      const nested: Predicate[] = [];
      const normalizing = inference.solver.normalizing(nested);
      const bounds = ty.def.bounds.map((bound) =>
        foldPredicate({ kind: "trait", self, bound: foldBound(bound, revealing) }, normalizing),
      );
      inference.noteCallDemands(bounds, ty.def.span, null);
      inference.obligations.add([...nested, ...bounds], ty.def.span);
      return self;
    },
  };
  const expected = inference.normalize(fold(output, revealing), body.span);
  inference.frame.output = expected;

  let value = check(inference, body, expected);
  if (value.kind === "block" && isUnit(shallow(value.ty))) {
    // People cut the end off a function when they paste it; what is there is still sound.
    if (!tryCoerce(inference, value, expected)) inference.gap("mismatch", body.span, "a body that yields no value");
  } else value = coerce(inference, value, expected);
  inference.finish();
  return {
    within,
    def,
    outputSpan,
    isShared,
    solver: inference.solver,
    parameters,
    output,
    hidden,
    value,
    isIllTyped: inference.isIllTyped,
    inferred: () => [...inference.expressions, ...inference.variables.all],
  };
}
