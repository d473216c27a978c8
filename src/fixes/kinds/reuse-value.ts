import type { Expr } from "../../analyzer/syntax/ast.ts";
import { insert, replace } from "../../compiler/edits.ts";
import type { Code } from "../code/code.ts";
import { isUsedAfter } from "../code/effects.ts";
import { calledName, calleesOf, isCall } from "../code/items.ts";
import { quote, unwrap } from "../code/rewrite.ts";
import { granting } from "../code/traits.ts";
import { baseOf, bindingOf, chainFrom, isPlace, nameOf, originOf, rootOf, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isMove, type Site } from "../site.ts";

/** Small rewrites after which the moved value is no longer needed. */
export function reuseValue(site: Site): Candidate[] {
  const { code, moved } = site;
  if (!isMove(site) || !moved) return [];
  return [
    ...keepResult(code, moved),
    ...joinStrings(site, moved),
    ...takeElement(site, moved),
    ...consumeCollection(site, moved),
  ];
}

/** A builder's method hands the value back, and the code drops it. */
function keepResult(code: Code, moved: Expr): Candidate[] {
  const whole = chainFrom(code, moved).findLast((part) => part.kind === "method") ?? code.parent(moved);
  const statement = whole && code.parent(whole);
  if (!isCall(whole) || statement?.kind !== "expression" || !isPlace(moved)) return [];
  const output = calleesOf(code, whole)[0]?.output;
  if (!output || !(code.text(output) === "Self" || code.text(output) === code.typeOf(moved))) return [];
  const title = `Keep what \`${calledName(whole)}\` returns`;
  return propose(
    "keep-result",
    RANK.idiomatic,
    title,
    "No cost: the call hands the value back.",
    insert(statement.span.start, `${code.text(moved)} = `),
  );
}

/** `a + b` consumes `a`. */
function joinStrings({ code, type }: Site, moved: Expr): Candidate[] {
  let sum: Expr = moved;
  const parts: Expr[] = [moved];
  for (
    let outer = code.parent(sum);
    outer?.kind === "binary" && outer.operator === "+" && outer.left === sum;
    outer = code.parent(sum)
  ) {
    parts.push(outer.right);
    sum = outer;
  }
  if (type !== "String" || parts.length < 2) return [];
  const assignment = code.parent(sum);
  if (
    assignment?.kind === "assign" &&
    !assignment.operator &&
    code.text(assignment.target) === code.text(moved) &&
    parts[1] &&
    parts.length === 2
  ) {
    const edit = replace({ start: assignment.target.span.end, end: parts[1].span.start }, " += ");
    return propose(
      "join-strings",
      RANK.idiomatic - 1,
      `Append to ${quote(code, moved)} with \`+=\``,
      "No cost: the text grows in place.",
      edit,
    );
  }
  const values = parts.map((part) => (part.kind === "reference" ? part.operand : part));
  const isText = (part: Expr): boolean => /^"[^{}]*"$/.test(code.text(part)) && part.kind === "literal";
  const template = values
    .map((part) => (isText(part) ? code.text(part).slice(1, -1) : `{${nameOf(part) ?? ""}}`))
    .join("");
  const rest = values.filter((part) => !isText(part) && !nameOf(part)).map((part) => `, ${code.text(part)}`);
  return propose(
    "join-strings",
    RANK.good,
    "Build the text with `format!`",
    "Allocates one new `String`.",
    replace(sum.span, `format!("${template}"${rest.join("")})`),
  );
}

/** The collection is not needed afterwards, so the element can be removed from it. */
function takeElement({ code, error }: Site, moved: Expr): Candidate[] {
  if (error !== "E0507" || moved.kind !== "index" || !code.typeOf(moved.base).startsWith("Vec<")) return [];
  const binding = bindingOf(code, moved.base);
  if (!binding || isUsedAfter(code, binding, moved)) return [];
  const edits = [
    replace({ start: moved.base.span.end, end: moved.index.span.start }, ".swap_remove("),
    replace({ start: moved.index.span.end, end: moved.span.end }, ")"),
  ];
  return propose(
    "take-element",
    RANK.fair + 5,
    `Remove the element from ${quote(code, moved.base)}`,
    "Nothing is copied; the vector loses that element and its order.",
    edits,
  );
}

/** A loop that consumes the elements of a collection which it only borrows. */
function consumeCollection({ code, error }: Site, moved: Expr): Candidate[] {
  const binding = bindingOf(code, rootOf(moved));
  const origin = binding && originOf(code, binding);
  const call = origin?.kind === "closure" ? code.parent(origin.closure) : null;
  const source = origin?.kind === "for" ? origin.value : call?.kind === "method" ? call.receiver : null;
  const link =
    source &&
    spineOf(source).find(
      (part) => part.kind === "reference" || (part.kind === "method" && /^iter(?:_mut)?$/.test(part.name.text)),
    );
  const collection = link && baseOf(link);
  if (error !== "E0507" || !link || !collection) return [];
  const owner = bindingOf(code, collection);
  const title = `Let the loop consume ${quote(code, collection)}`;
  if (
    owner &&
    !code.typeOf(owner).startsWith("&") &&
    !isUsedAfter(code, owner, origin?.kind === "for" ? origin.loop : link)
  ) {
    const edit =
      link.kind !== "method" || (link === source && origin?.kind === "for")
        ? unwrap(link, collection)
        : replace(link.name.span, "into_iter");
    return propose(
      "consume-collection",
      RANK.good,
      title,
      "Nothing is copied; the collection is gone afterwards.",
      edit,
    );
  }
  if (granting(code, code.typeOf(moved).replace(/^&(?:mut )?/, ""), "Clone", moved) !== null || link !== source)
    return [];
  return propose(
    "consume-collection",
    RANK.fair,
    title,
    "Nothing is copied; the collection is left empty.",
    replace(link.span, `${code.text(collection)}.drain(..)`),
  );
}
