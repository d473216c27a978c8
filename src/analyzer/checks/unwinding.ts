import type { Finding, Step } from "../facts.ts";
import type { Body, Local } from "../flow/graph.ts";
import { type Liveness, mayHoldValue } from "../flow/liveness.ts";
import { describePlace, isIndirection, localName } from "../flow/place.ts";
import { needsDrop } from "../types/traits/properties.ts";
import { conflictStep, declaredStep, finding } from "./findings.ts";
import type { LoanScope } from "./loan-scope.ts";

/**
 * A panic drops the variables in scope, the later ones first. So where both have destructors, a borrow of a later one
 * that is kept by an earlier one is refused even where the earlier one is moved away in time on every ordinary path.
 */
export function conflictOnPanic(body: Body, liveness: Liveness, { loan, reach, statements }: LoanScope): Finding[] {
  const lent = loan.access;
  const { local } = lent.place;
  if (local.role !== "variable" || local.name === null || lent.place.path.some(isIndirection)) return [];
  if (!needsDrop(body.solver, local.ty)) return [];
  const dropOf = (owner: Local): Local["accesses"][number] | undefined =>
    owner.accesses.findLast((access) => access.kind === "drop");
  for (const region of reach.keys()) {
    for (const { local: holder, isUsedByDrop } of liveness.holders(region)) {
      const isEarlier =
        holder.role === "variable" &&
        holder.name !== null &&
        (holder.accesses[0]?.statement.id ?? 0) < (local.accesses[0]?.statement.id ?? 0);
      const [drop, laterDrop] = isUsedByDrop && isEarlier ? [dropOf(local), dropOf(holder)] : [];
      if (!drop || !laterDrop) continue;
      const holding = mayHoldValue(holder);
      if (![...statements.keys()].some((statement) => statement.mayUnwind && holding.has(statement))) continue;
      const steps: Step[] = [
        ...declaredStep(local),
        {
          kind: "borrowed",
          span: lent.span,
          place: describePlace(lent.place),
          mutable: loan.mutable,
          via: lent.via,
          previousTurn: false,
        },
        { kind: "kept", span: lent.span, holder: localName(holder), callee: null, elided: false },
        conflictStep(drop),
        { kind: "used-later", span: laterDrop.span, holder: localName(holder), how: "destructor" },
      ];
      const span = lent.via.kind === "capture" ? lent.via.use : lent.span;
      return [finding(body, "E0597", "dropped-while-borrowed", span, drop.place, steps, [lent.assumption])];
    }
  }
  return [];
}
