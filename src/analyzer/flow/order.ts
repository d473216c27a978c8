import type { Body, Statement } from "./graph.ts";

/**
 * Ranks the statements as rustc visits them: in reverse postorder, each fork's first successor first. Where several
 * errors share a cause, rustc shows only the one that it meets first, and ours should be on the same line.
 */
export function rankStatements(body: Body): void {
  const [entry] = body.statements;
  if (!entry) return;
  const seen = new Set([entry]);
  const stack: { statement: Statement; left: number }[] = [{ statement: entry, left: entry.next.length }];
  let rank = body.statements.length;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.left > 0 ? top.statement.next[--top.left] : undefined;
    if (!next) {
      top.statement.rank = --rank;
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ statement: next, left: next.next.length });
    }
  }
  for (const constraints of body.constraints.values()) {
    if (constraints.length > 1) constraints.sort((a, b) => (a.after?.rank ?? 0) - (b.after?.rank ?? 0));
  }
  body.loans.sort((a, b) => a.access.statement.rank - b.access.statement.rank);
}
