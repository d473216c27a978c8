import { overlaps } from "../../compiler/edits.ts";
import { append } from "../code/rewrite.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isLifetimeError, type Site } from "../site.ts";

/** `lock()?` returns an error that still holds the guard, and so borrows the mutex. */
export function ownError(site: Site): Candidate[] {
  const { code } = site;
  if (!isLifetimeError(site) && site.cause !== "not-send") return [];
  const exits = code
    .all("try")
    .filter(
      (exit) =>
        site.spans.some((span) => overlaps(exit.span, span) && code.nodeAt(span).kind !== "block") &&
        /\.(?:lock|read|write)\(\)$/.test(code.text(exit.operand)),
    );
  const edits = exits.map(({ operand }) => append(code, operand, ".map_err(|error| error.to_string())"));
  return propose(
    "own-error",
    RANK.good,
    "Turn the lock's error into text before returning it",
    "Allocates only when the lock is poisoned.",
    edits,
  );
}
