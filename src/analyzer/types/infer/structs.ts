import type { Span } from "../../facts.ts";
import type { Expr, ExprOf, Path } from "../../syntax/ast.ts";
import { fold, foldPredicate, Substitution } from "../fold.ts";
import { adtPredicates } from "../items/declare.ts";
import type { VariantDef } from "../items/definitions.ts";
import { isWithin } from "../items/type-reader.ts";
import { isForeign, openVar, type Predicate, shallow, type Ty } from "../ty.ts";
import type { Typed, TypedField } from "../typed.ts";
import { checkArguments } from "./calls.ts";
import { lend } from "./coerce.ts";
import { check, checkAs } from "./expressions.ts";
import { asWritten, type Inference } from "./inference.ts";
import { resolveValue } from "./paths.ts";
import { revealField } from "./revealed.ts";

export interface Constructor {
  variant: VariantDef;
  /** As written: `Self` carries the impl's lifetimes. */
  ty: Ty;
}

/** With braces, a path names a type or a variant; without, a value. */
export function resolveConstructor(inference: Inference, path: Path, hasBraces: boolean): Constructor | null {
  const count = path.segments.length;
  const { found, used } = inference.reader.definition(path, count, "type");
  const namesType =
    path.segments[0]?.name === "Self"
      ? count === 1
      : used === count && (found.kind === "adt" || found.kind === "alias");
  if (!hasBraces || !namesType) {
    const value = found.kind === "variant" && hasBraces ? null : resolveValue(inference, path);
    if (found.kind === "variant" && !value) return constructorOf(inference, found, path);
    return value?.kind === "constructor" ? value : null;
  }
  const ty = inference.resolve(inference.normalize(inference.reader.path(path, count, true), path.span));
  const variant = ty.kind === "adt" && ty.def.item?.kind === "struct" ? ty.def.variants[0] : undefined;
  return variant ? { variant, ty } : null;
}

export function constructorOf(inference: Inference, variant: VariantDef, path: Path): Constructor {
  const segment = path.segments.at(-1) as Path["segments"][number];
  return {
    variant,
    ty: inference.normalize(inference.reader.applied(variant.adt, segment, path.span, true), path.span),
  };
}

function substitutionOf(variant: VariantDef, input: Ty): Substitution {
  const ty = shallow(input);
  return new Substitution().bind(
    variant.adt.scope.own,
    ty.kind === "adt" ? ty.regions : [],
    ty.kind === "adt" ? ty.args : [],
  );
}

export function fieldType(inference: Inference, ty: Ty, variant: VariantDef, name: string, span: Span): Ty | null {
  const field = variant.fields().find((each) => each.name === name);
  if (!field || (!field.isPublic && variant.adt.stdPath)) return null;
  if (!field.isPublic && !isWithin(inference.module, variant.adt.scope.module))
    inference.gap("mismatch", span, `\`${name}\` is private`);
  const nested: Predicate[] = [];
  const result = fold(field.ty, inference.solver.normalizing(nested, substitutionOf(variant, ty)));
  inference.obligations.add(nested, span);
  return result;
}

function requireBounds(inference: Inference, { variant, ty }: Constructor, span: Span): void {
  if (variant.adt.stdPath) return;
  const nested: Predicate[] = [];
  const folder = inference.solver.normalizing(nested, substitutionOf(variant, ty));
  const predicates = adtPredicates(variant.adt).map((predicate) => foldPredicate(predicate, folder));
  inference.noteCallDemands(predicates, span, variant.name);
  inference.obligations.add([...nested, ...predicates], span);
}

/** Builds a value from the expressions given for the named fields. */
export function construct(
  inference: Inference,
  target: Constructor,
  given: { name: string; value: Expr }[],
  span: Span,
  expected: Ty | null,
): Typed & { kind: "construct" } {
  const { variant, ty } = target;
  const writtenSelf = asWritten(ty);
  requireBounds(inference, target, span);
  const inputs = given.map(({ name, value }) => {
    const field = fieldType(inference, ty, variant, name, value.span);
    if (!field) inference.gap("field", value.span, name);
    return field ?? openVar();
  });
  const values = checkArguments(
    inference,
    given.map((field) => field.value),
    inputs,
    ty,
    expected,
    span,
  );
  const fields = values.map((value, at): TypedField => ({ name: given[at]?.name ?? "", value }));
  return { kind: "construct", ty, span, variant, fields, base: null, writtenSelf };
}

export function checkStructLiteral(inference: Inference, expr: ExprOf<"struct-literal">, expected: Ty | null): Typed {
  const { span, path } = expr;
  const target = resolveConstructor(inference, path, true);
  if (!target) {
    const args = expr.fields.map((field) => lend(inference, check(inference, field.value)));
    const receiver = expr.base && check(inference, expr.base);
    const named = path.segments.length === 1 ? inference.reader.path(path, 1, true) : null;
    if (named?.kind === "adt")
      for (const [at, arg] of args.entries())
        revealField(inference, named.def, expr.fields[at]?.name.text ?? "", arg.ty);
    const style = { kind: "function", name: path.segments.at(-1)?.name ?? "" } as const;
    return { kind: "unknown-call", ty: named && isForeign(named) ? named : openVar(), span, receiver, args, style };
  }
  const typed = construct(
    inference,
    target,
    expr.fields.map(({ name, value }) => ({ name: name.text, value })),
    span,
    expected,
  );
  if (expr.base) typed.base = checkAs(inference, expr.base, target.ty);
  else if (new Set(typed.fields.map((field) => field.name)).size !== target.variant.fields().length) {
    inference.gap("mismatch", span, `the fields given to \`${target.variant.name}\``);
  }
  return typed;
}
