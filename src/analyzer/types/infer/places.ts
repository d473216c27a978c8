import type { ExprOf } from "../../syntax/ast.ts";
import type { AdtDef } from "../items/definitions.ts";
import { stdTrait } from "../items/names.ts";
import { freshVar, isForeign, isInteger, openVar, plainBound, shallow, type Ty, USIZE } from "../ty.ts";
import type { Typed } from "../typed.ts";
import { autoderef, isOpenEnded, unseen } from "./autoderef.ts";
import { coerce } from "./coerce.ts";
import { check } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import { undeclaredType } from "./revealed.ts";
import { fieldType } from "./structs.ts";

export function checkField(inference: Inference, expr: ExprOf<"field">): Typed {
  const { span } = expr;
  const name = expr.name.text;
  let last = check(inference, expr.base);
  for (const base of autoderef(inference, last)) {
    last = base;
    const ty = shallow(base.ty);
    const variant = ty.kind === "adt" && ty.def.item?.kind === "struct" ? (ty.def.variants[0] ?? null) : null;
    const field = variant
      ? fieldType(inference, ty, variant, name, span)
      : ty.kind === "tuple"
        ? ty.args[Number(name)]
        : null;
    if (field) return { kind: "field", ty: field, span, base, name, variant };
  }
  const owner = shallow(last.ty);
  if (owner.kind === "var" || owner.kind === "unknown") {
    inference.needed(owner, span);
    const ty =
      owner.kind === "var"
        ? inference.unseenField(owner, name, () => undeclaredType(inference, null, name, span))
        : openVar();
    return { kind: "field", ty, span, base: unseen(last, owner), name, variant: null };
  }
  if (!isForeign(owner)) inference.gap("field", expr.name.span, name);
  const isPlain = owner.kind === "adt" && (owner.args.length === 0 || owner.def === selfDef(inference));
  // An unknown type with arguments may well be a smart pointer or a guard.
  const base = isPlain ? last : unseen(last, owner);
  return {
    kind: "field",
    ty:
      owner.kind === "adt" && (isPlain || owner.def.isForeign)
        ? inference.unseenField(isPlain ? owner.def : owner, name, () =>
            undeclaredType(inference, owner.def, name, span),
          )
        : openVar(),
    span,
    base,
    name,
    variant: null,
  };
}

export function checkIndex(inference: Inference, expr: ExprOf<"index">): Typed {
  const { span } = expr;
  let last = check(inference, expr.base);
  const index = check(inference, expr.index);
  const trait = stdTrait(inference.crate, "ops::Index");
  const isIndexable = (self: Ty): boolean =>
    inference.solver.evaluate({ kind: "trait", self, bound: plainBound(trait, [freshVar()]) }) !== "no";
  for (const base of autoderef(inference, last)) {
    last = base;
    const ty = shallow(base.ty);
    const indexTy = inference.resolve(index.ty);
    if ((ty.kind === "array" || ty.kind === "slice") && isInteger(indexTy)) {
      return { kind: "index", ty: ty.element, span, base, index: coerce(inference, index, USIZE), overloaded: false };
    }
    if (
      ty.kind === "ref" ||
      (isOpenEnded(ty) && inference.crate.impls(trait, ty.kind === "adt" ? ty.def : "").length === 0) ||
      !isIndexable(ty)
    )
      continue;
    const wanted = freshVar();
    const output = inference.associated(ty, "ops::Index", [wanted], "Output", span);
    return { kind: "index", ty: output, span, base, index: coerce(inference, index, wanted), overloaded: true };
  }
  if (isOpenEnded(last.ty)) inference.needed(last.ty, span);
  else inference.gap("method", span, "index");
  const owner = shallow(last.ty);
  return {
    kind: "index",
    ty: inference.unseenField(owner, expr.index.kind === "range" ? "[..]" : "[]"),
    span,
    base: unseen(last, owner),
    index,
    overloaded: false,
  };
}

function selfDef({ scope }: Inference): AdtDef | null {
  return scope.self?.kind === "adt" ? scope.self.def : null;
}
