/** What a piece of code does besides giving a value, so that repairs do not reorder or lose it. */
import type { Expr, FunctionItem, Node } from "../../analyzer/syntax/ast.ts";
import { type Code, type Line, type Located, type NodeOf, within } from "./code.ts";
import { argumentsOf, calledName, calleesOf, isCall, resultsOf } from "./items.ts";
import {
  type Binding,
  bindingOf,
  bindingsIn,
  chainFrom,
  isChanged,
  isEverChanged,
  letOf,
  methodOn,
  usesOf,
} from "./variables.ts";

const OUTWARD_MACROS = /^(?!(?:format|vec|matches|concat|stringify)$)/;
const OUTWARD_CALLS =
  /^(?:spawn|sleep|send|recv|join|exit|flush|lock|drop|std(?:in|out)|open|create\w*|(?:read|write)\w*|remove_(?:file|dir\w*))$/;

/** Whether it may print, wait or touch the outside world, itself or through the paste's functions. */
export function isObservable(code: Code, piece: Located, seen: Set<FunctionItem> = new Set()): boolean {
  return code.expressions(piece).some((expr) => {
    if (expr.kind === "macro") return OUTWARD_MACROS.test(expr.name);
    if (expr.kind === "await" || expr.kind === "elided") return true;
    if (!isCall(expr)) return false;
    const closure = expr.kind === "call" ? letOf(code, bindingOf(code, expr.callee))?.value : null;
    if (closure?.kind === "closure") return isObservable(code, closure, seen);
    const callees = calleesOf(code, expr);
    if (callees.length === 0)
      return OUTWARD_CALLS.test(calledName(expr)) && !(calledName(expr) === "join" && expr.args.length > 0);
    return callees.some(
      (callee) => !seen.has(callee) && (!callee.body || isObservable(code, callee.body, seen.add(callee))),
    );
  });
}

export function changedVariables(code: Code, piece: Located): Binding[] {
  return code.all("path", piece).flatMap((use) => {
    const binding = bindingOf(code, use);
    const parent = code.parent(use);
    if (!binding) return [];
    const closure = letOf(code, binding)?.value;
    if (parent?.kind === "call" && parent.callee === use && closure?.kind === "closure")
      return changedVariables(code, closure).filter((captured) => !within(closure, captured));
    const isLent = isCall(parent) && parent.args.includes(use) && code.typeOf(use).startsWith("&mut ");
    return isLent || isChanged(code, use) ? [binding] : [];
  });
}

/** Whether evaluating it once more, once less or sooner changes nothing but time. */
export function isPure(code: Code, piece: Located): boolean {
  return (
    !isObservable(code, piece) &&
    !mayLeave(code, piece) &&
    changedVariables(code, piece).every((binding) => within(piece, binding))
  );
}

/** Whether control can jump out of it. */
export function mayLeave(code: Code, piece: Located): boolean {
  return code.expressions(piece).some((expr) => {
    const isJump = expr.kind === "break" || expr.kind === "continue";
    if (!isJump && expr.kind !== "return" && expr.kind !== "try") return false;
    const target =
      isJump && !expr.label ? code.enclosing(expr, "for", "while", "loop") : code.enclosing(expr, "closure", "async");
    return !target || !within(piece, target);
  });
}

/** Whether an expression runs exactly once each time its line does. */
export function runsOnce(code: Code, expr: Expr, line: Line): boolean {
  return code.ancestors(expr).every((outer) => {
    if (!within(line, outer) || outer === line.block) return true;
    if (outer.kind === "match") return within(outer.scrutinee, expr);
    if (outer.kind === "if") return within(outer.condition, expr);
    if (outer.kind === "for") return within(outer.iterable, expr);
    if (outer.kind === "binary") return !/&&|\|\|/.test(outer.operator) || within(outer.left, expr);
    return !["closure", "async", "while", "loop"].includes(outer.kind);
  });
}

