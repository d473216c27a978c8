import type { Span } from "../../analyzer/facts.ts";
import type { Expr } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { type Code, type Line, within } from "../code/code.ts";
import { typeNamed } from "../code/items.ts";
import { append, quote, removeLine, substitute, tight, unwrap } from "../code/rewrite.ts";
import { granting, implementsTrait, isCollection } from "../code/traits.ts";
import { bindingOf, freeVariables, methodOn, originOf, rootOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** Moves a value out from behind a reference by leaving another: `take`, `mem::take`, `mem::replace`, `drain`. */
export function take(site: Site): Candidate[] {
  const { code, moved, type } = site;
  if (site.error === "E0506") return takeInsteadOfBorrow(site);
  if (!/^E050[79]$/.test(site.error) || !moved || !isExclusive(code, moved)) return [];
  const name = quote(code, moved);
  const refill = refillOf(code, moved);
  const call = methodOn(code, moved);
  const isEnding =
    /^(?:drop|into_\w+|take\w*|finish|close|flush|stop|shutdown|join\w*|wait\w*|pop\w*|drain\w*|next)$/.test(
      site.owner?.name.text ?? "",
    );
  const cannotBeCopied = granting(code, type, "Clone", moved) === null;
  // Emptying a field that the code only meant to read would compile, and lose the data.
  if (!refill && !isEnding && !cannotBeCopied && site.error !== "E0509") return [];
  const rank = refill ? RANK.idiomatic + 2 : RANK.good + 2;
  const reference =
    moved.kind === "unary" && code.typeOf(moved.operand).startsWith("&mut ")
      ? code.text(moved.operand)
      : `&mut ${code.text(moved)}`;
  const candidates: Candidate[] = [];
  if (
    refill &&
    code
      .lines(refill.line.block)
      .some((line, index, lines) => within(line, moved) && lines[index + 1]?.node === refill.line.node) &&
    isIndependent(code, refill.value, moved)
  ) {
    const isEmpty =
      /^(?:None|\w+::(?:new|default)\(\)|vec!\[\])$/.test(code.text(refill.value)) &&
      (type === "String" || isCollection(type) || type.startsWith("Option<"));
    const text = !isEmpty
      ? `std::mem::replace(${reference}, ${code.text(refill.value)})`
      : type.startsWith("Option<")
        ? `${tight(code, moved)}.take()`
        : `std::mem::take(${reference})`;
    const how = isEmpty ? "take" : "mem::replace";
    candidates.push(
      ...propose(
        "take",
        RANK.idiomatic,
        `Swap the new value into ${name} with \`${how}\``,
        "Nothing is copied.",
        substitute(code, moved, text),
        removeLine(code, refill.line),
      ),
    );
  }
  const cost = (left: string): string =>
    `Nothing is copied; ${name} is left ${left}${refill ? " until it is assigned" : ""}.`;
  if (
    type.startsWith("Option<") ||
    (type === "" && /^(?:unwrap|expect|map)$/.test(call?.name.text ?? "")) ||
    /^(?:Some\(|None)/.test(refill ? code.text(refill.value) : "")
  ) {
    const target = moved.kind === "unary" ? moved.operand : moved;
    return [
      ...candidates,
      ...propose(
        "take",
        rank,
        `Take the value out of ${name} with \`take()\``,
        cost("`None`"),
        unwrap(moved, target),
        append(code, target, ".take()"),
      ),
    ];
  }
  if (
    /^Vec(?:Deque)?</.test(type) &&
    !refill &&
    (code.parent(moved)?.kind === "for" || call?.name.text === "into_iter")
  ) {
    const edit = call
      ? replace({ start: call.name.span.start, end: call.span.end }, "drain(..)")
      : append(code, moved, ".drain(..)");
    return propose("take", rank, `Drain ${name}`, cost("empty"), edit);
  }
  const item = typeNamed(code, /^\w+/.exec(type)?.[0] ?? null);
  const unit = item?.kind === "enum" ? item.variants.find(({ shape }) => shape === "unit") : undefined;
  if (item && unit && !implementsTrait(code, item, "Default")) {
    const filler = `${item.name.text}::${unit.name.text}`;
    if (!refill || !within(refill.line, moved)) return candidates;
    const text = `std::mem::replace(${reference}, ${filler})`;
    return [
      ...candidates,
      ...propose(
        "take",
        rank,
        `Move ${name} out with \`mem::replace\``,
        cost(`as \`${filler}\``),
        substitute(code, moved, text),
      ),
    ];
  }
  if (item && !implementsTrait(code, item, "Default")) return candidates;
  return [
    ...candidates,
    ...propose(
      "take",
      rank,
      `Move ${name} out with \`mem::take\``,
      cost("empty"),
      substitute(code, moved, `std::mem::take(${reference})`),
    ),
  ];
}

function isExclusive(code: Code, place: Expr): boolean {
  const root = rootOf(place);
  const binding = bindingOf(code, root);
  const origin = binding && originOf(code, binding);
  const written =
    origin?.kind === "parameter" && origin.parameter.type ? code.text(origin.parameter.type) : code.typeOf(root);
  return !/^&(?!(?:'\w+ )?mut )/.test(written);
}

function isIndependent(code: Code, value: Expr, moved: Expr): boolean {
  const line = code.lineOf(moved);
  return (
    line !== null &&
    freeVariables(code, value).every((binding) => !within(line, binding)) &&
    !code.text(value).includes(code.text(moved))
  );
}

/** The assignment that gives the place a new value, in the same statement or a later one. */
function refillOf(code: Code, moved: Expr): { line: Line; value: Expr } | null {
  // Where nothing was there to take, an assignment puts nothing back.
  const isInNoneArm = (span: Span): boolean =>
    code
      .all("match")
      .some(
        ({ scrutinee, arms }) =>
          scrutinee === moved &&
          arms.some((arm) => code.text(arm.pattern) === "None" && within(arm, span)) &&
          arms.every((arm) => code.text(arm.pattern) === "None" || !code.text(arm).includes(`${code.text(moved)} =`)),
      );
  const assignment = code
    .all("assign", code.enclosing(moved, "function") ?? code.root)
    .find(
      ({ target, operator, span }) =>
        !operator && span.end >= moved.span.end && code.text(target) === code.text(moved) && !isInNoneArm(span),
    );
  const line = assignment && code.lineOf(assignment);
  return assignment && line ? { line, value: assignment.value } : null;
}

/** `let old = &self.x; self.x = new; use(old)` wants the old value itself. */
function takeInsteadOfBorrow({ code, node, borrowed }: Site): Candidate[] {
  const assignment = node.kind === "assign" ? node : code.enclosing(node, "assign");
  const statement = borrowed && code.enclosing(borrowed, "let");
  const line = assignment && code.lineOf(assignment);
  if (
    !assignment ||
    !line ||
    !borrowed ||
    !statement?.value ||
    assignment.operator ||
    code.text(borrowed) !== code.text(assignment.target)
  )
    return [];
  if (
    code.isCopy(borrowed) ||
    !/^&|\.as_(?:ref|deref)\(\)$/.test(code.text(statement.value)) ||
    code.expressions(statement.value).length > code.expressions(borrowed).length + 1
  )
    return [];
  const lines = code.lines(line.block);
  if (lines[lines.findIndex((other) => other.node === line.node) - 1]?.node !== statement || statement.type) return [];
  const place = code.text(borrowed);
  const text =
    code.text(assignment.value) === "None"
      ? `${place}.take()`
      : `std::mem::replace(&mut ${place}, ${code.text(assignment.value)})`;
  return propose(
    "take",
    RANK.good,
    `Swap the old value out of ${quote(code, borrowed)}`,
    "Nothing is copied; the variable owns the old value.",
    replace(statement.value.span, text),
    removeLine(code, line),
  );
}
