/**
 * Where a loan is in force, as non-lexical lifetimes define it.
 *
 *     let first = &names[0];   // the loan's region must outlive the region in `first`'s type,
 *     names.push(other);       // which is live here, so the loan is in force and the push conflicts,
 *     println!("{first}");     // because `first` is used here.
 *
 * Invariant: a loan is in force on entry to a statement if some path leads there from the borrow on which a region that
 * the loan must outlive is live throughout, and the borrowed path is not assigned.
 */

import { type Body, isUniversal, type Loan, type Statement } from "../flow/graph.ts";
import type { Liveness } from "../flow/liveness.ts";
import { contains } from "../flow/place.ts";
import { type Reach, reachFrom } from "../flow/regions.ts";

export interface LoanScope {
  loan: Loan;
  reach: Reach;
  /** Each statement where it is in force, and whether only a further turn of a loop gets there. */
  statements: Map<Statement, boolean>;
}

export function scopeOf(body: Body, liveness: Liveness, loan: Loan): LoanScope {
  const reach = reachFrom(body, loan.region);
  const isEverywhere = [...reach.keys()].some((region) => isUniversal(body, region));
  const live = new Set<Statement>();
  for (const region of isEverywhere ? [] : reach.keys()) {
    for (const { local, isUsedByDrop } of liveness.holders(region)) {
      for (const statement of liveness.used(local)) live.add(statement);
      if (isUsedByDrop) for (const statement of liveness.dropped(local)) live.add(statement);
    }
  }

  const { place, statement: start } = loan.access;
  const statements = new Map<Statement, boolean>();
  const laterTurns: Statement[] = [];
  const spread = (from: Statement, previousTurn: boolean): void => {
    const ends = from.accesses.some(
      (access) => /^(assign|init|drop)$/.test(access.kind) && contains(access.place, place),
    );
    for (const next of ends ? [] : from.next) {
      if (statements.has(next) || !(isEverywhere || live.has(next))) continue;
      if (!previousTurn && next.isLoopHead && next.id <= from.id) laterTurns.push(next);
      else statements.set(next, previousTurn);
    }
  };
  spread(start, false);
  for (const statement of statements.keys()) spread(statement, false);
  for (const head of laterTurns) if (!statements.has(head)) statements.set(head, true);
  if (laterTurns.length > 0)
    for (const [statement, previousTurn] of statements) if (previousTurn) spread(statement, true);
  return { loan, reach, statements };
}