/** The variables that take a value, or its parts, when it is bound, matched, looped over or passed. */
export function receiversOf(code: Code, value: Expr): Binding[] {
  const parent: Node | null = code.parent(value);
  if (parent?.kind === "let" || parent?.kind === "for" || parent?.kind === "let-condition")
    return bindingsIn(code, parent.pattern);
  if (parent?.kind === "match" && parent.scrutinee === value)
    return parent.arms.flatMap((arm) => bindingsIn(code, arm.pattern));
  if (!isCall(parent)) return [];
  const index = argumentsOf(parent).indexOf(value);
  const callees = calleesOf(code, parent);
  if (callees.length > 0)
    return callees.flatMap(({ parameters }) => (parameters[index] ? bindingsIn(code, parameters[index]) : []));
  if (parent.kind !== "method" || index !== 0) return [];
  const closures = parent.args.filter((arg) => arg.kind === "closure");
  if (closures.length > 0) return closures.flatMap((closure) => bindingsIn(code, closure.head));
  return /^(?:unwrap|expect|into_iter|enumerate|rev|skip|values|into_values)$/.test(parent.name.text)
    ? receiversOf(code, parent)
    : [];
}

/** Whether whatever takes this value goes on to change it. */
export function isChangedByTaker(code: Code, value: Expr): boolean {
  return isChanged(code, value) || receiversOf(code, value).some((binding) => isEverChanged(code, binding));
}

/**
 * Whether the taker changes the value and nobody then looks at the result. The change was then meant for the
 * original, and giving the taker a copy would compile and silently do nothing.
 */
export function changeWouldBeLost(code: Code, value: Expr): boolean {
  const call = methodOn(code, value);
  if (isChanged(code, value) && !(call && calleesOf(code, call).length > 0)) return true;
  return receiversOf(code, value).some((binding) => {
    if (!isEverChanged(code, binding)) return false;
    if (code.parent(binding)?.kind === "let") return usesOf(code, binding).every((use) => isWriteOnly(code, use));
    const owner = code.enclosing(binding, "function", "closure", "block");
    const parent = code.parent(value);
    if (owner?.kind === "function" && isCall(parent))
      return !owner.output || code.parent(parent)?.kind === "expression";
    if (owner?.kind === "closure")
      return !resultsOf(code, owner).some((result) =>
        usesOf(code, binding, result).some((use) => !isChanged(code, use)),
      );
    // A loop or an arm that only prints what it changed still meant to change the original.
    return !usesOf(code, binding).some((use) => !isChanged(code, use) && isHandedOn(code, use));
  });
}

function isWriteOnly(code: Code, use: Expr): boolean {
  const whole = chainFrom(code, use).at(-1) ?? use;
  return isChanged(code, use) && /^(?:assign|expression|block)$/.test(code.parent(whole)?.kind ?? "");
}

function isHandedOn(code: Code, use: Expr): boolean {
  const parent = code.parent(use);
  return parent !== null && chainFrom(code, use).length === 1 && parent.kind !== "macro";
}

/** Whether a variable is mentioned after a node, or again on the next turn of a loop around the node. */
export function isUsedAfter(code: Code, binding: Binding, node: Node): boolean {
  const loop = code.enclosing(node, "for", "while", "loop");
  return (
    (loop !== null && !within(loop, binding)) || usesOf(code, binding).some((use) => use.span.start >= node.span.end)
  );
}

/** The variables that a `move` closure would change in its own copy, while the code outside goes on to read them. */
export function countersLostByMove(code: Code, closure: NodeOf<"closure" | "async">): Binding[] {
  return [...new Set(changedVariables(code, closure))].filter((binding) => {
    if (within(closure, binding) || code.typeOf(binding).startsWith("&") || binding.name.text === "self") return false;
    const isHandleLike = usesOf(code, binding, closure).every(
      (use) => !isChanged(code, use) || code.parent(use)?.kind === "unary",
    );
    return !isHandleLike && isUsedAfter(code, binding, closure);
  });
}

/** Whether a piece of code, or any of the paste's functions that it reaches, may touch a field of this name. */
export function reachesField(code: Code, piece: Located, field: string, seen: Set<FunctionItem> = new Set()): boolean {
  return code.expressions(piece).some((expr) => {
    if (expr.kind === "field") return expr.name.text === field;
    if (!isCall(expr))
      return (
        expr.kind === "elided" || (expr.kind === "macro" && (expr.args ?? []).some((arg) => code.text(arg) === "self"))
      );
    const callees = calleesOf(code, expr);
    if (callees.length === 0) return argumentsOf(expr).some((argument) => code.text(argument) === "self");
    return callees.some(
      (callee) => !seen.has(callee) && (!callee.body || reachesField(code, callee.body, field, seen.add(callee))),
    );
  });
}
