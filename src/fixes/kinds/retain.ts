import type { Expr, Pattern } from "../../analyzer/syntax/ast.ts";
import { insert, replace } from "../../compiler/edits.ts";
import { type Code, within } from "../code/code.ts";
import { mayLeave } from "../code/effects.ts";
import { callsOnCollection, isMapType, loopOf } from "../code/loops.ts";
import { insertAfter, removeLine, tight } from "../code/rewrite.ts";
import { bindingsIn, freeVariables, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** A loop that removes from its own collection becomes `retain`. */
export function retain(site: Site): Candidate[] {
  const { code } = site;
  const found = isConflict(site) ? loopOf(site) : null;
  if (!found || found.adaptors.length > 0 || mayLeave(code, found.loop.body)) return [];
  const { loop, line, collection, element, index, method } = found;
  const [removal, ...others] = callsOnCollection(code, found);
  const lines = code.lines(loop.body);
  const last = lines.at(-1);
  const test = last?.node.kind === "expression" ? last.node.value : last?.node;
  if (
    !removal ||
    others.length > 0 ||
    !/^(?:swap_)?remove$/.test(removal.name.text) ||
    !last ||
    test?.kind !== "if" ||
    test.alternative
  )
    return [];
  const removing = code
    .lines(test.consequence)
    .find((inner) => inner.node.kind === "expression" && inner.node.value === removal);
  const key = index ?? (element.kind === "tuple-pattern" ? element.elements[0] : element) ?? element;
  const keys = bindingsIn(code, key);
  if (
    !removing ||
    !freeVariables(code, removal).some((binding) => keys.includes(binding)) ||
    code.all("binary", removal).length > 0
  )
    return [];
  if (index && keys.some((binding) => usesOf(code, binding).some((use) => !within(removal, use)))) return [];

  const isMap = isMapType(code.typeOf(collection)) || method === "keys" || (!index && element.kind === "tuple-pattern");
  const shown = (pattern: Pattern): string =>
    bindingsIn(code, pattern).some((binding) => usesOf(code, binding).some((use) => !within(removal, use)))
      ? code.text(pattern)
      : "_";
  const [first, second] = element.kind === "tuple-pattern" ? element.elements : [];
  // A map's `retain` lends each value mutably.
  const parameters = !isMap
    ? code.text(element)
    : first && second
      ? `${shown(first)}, ${shown(second).replace(/^&(?!mut)/, "&mut ")}`
      : `${shown(element)}, _`;
  const head = `${tight(code, collection)}.${method === "iter_mut" && !isMap ? "retain_mut" : "retain"}(|${parameters}|`;
  const title = `Remove the elements with \`retain\``;
  const cost = "One pass with no copying, and no element is skipped.";
  if (
    lines.length === 1 &&
    code.lines(test.consequence).length === 1 &&
    code.all("let-condition", test.condition).length === 0
  ) {
    return propose(
      "retain",
      RANK.idiomatic,
      title,
      cost,
      replace(line.span, `${head} ${negated(code, test.condition)});`),
    );
  }
  const rest = code.lines(test.consequence).at(-1) ?? removing;
  const leave =
    rest.node === removing.node
      ? replace(removing.span, "return false;")
      : [removeLine(code, removing), insertAfter(code, rest, "return false;")];
  return propose(
    "retain",
    RANK.idiomatic,
    title,
    cost,
    replace({ start: loop.span.start, end: loop.body.span.start }, `${head} `),
    leave,
    insertAfter(code, last, "true"),
    insert(loop.span.end, ");"),
  );
}

const OPPOSITES: Record<string, string> = { "==": "!=", "!=": "==", "<": ">=", ">": "<=", "<=": ">", ">=": "<" };

function negated(code: Code, condition: Expr): string {
  if (condition.kind === "unary" && condition.operator === "!") return code.text(condition.operand);
  const opposite = condition.kind === "binary" ? OPPOSITES[condition.operator] : undefined;
  // With NaN, `!(a < b)` and `a >= b` differ.
  const isFloat =
    condition.kind === "binary" &&
    /f32|f64|float/.test(code.typeOf(condition.left)) &&
    !/^[=!]=$/.test(condition.operator);
  if (condition.kind === "binary" && opposite && !isFloat)
    return `${code.text(condition.left)} ${opposite} ${code.text(condition.right)}`;
  return `!${tight(code, condition)}`;
}
