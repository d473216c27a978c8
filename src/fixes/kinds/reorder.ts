/** Ends a borrow sooner, or starts it later, by moving statements within their block. */
import type { Span } from "../../analyzer/facts.ts";
import type { Expr } from "../../analyzer/syntax/ast.ts";
import { insert, replace } from "../../compiler/edits.ts";
import { type Code, type Line, type Located, within } from "../code/code.ts";
import { changedVariables, changeWouldBeLost, isObservable, isPure, mayLeave } from "../code/effects.ts";
import { holdersOf } from "../code/holders.ts";
import { insertAfter, insertBefore, quote, removeLine } from "../code/rewrite.ts";
import { bindingsIn, changesReceiver, freeVariables, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

const COST = "No cost: only the order changes.";
const REORDERED = "No run-time cost, but check that the new order is what you want.";

export function reorder(site: Site): Candidate[] {
  const { code, node, moved, borrowed, later } = site;
  if (site.error === "E0382" && moved) return useBeforeMove(site, moved);
  if (!isConflict(site) || !borrowed) return [];
  const conflict = code
    .linesAround(node)
    .find((line) => within(line.block, borrowed) || (later && within(line.block, later)));
  if (!conflict || within(conflict, borrowed)) return [];
  const lines = code.lines(conflict.block);
  const at = lines.findIndex((line) => line.node === conflict.node);
  const start = lines.findIndex((line) => within(line, borrowed));
  const holders = holdersOf(code, borrowed);
  const mentionsHolder = (line: Line): boolean =>
    freeVariables(code, line).some((binding) => holders.includes(binding));
  const users = lines.slice(at + 1).filter(mentionsHolder);
  const last = users.at(-1);
  const isHeldMutably = holders.some((binding) => code.typeOf(binding).includes("&mut"));
  const candidates: Candidate[] = [];
  const holder = holders[0] ? quote(code, holders[0].name) : "the borrow";
  const opening = lines[start];
  const firstUse = lines.slice(start + 1).find(mentionsHolder);

  // Nothing uses the borrow before the conflict, so it can start afterwards.
  if (
    opening?.node.kind === "let" &&
    opening.node.value &&
    firstUse &&
    firstUse.span.start > conflict.span.start &&
    isPure(code, withoutMutableBorrow(code, opening.node.value))
  ) {
    const isExclusive =
      /&mut |_mut\b/.test(code.text(opening.node.value)) || code.typeOf(opening.node.value).includes("&mut ");
    const crossed = lines.slice(start + 1, lines.indexOf(firstUse));
    const seesChange = changedVariables(code, spanOver(crossed)).some((binding) =>
      freeVariables(code, opening).includes(binding),
    );
    const cost = seesChange ? `No run-time cost, but ${holder} now sees the value as it is after the change.` : COST;
    // A shared borrow taken before a change stands for the old value.
    if (site.error !== "E0505" && (isExclusive || !seesChange)) {
      candidates.push(
        ...propose(
          "reorder",
          seesChange ? RANK.good + 4 : RANK.idiomatic + 4,
          `Borrow ${holder} later, just before its use`,
          cost,
          removeLine(code, opening),
          insertBefore(code, firstUse, code.text(opening)),
        ),
      );
    }
  }
  // What is written through the borrow would be seen sooner, or later, by the line that clashes with it.
  const readsWhatIsWritten =
    isHeldMutably &&
    !site.error.endsWith("499") &&
    users.some((line) => changedVariables(code, line).some((binding) => holders.includes(binding)));
  if (last && !mentionsHolder(conflict) && !(readsWhatIsWritten && isObservable(code, conflict))) {
    const crossed = lines.slice(at + 1, lines.indexOf(last) + 1);
    candidates.push(
      ...hop(
        code,
        users,
        [conflict, ...crossed.filter((line) => !users.includes(line))],
        "up",
        `Finish with ${holder} first`,
        0,
      ),
    );
    candidates.push(
      ...hop(code, [conflict], crossed, "down", `Move ${quote(code, conflict)} below the last use of ${holder}`, 1),
    );
  }
  if (opening && !mentionsHolder(conflict) && site.error !== "E0505" && changedVariables(code, conflict).length === 0) {
    candidates.push(
      ...hop(code, [conflict], lines.slice(start, at), "up", `Do ${quote(code, conflict)} before the borrow starts`, 2),
    );
  }
  return candidates;
}

function withoutMutableBorrow(code: Code, value: Expr): Located {
  const isLookup = spineOf(value).every(
    (part) =>
      part.kind !== "method" || /^(?:unwrap|expect|\w+_mut)$/.test(part.name.text) || !changesReceiver(code, part),
  );
  return isLookup && !isObservable(code, value) && !mayLeave(code, value)
    ? { start: value.span.start, end: value.span.start }
    : value;
}

const spanOver = (lines: Line[]): Span => ({ start: lines[0]?.span.start ?? 0, end: lines.at(-1)?.span.end ?? 0 });

/** Moves `movers` past `crossed`, unless that changes which of them run. */
function hop(
  code: Code,
  movers: Line[],
  crossed: Line[],
  direction: "up" | "down",
  title: string,
  extra: number,
): Candidate[] {
  const [first, last] = [crossed[0], crossed.at(-1)];
  const all = [...movers, ...crossed];
  // A block's last expression must stay last, unless it is a loop, `if` or macro with no value.
  const isValue = ({ block, node }: Line): boolean =>
    block.tail === node && !/^(?:for|while)$/.test(node.kind) && !/^(?:\(\))?$/.test(code.typeOf(node));
  if (
    !first ||
    !last ||
    all.some(isValue) ||
    all.some((line) => line.node.kind === "expression" && line.node.value.kind === "elided")
  )
    return [];
  const hasEffect = (line: Line): boolean => isObservable(code, line) || changedVariables(code, line).length > 0;
  const leaves = (lines: Line[]): boolean => lines.some((line) => mayLeave(code, line));
  const onlyDrops = movers.every((line) => isDrop(code, line));
  if (!onlyDrops && ((leaves(movers) && crossed.some(hasEffect)) || (leaves(crossed) && movers.some(hasEffect))))
    return [];
  const touches = (writers: Line[], readers: Line[]): boolean =>
    writers
      .flatMap((line) => changedVariables(code, line))
      .some((binding) => readers.some((line) => freeVariables(code, line).includes(binding)));
  // A later `let` of the same name would give a moved line another variable.
  const declares = (lines: Line[]): string[] =>
    lines
      .flatMap(({ node }) => (node.kind === "let" ? bindingsIn(code, node.pattern) : []))
      .map(({ name }) => name.text);
  const mentions = (lines: Line[]): string[] =>
    lines
      .flatMap((line) => freeVariables(code, line).filter((binding) => !lines.some((other) => within(other, binding))))
      .map(({ name }) => name.text);
  if (
    declares(movers).some((name) => mentions(crossed).includes(name)) ||
    declares(crossed).some((name) => mentions(movers).includes(name))
  )
    return [];
  const writesThroughAlias = (a: Line[], b: Line[]): boolean =>
    a.some((line) => changedVariables(code, line).some((binding) => code.typeOf(binding).startsWith("&mut"))) &&
    b.some(hasEffect);
  const changesMeaning = !onlyDrops && (touches(movers, crossed) || touches(crossed, movers));
  const changesOrder =
    !onlyDrops &&
    ((movers.some((line) => isObservable(code, line)) && crossed.some((line) => isObservable(code, line))) ||
      writesThroughAlias(movers, crossed) ||
      writesThroughAlias(crossed, movers));
  if (changesMeaning) return [];
  const texts = movers.map((line) => code.text(line) + (/[;}]$/.test(code.text(line)) ? "" : ";"));
  const closing = direction === "down" && !/[;}]$/.test(code.text(last)) ? insert(last.span.end, ";") : [];
  const arrival = direction === "up" ? insertBefore(code, first, ...texts) : insertAfter(code, last, ...texts);
  const rank = (changesOrder ? RANK.fallback - 8 : RANK.good - (onlyDrops ? 3 : 0)) + extra + movers.length - 1;
  return propose(
    "reorder",
    rank,
    title,
    changesOrder ? REORDERED : COST,
    closing,
    arrival,
    movers.map((line) => removeLine(code, line)),
  );
}

