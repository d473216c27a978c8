import type { Finding } from "../facts.ts";
import type { Body } from "../flow/graph.ts";
import { Liveness } from "../flow/liveness.ts";
import { checkLifetimes } from "./lifetimes.ts";
import { checkLoans } from "./loans.ts";
import { checkMoveOuts } from "./move-outs.ts";
import { checkMoves } from "./moves.ts";
import { checkMutability } from "./mutability.ts";

export function withClosures(body: Body): Body[] {
  return [body, ...body.children.flatMap(withClosures)];
}

/** As in rustc, a body with an unmet trait bound is not borrow-checked. */
export function checkBody(root: Body): Finding[] {
  const bodies = withClosures(root);
  const traitErrors = bodies.flatMap((body) => body.traitErrors);
  if (traitErrors.length > 0) return traitErrors;
  return bodies.flatMap((body) => {
    const liveness = new Liveness(body);
    return [
      ...body.guardErrors,
      ...checkMoveOuts(body),
      ...checkMoves(body, liveness),
      ...checkMutability(body),
      ...checkLoans(body, liveness),
      ...checkLifetimes(body),
    ];
  });
}
