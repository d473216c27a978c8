import { changeWouldBeLost, countersLostByMove } from "../code/effects.ts";
import { fieldsOf, selfTypeName, typeNamed } from "../code/items.ts";
import { quote } from "../code/rewrite.ts";
import { genericsAt, granting } from "../code/traits.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isMove, type Site } from "../site.ts";

/** Makes a small plain type `Copy`, or demands `Copy` of a type parameter. */
export function deriveCopy(site: Site): Candidate[] {
  const { code, moved, type } = site;
  if (!isMove(site) || !moved || changeWouldBeLost(code, moved)) return [];
  if (site.movedInto && countersLostByMove(code, site.movedInto).length > 0) return [];
  const edits = granting(code, type, "Copy", moved);
  const item = type.split(/\W+/).flatMap((word) => typeNamed(code, word) ?? [])[0];
  if (!item) {
    const parent = code.parent(moved);
    if (parent?.kind === "call" && parent.callee === moved) return [];
    const isArithmetic = /\b(?:Add|Sub|Mul|Div|Neg|PartialOrd)\b/.test(
      genericsAt(code, moved)
        .flatMap(({ types, where }) => [...types, ...where])
        .flatMap(({ bounds }) => bounds.map((bound) => code.text(bound)))
        .join(" "),
    );
    const cost = "No run-time cost, but types such as `String` can no longer be used here.";
    return propose(
      "derive-copy",
      isArithmetic ? RANK.good : RANK.fallback + 2,
      `Require \`Copy\` of \`${type}\``,
      cost,
      edits,
    );
  }
  // Silent copies of something that changes in place are a source of bugs.
  const changesInPlace = code
    .all("function")
    .some(
      (method) =>
        selfTypeName(code, method) === item.name.text &&
        method.hasSelf &&
        /\bmut\b/.test(code.text(method.parameters[0] ?? method.name)),
    );
  const isTag = item.kind === "enum" && fieldsOf(item).length === 0;
  const isOperand = code.parent(moved)?.kind === "binary";
  const rank =
    isTag || isOperand
      ? RANK.idiomatic - 1
      : changesInPlace || fieldsOf(item).length === 0 || fieldsOf(item).length > 4
        ? RANK.fallback
        : RANK.good;
  return propose(
    "derive-copy",
    rank,
    `Derive \`Copy\` for ${quote(code, item.name)}`,
    "Each use copies a few bytes; the type can then hold no `String` or `Vec`.",
    edits,
  );
}