function useBeforeMove({ code, node, variable }: Site, moved: Expr): Candidate[] {
  const literal = code.enclosing(moved, "struct-literal");
  const [giver, reader] = [moved, node].map((part) => literal?.fields.find(({ value }) => within(value, part)));
  if (giver && reader && giver !== reader && isPure(code, reader.value)) {
    const [a, b] = [giver, reader].map(({ name, value }) => ({ start: name.span.start, end: value.span.end }));
    if (a && b)
      return propose(
        "reorder",
        RANK.idiomatic,
        `Fill in ${quote(code, reader.name)} first`,
        COST,
        replace(a, code.text(b)),
        replace(b, code.text(a)),
      );
  }
  const use = code.linesAround(node).find((line) => within(line.block, moved));
  if (!use || within(use, moved) || !variable || changeWouldBeLost(code, moved)) return [];
  const lines = code.lines(use.block);
  const from = lines.findIndex((line) => within(line, moved));
  const users = lines.slice(from + 1).filter((line) => freeVariables(code, line).includes(variable));
  const last = users.at(-1);
  const giving = lines[from];
  if (last && giving && isDrop(code, giving)) {
    return hop(
      code,
      [giving],
      lines.slice(from + 1, lines.indexOf(last) + 1),
      "down",
      `Drop ${quote(code, variable.name)} after its last use`,
      0,
    );
  }
  if (!last || users.length > 2 || users.some((line) => changedVariables(code, line).includes(variable))) return [];
  const crossed = lines.slice(from, lines.indexOf(last)).filter((line) => !users.includes(line));
  return hop(code, users, crossed, "up", `Use ${quote(code, variable.name)} before it is moved`, 4);
}

function isDrop(code: Code, line: Line): boolean {
  return /^(?:(?:std::)?mem::)?drop\(/.test(code.text(line));
}
