import type { Edit } from "../../compiler/diagnosis.ts";
import { replace } from "../../compiler/edits.ts";
import { codeTokens } from "../../compiler/tokens.ts";
import { guardsMayOverlap, MUTEX } from "../code/cells.ts";
import { type Code, within } from "../code/code.ts";
import { importing, indentOf, indentStep, quote, reindented, removeLine } from "../code/rewrite.ts";
import { usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** `Rc` to `Arc`, and `RefCell` or `Cell` to `Mutex`. */
export function threadSafeTypes({ code, cause, type }: Site): Candidate[] {
  if (cause !== "not-send" && cause !== "not-sync") return [];
  const has = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(code.source);
  if (/\bRc\b/.test(type) || (type === "" && has("Rc"))) {
    const edits = renaming(code, "rc", "Rc", "Arc");
    return propose(
      "rc-to-arc",
      RANK.idiomatic,
      "Use `Arc` instead of `Rc`",
      "Counting the owners becomes atomic, which is slightly slower.",
      edits,
    );
  }
  if (/Guard</.test(type) || (type === "" && code.all("await").length > 0)) return releaseBeforeAwait(code);
  const cell = /\b(RefCell|Cell)\b/.exec(type)?.[1];
  if (!cell) return [];
  const pattern = cell === "Cell" ? /^(?:get|set)$/ : /^borrow(?:_mut)?$/;
  const accesses = code
    .all("method")
    .filter(
      (call) =>
        pattern.test(call.name.text) &&
        (/Cell</.test(code.typeOf(call.receiver)) || (cell === "RefCell" && code.typeOf(call.receiver) === "")),
    );
  const receivers = accesses.map(({ receiver }) => receiver);
  const isShared =
    guardsMayOverlap(code, receivers, MUTEX) ||
    accesses.some((call) => call.name.text === "borrow" && code.parent(call)?.kind === "let");
  if (cell === "Cell") {
    // `c.set(c.get() + 1)` under two separate locks would be a race, and under one a deadlock.
    if (isShared) return [];
    const edits = accesses.map((call) =>
      replace(
        call.span,
        `*${code.text(call.receiver)}.lock().unwrap()${call.args[0] ? ` = ${code.text(call.args[0])}` : ""}`,
      ),
    );
    return propose(
      "cell-to-lock",
      RANK.good,
      "Use `Mutex` instead of `Cell`",
      "Every access takes a lock.",
      renaming(code, "cell", "Cell", "Mutex"),
      edits,
    );
  }
  // Two reads at once are fine for a `RefCell` and for an `RwLock`, but would deadlock a `Mutex`.
  const lock = isShared ? "RwLock" : "Mutex";
  const edits = accesses.map((call) =>
    replace(
      { start: call.name.span.start, end: call.span.end },
      `${!isShared ? "lock" : call.name.text === "borrow" ? "read" : "write"}().unwrap()`,
    ),
  );
  return propose(
    "cell-to-lock",
    RANK.idiomatic,
    `Use \`${lock}\` instead of \`RefCell\``,
    "Every access takes a lock.",
    renaming(code, "cell", "RefCell", lock),
    edits,
  );
}

/** Renames a type everywhere, and moves its import from `std::<module>` to `std::sync`. */
function renaming(code: Code, module: string, from: string, to: string): Edit[] {
  const isImported = code.all("use").some(({ imports }) => imports.some(({ name }) => name === to));
  const obsolete = code
    .all("use")
    .filter(({ imports }) => isImported && imports.length === 1 && imports[0]?.name === from);
  const tokens = codeTokens(code.source).filter((token) => !obsolete.some((use) => within(use, token)));
  const edits = tokens.flatMap((token, index) => {
    if (token.text === from) return [replace(token, to)];
    const following = tokens
      .slice(index + 1, index + 8)
      .map(({ text }) => text)
      .join(" ");
    return token.text === module && new RegExp(`^:: (?:\\{ (?:Weak , )?)?(?:${from}|Weak)\\b`).test(following)
      ? [replace(token, "sync")]
      : [];
  });
  const isImportedOrSpelledOut = code.source.includes(`${module}::`);
  return [
    ...edits,
    ...(isImportedOrSpelledOut ? [] : importing(code, `std::sync::${to}`)),
    ...obsolete.map((use) => removeLine(code, use)),
  ];
}

/** A guard that is still in scope at an `.await` makes the future not `Send`, so it gets a block of its own. */
function releaseBeforeAwait(code: Code): Candidate[] {
  return code.all("let").flatMap((statement) => {
    const line = code.lineOf(statement);
    if (
      !line ||
      statement.pattern.kind !== "binding" ||
      !/\.(?:lock|read|write)\(\)\.(?:unwrap|expect)\([^()]*\);$/.test(code.text(statement))
    )
      return [];
    const uses = usesOf(code, statement.pattern);
    const last = code.lines(line.block).findLast((other) => uses.some((use) => within(other, use))) ?? line;
    const range = { start: line.span.start, end: last.span.end };
    if (
      code.all("await", range).length > 0 ||
      !code.all("await", line.block).some(({ span }) => span.start > range.end)
    )
      return [];
    const indent = indentOf(code, line);
    const inner = indent + indentStep(code);
    const title = `Release ${quote(code, statement.pattern.name)} before the \`.await\``;
    return propose(
      "end-borrow",
      RANK.idiomatic,
      title,
      "No cost: the lock is held for less time.",
      replace(range, `{\n${inner}${reindented(code, range, inner)}\n${indent}}`),
    );
  });
}
