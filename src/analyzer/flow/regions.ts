/** Questions about a body's constraint graph: what a region must outlive, why, and what the signature grants. */

import { append } from "../types/items/crate.ts";
import { outlivesComponents } from "../types/traits/outlives.ts";
import { type Region, STATIC } from "../types/ty.ts";
import { type Body, because, CALLER, type Cause, isUniversal } from "./graph.ts";

/** Every region that one must outlive, nearest first, each with the constraint by which it was reached. */
export type Reach = Map<Region, { from: Region; cause: Cause } | null>;

export function reachFrom(body: Body, start: Region): Reach {
  const reach: Reach = new Map([[start, null]]);
  for (const from of reach.keys()) {
    for (const { shorter, cause } of body.constraints.get(from) ?? [])
      if (!reach.has(shorter)) reach.set(shorter, { from, cause });
  }
  return reach;
}

/** The universal regions, and all that must outlive one. */
export function lastingRegions(body: Body): Set<Region> {
  const longerThan = new Map<Region, Region[]>();
  for (const [longer, constraints] of body.constraints)
    for (const { shorter } of constraints) append(longerThan, shorter, longer);
  const lasting = new Set(
    [...longerThan.keys(), ...body.constraints.keys()].filter((region) => isUniversal(body, region)),
  );
  for (const region of lasting) for (const longer of longerThan.get(region) ?? []) lasting.add(longer);
  return lasting;
}

export function pathTo(reach: Reach, end: Region): { region: Region; cause: Cause }[] {
  const path: { region: Region; cause: Cause }[] = [];
  for (let region = end, edge = reach.get(end); edge; region = edge.from, edge = reach.get(region))
    path.push({ region, cause: edge.cause });
  return path.reverse();
}

const INTEREST: Record<Cause["category"], number> = {
  return: 0,
  cast: 2,
  annotation: 2,
  argument: 2,
  assignment: 2,
  field: 2,
  bound: 4,
  plain: 5,
};

/** The constraint that rustc would point at: the last of the most telling kind. */
export function blame(body: Body, reach: Reach, end: Region): Cause | null {
  const path = pathTo(reach, end);
  const [start] = reach.keys();
  let best: Cause | null = null;
  const favoursBoxing = end === STATIC && !path.some(({ cause }) => cause.category === "annotation");
  const interest = (cause: Cause): number => (favoursBoxing && cause.isBoxing ? 1 : INTEREST[cause.category]);
  for (const { cause } of path) if (!best || interest(cause) <= interest(best)) best = cause;
  if (best?.category === "return") return best;
  const returned = [start, ...path.map((step) => step.region)]
    .map((region) => region && body.returned.get(region))
    .find(Boolean);
  return returned ? because("return", returned) : best;
}

/** The relations between lifetimes that the body may take for granted. */
export class KnownRegions {
  readonly #shorter: Map<Region, Region[]> = new Map();

  constructor(body: Body) {
    for (const predicate of body.assumed) {
      if (predicate.kind === "region") append(this.#shorter, predicate.longer, predicate.shorter);
      if (predicate.kind !== "outlives") continue;
      for (const region of outlivesComponents(predicate.ty).regions) append(this.#shorter, region, predicate.region);
    }
  }

  outlives(longer: Region, shorter: Region): boolean {
    if (shorter === CALLER) return true;
    const seen = new Set([longer]);
    for (const region of seen) {
      if (region === shorter || region === STATIC || region.kind === "erased") return true;
      for (const next of this.#shorter.get(region) ?? []) seen.add(next);
    }
    return false;
  }

  longerThan(shorter: Region): Region[] {
    return [...this.#shorter.keys()].filter((region) => this.outlives(region, shorter));
  }
}

/** Made by an enclosing body, which is the one to check it. */
export function isExternal(body: Body, region: Region): boolean {
  return region.depth < body.depth;
}

/** Restates what a closure demands of enclosing regions as constraints of the enclosing body. */
export function handUp(child: Body, parent: Body): void {
  const known = new KnownRegions(child);
  const external = (region: Region): Region =>
    isExternal(child, region) ? region : (known.longerThan(region).find((each) => isExternal(child, each)) ?? STATIC);
  const demandsOf = (start: Region): { region: Region; cause: Cause | null }[] => {
    const reach = reachFrom(child, start);
    return [...reach.keys()]
      .filter((region) => isUniversal(child, region))
      .map((region) => ({ region, cause: blame(child, reach, region) }));
  };
  for (const longer of child.constraints.keys()) {
    if (!isExternal(child, longer)) continue;
    for (const { region, cause } of demandsOf(longer)) {
      if (cause && !known.outlives(longer, region))
        append(parent.constraints, longer, { shorter: external(region), cause: { ...cause, isFromClosure: true } });
    }
  }
  for (const test of child.typeTests.splice(0)) {
    for (const { region } of demandsOf(test.region))
      if (isExternal(child, region)) parent.typeTests.push({ ...test, region });
  }
}
