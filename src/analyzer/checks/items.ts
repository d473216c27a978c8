/**
 * Reads each item's signature, which finds E0106, and queues its members. It also notices the commonest mistakes that are
 * not about ownership: those are never reported as findings, but code that has them must not be called `ok`.
 */

import type { Span, Step } from "../facts.ts";
import type { Item } from "../syntax/ast.ts";
import { fold, foldPredicate, freeRegions, someTy } from "../types/fold.ts";
import { type Crate, headOf } from "../types/items/crate.ts";
import { adtPredicates, selfType } from "../types/items/declare.ts";
import type { AdtDef, Definition, FnDef, ImplDef, TraitDef } from "../types/items/definitions.ts";
import { traitSubstitution } from "../types/traits/elaborate.ts";
import { outlivesComponents } from "../types/traits/outlives.ts";
import { destructorOf, fieldTypes } from "../types/traits/properties.ts";
import { Solver } from "../types/traits/solver.ts";
import { varianceOf } from "../types/traits/variance.ts";
import { type Predicate, type Region, STATIC, type TraitBound, type Ty } from "../types/ty.ts";

export function checkItem(crate: Crate, def: Definition | ImplDef): void {
  switch (def.kind) {
    case "function":
      def.signature();
      if (!def.item.body && def.owner?.kind !== "trait" && !def.item.isUnsafe)
        crate.gap("elision", def.item.span, "...");
      break;
    case "alias":
    case "const":
      def.ty();
      break;
    case "adt":
      checkAdt(crate, def);
      break;
    case "trait":
      def.implied();
      queueMembers(crate, def, def.item?.items ?? []);
      break;
    case "impl":
      def.predicates();
      queueMembers(crate, def, def.item?.items ?? []);
      if (def.bound) checkTraitImpl(crate, def, def.bound);
      else if (def.item && def.self.kind !== "dyn" && (def.self.kind !== "adt" || def.self.def.stdPath))
        doubt(crate, def.item.span, "an impl for a type of std");
      break;
    default:
  }
}

function doubt(crate: Crate, span: Span, what: string): void {
  crate.gap("mismatch", span, what);
}

function namesOf(items: Item[]): string[] {
  return items.flatMap((item) => ("name" in item ? [item.name.text] : []));
}

function queueMembers(crate: Crate, owner: ImplDef | TraitDef, items: Item[]): void {
  const names = namesOf(items);
  if (owner.item && new Set(names).size < names.length) doubt(crate, owner.item.span, "a member that is defined twice");
  for (const name of new Set(names)) {
    const member = owner.member(name);
    if (member) crate.unchecked.push(member);
  }
}

function checkAdt(crate: Crate, def: AdtDef): void {
  adtPredicates(def);
  const self = selfType(def);
  if (!def.item || self.kind !== "adt") return;
  const { span } = def.item.name;
  const inline = (ty: Ty, path: AdtDef[]): boolean => {
    if (ty.kind === "tuple") return ty.args.some((part) => inline(part, path));
    if (ty.kind === "array") return inline(ty.element, path);
    if (ty.kind !== "adt" || (ty.def.stdPath && !/^(option|result|cell)::/.test(ty.def.stdPath)) || path.length > 6)
      return false;
    return ty.def === def || fieldTypes(ty).some((field) => inline(field, [...path, ty.def]));
  };
  if (fieldTypes(self).some((field) => inline(field, []))) doubt(crate, span, "a type that contains itself");
  for (const [at, variant] of def.variants.entries()) {
    const written = (def.item.kind === "struct" ? def.item.variant : def.item.variants[at])?.fields ?? [];
    for (const [index, { ty }] of variant.fields().entries())
      checkStaticReferences(crate, def, ty, written[index]?.type.span ?? span);
  }
  const { regions, types } = def.scope.own;
  const isUnused = [...regions, ...types.filter((param) => !param.isConst)].some(
    (parameter) => varianceOf(def, parameter) === 0,
  );
  if (isUnused) doubt(crate, span, "a parameter that no field uses");
}

/** A field's `&'a T` implies `T: 'a`, but `T: 'static` has to be written. */
function checkStaticReferences(crate: Crate, def: AdtDef, field: Ty, span: Span): void {
  const isGranted = (param: Ty): boolean =>
    new Solver(crate, adtPredicates(def)).assumptions.some((each) =>
      each.kind === "outlives"
        ? each.ty === param && each.region === STATIC
        : each.kind === "trait" && each.bound.trait.isForeign,
    );
  const pointees: Ty[] = [];
  someTy(field, (ty) => {
    if (ty.kind === "ref" && ty.region === STATIC) pointees.push(ty.target);
    return false;
  });
  for (const pointee of pointees) {
    const param = outlivesComponents(pointee).types.find((ty) => ty.kind === "param" && !isGranted(ty));
    if (param?.kind !== "param") continue;
    const steps: Step[] = [
      { kind: "lifetime", span: param.span ?? span, name: null, owner: param.name, role: "shorter" },
      { kind: "required", span, lifetime: STATIC.name, by: "annotation", callee: null },
    ];
    const within = { name: def.name, span: def.item?.span ?? span };
    crate.findings.push({
      code: "E0310",
      cause: "parameter-may-not-live-long-enough",
      span,
      subject: param.name,
      type: param.name,
      steps,
      within,
      assumptions: [],
    });
  }
}

