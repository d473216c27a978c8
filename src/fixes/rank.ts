import type { Edit } from "../compiler/diagnosis.ts";
import type { Candidate } from "./fix.ts";
import type { Site } from "./site.ts";

/** How readily an expert chooses a repair. A chain of repairs costs the sum; a kind may add a little to break ties. */
export const RANK = {
  /** The code plainly meant this: a missing `mut`. */
  obvious: 3,
  /** What std or the language offers for just this case. */
  idiomatic: 10,
  /** Costs nothing at run time, but reshapes some code. */
  good: 20,
  /** Allocates, or changes a signature's promise. */
  fair: 35,
  /** Compiles and keeps the meaning, and that is all. */
  fallback: 50,
  /** Rarely what one would write. */
  lastResort: 75,
} as const;

/** A kind of repair: every way in which it might mend one error. Proposals may be wrong, since each is checked. */
export type Repair = (site: Site) => Candidate[];

export type Edits = Edit | null | Edits[];

/** One candidate, or none when a part of it could not be written (null) or there is nothing to change. */
export function propose(kind: string, rank: number, title: string, cost: string, ...parts: Edits[]): Candidate[] {
  const edits = flatten(parts);
  if (!edits?.length) return [];
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  return [{ kind, rank, title, cost, edits: [...distinct.values()] }];
}

export function flatten(parts: Edits): Edit[] | null {
  if (!Array.isArray(parts)) return parts && [parts];
  const lists = parts.map(flatten);
  return lists.every((list) => list !== null) ? lists.flat() : null;
}
