import type { Expr } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { type Located, within } from "../code/code.ts";
import { changedVariables, isPure, runsOnce } from "../code/effects.ts";
import { holdersOf } from "../code/holders.ts";
import { insertBefore, quote, removeLine, replaceLine, substitute, tight } from "../code/rewrite.ts";
import {
  type Binding,
  chainFrom,
  freeVariables,
  freshName,
  isPlace,
  lastWord,
  letOf,
  spineOf,
  usesOf,
} from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** Ends a borrow that only a destructor or a temporary keeps alive, or does without the reference. */
export function endBorrow(site: Site): Candidate[] {
  const { code, borrowed } = site;
  if (!borrowed || (!isConflict(site) && site.error !== "E0597")) return [];
  const holders = holdersOf(code, borrowed);
  return [
    ...(site.byDestructor ? [...dropHolder(site, holders), ...endTemporary(site, borrowed)] : []),
    ...useDirectly(site, borrowed),
  ];
}

function dropHolder({ code, node, error }: Site, holders: Binding[]): Candidate[] {
  if (error === "E0597") return [];
  return holders.slice(0, 2).flatMap((holder) => {
    const line = code.linesAround(node).find(({ block }) => within(block, holder));
    if (!line || !letOf(code, holder) || usesOf(code, holder).some((use) => use.span.start >= line.span.start))
      return [];
    const name = quote(code, holder.name);
    return propose(
      "end-borrow",
      RANK.idiomatic,
      `Drop ${name} first`,
      `No cost, but the destructor of ${name} runs sooner.`,
      insertBefore(code, line, `drop(${holder.name.text});`),
    );
  });
}

/** A guard made in a `match`, `if let` or `while let` head, or in a block's last expression, lives to its very end. */
function endTemporary({ code }: Site, borrowed: Expr): Candidate[] {
  const head = code
    .ancestors(borrowed)
    .find((outer) => outer.kind === "let-condition" || (outer.kind === "match" && within(outer.scrutinee, borrowed)));
  const value = head?.kind === "let-condition" ? head.value : head?.kind === "match" ? head.scrutinee : null;
  const line = code.lineOf(borrowed);
  if (!line) return [];
  const title = "Bind the value first, so that the temporary ends";
  const name = freshName(code, value ? lastWord(value) : "result", "found", "value");
  const binding = (expr: Located): string => `let ${name} = ${code.text(expr)};`;
  if (value && head && code.parent(head)?.kind === "while") {
    return propose("end-borrow", RANK.good, title, "No cost.", replace(value.span, `{ ${binding(value)} ${name} }`));
  }
  if (value && runsOnce(code, value, line))
    return propose(
      "end-borrow",
      RANK.idiomatic,
      title,
      "No cost.",
      insertBefore(code, line, binding(value)),
      replace(value.span, name),
    );
  return line.block.tail === line.node
    ? propose("end-borrow", RANK.good, title, "No cost.", replaceLine(code, line, binding(line), name))
    : [];
}

/** `let r = &mut a.b;` can be replaced by `a.b` at each use, which borrows only for that moment. */
function useDirectly(site: Site, borrowed: Expr): Candidate[] {
  const { code } = site;
  const statement = code.enclosing(borrowed, "let");
  const value = statement?.value;
  if (
    !isConflict(site) ||
    !statement ||
    statement.pattern.kind !== "binding" ||
    value?.kind !== "reference" ||
    !isPlace(value.operand)
  )
    return [];
  const uses = usesOf(code, statement.pattern);
  const span = { start: statement.span.end, end: uses.at(-1)?.span.end ?? 0 };
  const indexes = spineOf(value.operand).flatMap((part) => (part.kind === "index" ? [part.index] : []));
  const changed = changedVariables(code, span);
  if (
    indexes.some(
      (index) => !isPure(code, index) || freeVariables(code, index).some((binding) => changed.includes(binding)),
    )
  )
    return [];
  // A shared borrow taken before a change stands for the old value.
  if (!value.mutable && !code.enclosing(site.node, "for", "while", "loop") && indexes.length === 0) return [];
  const place = code.text(value.operand);
  const edits = uses.map((use) => {
    const parent = code.parent(use);
    if (parent?.kind === "assign" && parent.target === use) return null;
    if (parent?.kind === "unary" && parent.operator === "*") return replace(parent.span, place);
    return substitute(
      code,
      use,
      chainFrom(code, use).length > 1
        ? tight(code, value.operand)
        : parent?.kind === "macro"
          ? place
          : code.text(value),
    );
  });
  const cost =
    indexes.length > 0
      ? "Indexes again at each use, and sees any change made in between."
      : "No cost: each use borrows only for a moment.";
  const rank = value.mutable ? RANK.good + 6 : RANK.fallback - 4;
  return propose(
    "use-directly",
    rank,
    `Use ${quote(code, value.operand)} directly instead of ${quote(code, statement.pattern.name)}`,
    cost,
    removeLine(code, statement),
    edits,
  );
}
