/** What a closure captures, and so which kind it is, read off the accesses that its lowered body makes. */

import { copyness, destructorOf } from "../types/traits/properties.ts";
import type { Region } from "../types/ty.ts";
import type { CallKind, ClosureDef } from "../types/typed.ts";
import type { Access, Body, Capture, Place, Projection } from "./graph.ts";
import { contains, truncate } from "./place.ts";

const STRENGTH: Record<Capture["mode"], number> = { shared: 0, mutable: 1, value: 2 };

export interface Captures {
  captures: Capture[];
  /** Captures that may really be by value: nothing may be concluded from a borrow of them. */
  uncertain: Set<Capture>;
  kind: CallKind;
  reason: Access | null;
}

export function findCaptures(body: Body, def: ClosureDef, freshRegion: () => Region): Captures {
  const uses = body.locals.flatMap((local) =>
    local.role === "captured" ? local.accesses.filter((access) => access.kind !== "activate") : [],
  );
  const captures: Capture[] = [];
  const uncertain = new Set<Capture>();
  const wanted = uses
    .map((use) => ({ use, ...captureFor(body, def, use) }))
    .sort((a, b) => a.place.path.length - b.place.path.length);
  for (const { use, place, mode } of wanted) {
    let capture = captures.find((other) => contains(other.place, place));
    if (!capture) {
      capture = { place, mode, use, region: freshRegion() };
      captures.push(capture);
    } else if (STRENGTH[mode] > STRENGTH[capture.mode]) Object.assign(capture, { mode, use });
    if (use.isUncertain && copyness(body.solver, use.place.ty) !== "yes") uncertain.add(capture);
  }
  captures.sort((a, b) => a.use.statement.id - b.use.statement.id);

  const consumes = uses.find(
    (use) =>
      use.kind === "move" && !use.assumption && captureFor(body, { ...def, isMove: false }, use).mode === "value",
  );
  const changes = uses.find((use) => modeOf(use) === "mutable" && !use.place.path.some(isRawDeref));
  const inferred = consumes ? "FnOnce" : changes ? "FnMut" : "Fn";
  return { captures, uncertain, kind: def.expectedKind ?? inferred, reason: consumes ?? changes ?? null };
}

function modeOf(use: Access): Capture["mode"] {
  if (use.kind === "move") return "value";
  return use.kind === "assign" || use.loan?.mutable ? "mutable" : "shared";
}

function isRawDeref(step: Projection): boolean {
  return step.kind === "deref" && step.base.kind === "pointer";
}

function captureFor(body: Body, def: ClosureDef, use: Access): { place: Place; mode: Capture["mode"] } {
  let { place } = use;
  const cutAt = (test: (step: Projection) => boolean): void => {
    const at = place.path.findIndex(test);
    if (at !== -1) place = truncate(place, at);
  };
  let mode = place.path.some(isRawDeref) ? "shared" : modeOf(use);
  cutAt((step) => step.kind === "index" || isRawDeref(step));
  if (def.isMove) mode = "value";
  if (mode === "value") {
    cutAt((step) => step.kind === "deref" && (def.isMove || !step.unseen));
    const isCopy = copyness(body.solver, place.ty) === "yes";
    cutAt(
      (step) => !isCopy && step.base.kind === "adt" && destructorOf(body.solver.crate, step.base.def) !== undefined,
    );
    if (!def.isMove && place.ty.kind === "ref" && !place.ty.mutable) mode = "shared";
    return { place, mode };
  }
  // Fields behind a shared reference gain nothing from being captured apart.
  const last = place.path.findLastIndex((step) => step.kind === "deref");
  const pointer = place.path[last]?.base;
  return { place: pointer?.kind === "ref" && !pointer.mutable ? truncate(place, last + 1) : place, mode };
}
