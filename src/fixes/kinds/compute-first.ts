import type { Expr } from "../../analyzer/syntax/ast.ts";
import { type Code, isExpr, within } from "../code/code.ts";
import { changedVariables, isChangedByTaker, isObservable, isPure, runsOnce } from "../code/effects.ts";
import { holdersOf } from "../code/holders.ts";
import { insertBefore, quote, removeLine, substitute } from "../code/rewrite.ts";
import { isScalar } from "../code/traits.ts";
import { chainFrom, freeVariables, freshName, isChanged, lastWord, spineOf, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** Computes a value in a statement of its own, before the borrow or move that it clashes with. */
export function computeFirst(site: Site): Candidate[] {
  const { code, node } = site;
  const earlier = site.error === "E0382" ? site.moved : isConflict(site) ? site.borrowed : null;
  if (!earlier || !isExpr(node)) return [];
  const line =
    code.linesAround(earlier).find((around) => within(around, node)) ??
    code.linesAround(earlier).find(({ block }) => within(block, node));
  if (!line) return [];
  const mention = (node.kind === "closure" && site.variable && usesOf(code, site.variable, node)[0]) || node;
  const [inner, outer] = within(line, node) && isArgumentOf(code, earlier, node) ? [earlier, node] : [mention, earlier];
  const pieces = [inner, ...code.ancestors(inner)]
    .filter(isExpr)
    .filter(
      (piece) =>
        within(line.block, piece) &&
        !within(piece, outer) &&
        piece.kind !== "path" &&
        !isPartOfLarger(code, piece, site.error === "E0382"),
    )
    .filter((piece) => !/'/.test(code.typeOf(piece)))
    .filter((piece) => piece.kind !== "field" || code.isCopy(piece) || code.typeOf(piece) === "")
    .filter(
      (piece) =>
        /^(?:method|call|field|index|binary|unary|cast|macro)$/.test(piece.kind) &&
        !isChanged(code, piece) &&
        code.typeOf(piece) !== "()",
    );
  return pieces.slice(0, 2).flatMap((piece, index) => {
    const own = code.lineOf(piece);
    if (!own || own.node === piece || (own.node.kind === "expression" && own.node.value === piece)) return [];
    if (freeVariables(code, piece).some((binding) => binding.span.start >= line.span.start)) return [];
    const isOnce = own.node === line.node && runsOnce(code, piece, line);
    if (!isOnce && !isPure(code, piece)) return [];
    if (!isOnce && code.ancestors(piece).some((around) => around.kind === "while" && within(line, around))) return [];
    if (site.error === "E0382" && !within(line, node) && isChangedByTaker(code, earlier)) return [];
    // The borrow is there to change something, and a later read is meant to see that.
    if (
      !within(line, node) &&
      site.error === "E0502" &&
      isObservable(code, own) &&
      holdersOf(code, earlier).some(
        (holder) =>
          /&mut|closure|</.test(code.typeOf(holder)) &&
          changedVariables(code, { start: line.span.start, end: own.span.start }).includes(holder),
      )
    )
      return [];
    const isRepeated = code
      .ancestors(piece)
      .some(
        (around) =>
          within(line, around) &&
          /^(?:for|loop|closure)$/.test(around.kind) &&
          !/_(?:with|else)\($/.test(code.source.slice(line.span.start, around.span.start)),
      );
    // Reading one element early would miss what is written to it meanwhile; a length or a total is a fair snapshot.
    const crossesWrite =
      !within(line, node) &&
      changedVariables(code, { start: line.span.end, end: own.span.start }).some((binding) =>
        holdersOf(code, earlier).includes(binding),
      );
    if (crossesWrite) return [];
    const isWhole = own.node.kind === "let" && own.node.value === piece && own.node !== line.node;
    const name = freshName(code, suggestedName(piece), "value");
    const edits = isWhole
      ? [insertBefore(code, line, code.text(own)), removeLine(code, own)]
      : [insertBefore(code, line, `let ${name} = ${code.text(piece)};`), substitute(code, piece, name)];
    const cost = isRepeated
      ? "It is computed once, from the values as they are beforehand."
      : "No cost: only the order changes.";
    const rank =
      (isOnce ? RANK.idiomatic + 2 : isRepeated ? RANK.good + 2 : RANK.good + 6) +
      (!isOnce && site.error === "E0382" ? 12 : 0) +
      index +
      (code.typeOf(piece).startsWith("&") ? 20 : 0);
    return propose("compute-first", rank, `Compute ${quote(code, piece)} first`, cost, edits);
  });
}

/** In `self.set(self.get())` the refused borrow is the outer one, and the argument is what can go first. */
function isArgumentOf(code: Code, inner: Expr, outer: Expr): boolean {
  const call = chainFrom(code, outer).findLast(
    (part) => part.kind === "method" && part.args.some((arg) => within(arg, inner)),
  );
  return call !== undefined;
}

function isPartOfLarger(code: Code, piece: Expr, mayStopAtField: boolean): boolean {
  if (mayStopAtField && code.isCopy(piece) && !code.typeOf(piece).startsWith("&")) return false;
  return chainFrom(code, piece).length > 1 && code.parent(piece)?.kind !== "reference" && !isScalar(code.typeOf(piece));
}

function suggestedName(piece: Expr): string {
  if (piece.kind !== "method") return piece.kind === "field" ? lastWord(piece) : "value";
  const named = spineOf(piece).find(
    (part) =>
      part.kind === "method" && !/^(?:unwrap\w*|expect|clone|c(?:opi|lon)ed|to_\w+|collect)$/.test(part.name.text),
  );
  return named?.kind === "method"
    ? named.name.text.replace(/^(?:get|calc\w*|compute)_/, "").replace(/^(?:get|pop|iter|map)$/, "value")
    : lastWord(piece);
}
