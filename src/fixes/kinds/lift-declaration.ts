import type { Node } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { within } from "../code/code.ts";
import { changedVariables, isObservable, isPure } from "../code/effects.ts";
import { holdersOf } from "../code/holders.ts";
import { indentOf, insertBefore, quote, reindented, removeLine } from "../code/rewrite.ts";
import { bindingOf, freeVariables, letOf, nameOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** Declares a borrowed variable earlier or further out, so that it outlives what borrows it. */
export function liftDeclaration(site: Site): Candidate[] {
  const { code, variable, borrowed } = site;
  const statement = letOf(code, variable);
  if (!/^E0(?:597|373)$/.test(site.error) || site.needsStatic || !variable || !statement?.value || !borrowed) return [];
  const { value } = statement;
  const name = variable.name.text;
  const holders = holdersOf(code, borrowed)
    .flatMap((holder) => code.lineOf(holder) ?? [])
    .filter(({ span }) => span.start < statement.span.start);
  const outer = code.linesAround(statement).slice(1, 4);
  const siblings = holders.filter(({ block }) => block === code.parent(statement));
  const places = site.byDestructor ? [...holders, ...outer] : [...outer, ...siblings];
  return places.flatMap((line, index) => {
    const crossed = code.ancestors(statement).filter((around) => within(line, around) && around !== line.block);
    const isScope = (around: Node): boolean =>
      around.kind === "closure" && /scope\s*\($/.test(code.source.slice(line.span.start, around.span.start));
    const isRepeated = crossed.some((around) => /^(?:for|while|loop|closure)$/.test(around.kind) && !isScope(around));
    const isConditional = crossed.some((around) => around.kind === "if" || around.kind === "match");
    const between = { start: line.span.start, end: statement.span.start };
    const inputs = freeVariables(code, value);
    const isMovable =
      inputs.every(
        (input) =>
          input.span.start < line.span.start && !changedVariables(code, isRepeated ? line : between).includes(input),
      ) &&
      (isPure(code, value) || (!isConditional && !isObservable(code, between)));
    // Lifted out, it would hide another variable of that name from the code that follows.
    const hides = code
      .all("path", line.block)
      .some(
        (use) =>
          nameOf(use) === name &&
          use.span.start >= line.span.start &&
          bindingOf(code, use) !== variable &&
          (bindingOf(code, use)?.span.start ?? Number.POSITIVE_INFINITY) < line.span.start,
      );
    if (hides || (isRepeated && (!isMovable || !isPure(code, value) || variable.mutable))) return [];
    const title = `Declare ${quote(code, variable.name)} ${crossed.length > 0 ? "in the outer scope" : "earlier"}`;
    const cost = "No cost: it is only dropped later.";
    if (isMovable && !isConditional) {
      return propose(
        "lift-declaration",
        RANK.idiomatic + 4 + index,
        title,
        cost,
        insertBefore(code, line, reindented(code, statement, indentOf(code, line))),
        removeLine(code, statement),
      );
    }
    const head = { start: statement.span.start, end: (statement.type ?? statement.pattern).span.end };
    return propose(
      "lift-declaration",
      RANK.good + index,
      title,
      cost,
      insertBefore(code, line, `${code.text(head)};`),
      replace(head, name),
    );
  });
}