function checkTraitImpl(crate: Crate, impl: ImplDef, bound: TraitBound): void {
  const { trait } = bound;
  const { self, item } = impl;
  const span = item?.type.span ?? (self.kind === "adt" ? self.def.item?.name.span : undefined);
  if (!span || trait.isForeign) return;
  const solver = new Solver(crate, impl.predicates());
  const holds = (predicate: Predicate): boolean => solver.evaluate(predicate) !== "no";

  const needed = trait.implied().map((predicate) => foldPredicate(predicate, traitSubstitution(self, bound)));
  const isStructural =
    (!item && !(trait.name === "Default" && self.kind === "adt" && self.def.item?.kind === "enum")) ||
    trait.stdPath === "marker::Copy";
  if (isStructural && self.kind === "adt") {
    for (const field of fieldTypes(self))
      needed.push({ kind: "trait", self: field, bound: { ...bound, args: bound.args.map(() => field) } });
  }
  if (!needed.every(holds)) doubt(crate, span, `what \`${trait.name}\` needs of this type`);
  if (trait.stdPath === "marker::Copy" && self.kind === "adt" && destructorOf(crate, self.def))
    doubt(crate, span, "a type that is both Copy and Drop");

  const isLocal = (ty: Ty): boolean =>
    someTy(
      ty,
      (part) => (part.kind === "adt" && !part.def.stdPath) || (part.kind === "dyn" && !part.bounds[0]?.trait.stdPath),
    );
  if (trait.stdPath && ![self, ...bound.args].some(isLocal))
    doubt(crate, span, "an impl of a std trait for a std type");
  const rivals = crate.impls(trait, headOf(self)).filter((other) => other !== impl && other.predicates().length === 0);
  const isSame = (other: ImplDef): boolean =>
    solver.probe(() => {
      const fresh = solver.instantiate(other.scope.own);
      return solver.all(
        [other.self, ...(other.bound?.args ?? [])].map((ty) => fold(ty, fresh)),
        [self, ...bound.args],
      );
    });
  if (rivals.some(isSame)) doubt(crate, span, "two impls that overlap");
  if (!item) return;

  const given = namesOf(item.items);
  const isRequired = (member: Item): boolean =>
    member.kind === "alias" ||
    (!trait.stdPath && ((member.kind === "function" && !member.body) || (member.kind === "const" && !member.value)));
  const missing = namesOf(trait.item?.items.filter(isRequired) ?? []).some((name) => !given.includes(name));
  if (missing || given.some((name) => !trait.member(name))) doubt(crate, span, `the members of \`${trait.name}\``);
  for (const name of given) {
    const [own, declared] = [impl.member(name), trait.member(name)];
    if (
      own?.kind === "function" &&
      declared?.kind === "function" &&
      !matchesDeclaration(solver, impl, bound, own, declared)
    ) {
      doubt(crate, own.item.name.span, `a signature that differs from the one in \`${trait.name}\``);
    }
  }
}

/** The types must be the same, and the method may not tie down a lifetime that the trait leaves to the caller. */
function matchesDeclaration(solver: Solver, impl: ImplDef, bound: TraitBound, own: FnDef, declared: FnDef): boolean {
  const mine = own.signature();
  const theirs = declared.signature();
  if (mine.scope.own.types.length !== theirs.scope.own.types.length || own.item.hasSelf !== declared.item.hasSelf)
    return false;
  if (someTy(theirs.output, (ty) => ty.kind === "opaque")) return true;
  const substitution = traitSubstitution(impl.self, bound).bind(
    { regions: [], types: theirs.scope.own.types },
    [],
    mine.scope.own.types,
  );
  const inMethod = new Solver(solver.crate, mine.predicates);
  const normal = (types: Ty[]): Ty => inMethod.normalizeNow({ kind: "tuple", args: types });
  const [myInputs, myOutput] = [normal(mine.inputs), normal([mine.output])];
  const [theirInputs, theirOutput] = [
    normal(theirs.inputs.map((ty) => fold(ty, substitution))),
    normal([fold(theirs.output, substitution)]),
  ];
  if (!inMethod.probe(() => inMethod.equal(myInputs, theirInputs) && inMethod.equal(myOutput, theirOutput)))
    return false;

  const chosen = new Map<Region, Region>();
  const agree = (a: Ty, b: Ty, isInput: boolean): boolean => {
    const others = freeRegions(b);
    return freeRegions(a).every((region, at) => {
      const other = others[at] ?? region;
      if (isInput && mine.scope.own.regions.includes(region) && !chosen.has(region)) chosen.set(region, other);
      const isFixed = !mine.scope.own.regions.includes(region);
      return (
        (chosen.get(region) ?? region) === other ||
        (isInput ? !isFixed : isFixed || other === STATIC ? isFixed : !chosen.has(region))
      );
    });
  };
  return agree(myInputs, theirInputs, true) && agree(myOutput, theirOutput, false);
}
