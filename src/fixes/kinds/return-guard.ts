import { replace } from "../../compiler/edits.ts";
import { resultsOf } from "../code/items.ts";
import { importing, quote, rewritten } from "../code/rewrite.ts";
import { freshName, methodOn, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** A reference into a `RefCell` is valid only while the guard lives, so the guard is what must be returned. */
export function returnGuard({ code, error, owner }: Site): Candidate[] {
  const output = owner?.output;
  const [result, ...others] = owner ? resultsOf(code, owner) : [];
  if (error !== "E0515" || !owner || output?.kind !== "reference-type" || !result || others.length > 0) return [];
  const opening = spineOf(result).findLast(
    (part) => part.kind === "method" && /^(?:borrow|borrow_mut|lock)$/.test(part.name.text),
  );
  if (opening?.kind !== "method") return [];
  const isLock = opening.name.text === "lock";
  const guard = isLock ? (methodOn(code, opening) ?? opening) : opening;
  const type = isLock ? "MutexGuard" : opening.name.text === "borrow" ? "Ref" : "RefMut";
  const isWhole = /^&(?:mut )?\*?$/.test(code.text(result).replace(code.text(guard), ""));
  if (isLock && !isWhole) return [];
  const name = freshName(code, "inner");
  const part = rewritten(code, result, [replace(guard.span, name)]);
  // `Ref::map` gives the closure's result no chance to coerce.
  const coerces =
    result.kind === "reference" && result.operand.kind === "field" && /^(?:str|\[.*)$/.test(code.text(output.target));
  const value = isWhole
    ? code.text(guard)
    : `${type}::map(${code.text(guard)}, |${name}| ${part}${coerces ? "[..]" : ""})`;
  return propose(
    "return-guard",
    RANK.idiomatic + 5,
    `Return the \`${type}\` guard from ${quote(code, owner.name)}`,
    `Nothing is copied, but the ${isLock ? "mutex stays locked" : "cell stays borrowed"} while the caller holds it.`,
    importing(code, `std::${isLock ? "sync" : "cell"}::${type}`),
    replace(output.span, `${type}<${output.lifetime?.text ?? "'_"}, ${code.text(output.target)}>`),
    replace(result.span, value),
  );
}
