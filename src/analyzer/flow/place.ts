import { HYGIENE_MARK } from "../syntax/macro-rules.ts";
import { boxed, type Ty } from "../types/ty.ts";
import type { Local, Place, Projection } from "./graph.ts";

export function whole(local: Local): Place {
  return { local, path: [], ty: local.ty };
}

export function project(place: Place, step: Projection, ty: Ty): Place {
  return { local: place.local, path: [...place.path, step], ty };
}

export function truncate(place: Place, length: number): Place {
  const cut = place.path[length];
  return cut ? { local: place.local, path: place.path.slice(0, length), ty: cut.base } : place;
}

/** Leads to something that the place does not own. */
export function isIndirection(step: Projection): boolean {
  return step.kind === "deref" && (step.unseen || boxed(step.base) === null);
}

function areDisjoint(a: Projection, b: Projection): boolean {
  if (a.kind === "field" && b.kind === "field") return a.name !== b.name || a.variant !== b.variant;
  if (a.kind === "index" && b.kind === "index")
    return a.position !== null && b.position !== null && a.position !== b.position;
  return a.kind !== b.kind;
}

/** Whether one is, or may be, part of the other. */
export function overlaps(a: Place, b: Place): boolean {
  if (a.local !== b.local) return false;
  const shared = Math.min(a.path.length, b.path.length);
  for (let at = 0; at < shared; at++) if (areDisjoint(a.path[at] as Projection, b.path[at] as Projection)) return false;
  return true;
}

/** Whether `outer` is certainly `inner` or contains it. */
export function contains(outer: Place, inner: Place): boolean {
  const isExact = outer.path.every((step) => step.kind !== "index" || step.position !== null);
  return outer.path.length <= inner.path.length && isExact && overlaps(outer, inner);
}

export function localName(local: Local): string | null {
  return local.name?.replace(HYGIENE_MARK, "") ?? null;
}

/** As the user would write it; null when it is rooted in a temporary. The payload of a variant goes by its enum's name. */
export function describePlace(place: Place): string | null {
  const { overload } = place.local;
  const root = overload ? describePlace(overload.base) : localName(place.local);
  if (root === null) return null;
  let text = root + (overload?.kind === "index" ? `[${overload.text}]` : "");
  let stars = "";
  for (const step of overload?.kind === "index" ? place.path.slice(1) : place.path) {
    if (step.kind === "deref") stars += step.written ? "*" : "";
    else if (step.kind === "field" && step.variant?.adt.item?.kind === "enum") return text;
    else {
      text += step.kind === "field" ? `.${step.name}` : `[${step.text}]`;
      stars = "";
    }
  }
  return stars + text;
}

/** The variable that the place is reached from, through overloaded operators too. */
export function rootOf(place: Place): Local {
  return place.local.overload ? rootOf(place.local.overload.base) : place.local;
}
