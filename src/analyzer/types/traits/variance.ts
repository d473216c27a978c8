import { freeRegions, someTy } from "../fold.ts";
import type { AdtDef } from "../items/definitions.ts";
import type { Region, Ty } from "../ty.ts";

/** Bit flags: both set means invariant, neither that the parameter is unused. */
export type Variance = 0 | 1 | 2 | 3;
export const COVARIANT: Variance = 1;
export const CONTRAVARIANT: Variance = 2;
export const INVARIANT: Variance = 3;

export function compose(outer: Variance, inner: Variance): Variance {
  if (outer === 0 || inner === 0) return 0;
  if (outer === INVARIANT || inner === INVARIANT) return INVARIANT;
  return outer === inner ? COVARIANT : CONTRAVARIANT;
}

type Variances = Map<Region | Ty, Variance>;

const known: WeakMap<AdtDef, Variances> = new WeakMap();

/** A type that the paste does not define is taken as covariant, which refuses the least. */
export function varianceOf(def: AdtDef, parameter: Region | Ty | undefined): Variance {
  if (def.stdPath === "cell::UnsafeCell") return INVARIANT;
  if (!parameter || def.stdPath === "marker::PhantomData") return COVARIANT;
  return (known.get(def) ?? solveGroup(def)).get(parameter) ?? 0;
}

/** Types that mention each other are solved together, until nothing changes. */
function solveGroup(root: AdtDef): Variances {
  const group: AdtDef[] = [];
  try {
    solveInto(group, root);
  } catch (error) {
    // Half an answer must not stay behind for std, which later pastes share.
    for (const def of group) known.delete(def);
    throw error;
  }
  return known.get(root) as Variances;
}

function solveInto(group: AdtDef[], root: AdtDef): void {
  const enter = (def: AdtDef): void => {
    if (known.has(def)) return;
    known.set(def, new Map());
    group.push(def);
    for (const ty of typesOfFields(def)) {
      someTy(ty, (part) => {
        if (part.kind === "adt") enter(part.def);
        return false;
      });
    }
  };
  enter(root);
  for (let changed = true; changed; ) {
    changed = false;
    for (const def of group) {
      const variances = known.get(def) as Variances;
      const note = (parameter: Region | Ty, variance: Variance): void => {
        const before = variances.get(parameter) ?? 0;
        changed ||= (before | variance) !== before;
        variances.set(parameter, (before | variance) as Variance);
      };
      for (const ty of typesOfFields(def)) visit(ty, COVARIANT, note);
    }
  }
}

function typesOfFields(def: AdtDef): Ty[] {
  return def.variants.flatMap((variant) => variant.fields().map((field) => field.ty));
}

function visit(ty: Ty, variance: Variance, note: (parameter: Region | Ty, variance: Variance) => void): void {
  switch (ty.kind) {
    case "param":
      note(ty, variance);
      return;
    case "ref":
    case "pointer":
      if (ty.kind === "ref") note(ty.region, variance);
      visit(ty.target, compose(variance, ty.mutable ? INVARIANT : COVARIANT), note);
      return;
    case "tuple":
      for (const part of ty.args) visit(part, variance, note);
      return;
    case "array":
    case "slice":
      visit(ty.element, variance, note);
      return;
    case "function":
      for (const input of ty.inputs) visit(input, compose(variance, CONTRAVARIANT), note);
      visit(ty.output, variance, note);
      return;
    case "adt": {
      const { regions, types } = ty.def.scope.own;
      for (const [at, region] of ty.regions.entries()) note(region, compose(variance, varianceOf(ty.def, regions[at])));
      for (const [at, arg] of ty.args.entries()) visit(arg, compose(variance, varianceOf(ty.def, types[at])), note);
      return;
    }
    default: {
      const invariant = compose(variance, INVARIANT);
      const regions = freeRegions(ty);
      if (ty.kind === "dyn" && regions[0] === ty.region) note(regions.shift() as Region, variance);
      for (const region of regions) note(region, invariant);
      someTy(ty, (part) => {
        if (part.kind === "param") note(part, invariant);
        return false;
      });
    }
  }
}
