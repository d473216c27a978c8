import type { Expr, ExprOf } from "../../syntax/ast.ts";
import { BOOL, freshVar, isUnsized, openVar, primitive, reference, STATIC, STR, shallow, type Ty } from "../ty.ts";
import type { Typed } from "../typed.ts";
import { checkCall, checkLanguageCall } from "./calls.ts";
import { checkAsync, checkClosure } from "./closures.ts";
import { coerce, tryCoerce } from "./coerce.ts";
import { checkBlock, checkIf, checkLetCondition, checkMatch, merge } from "./control.ts";
import type { Inference } from "./inference.ts";
import { checkFor, checkJump, checkLoop, checkReturn, checkTry } from "./loops.ts";
import { checkMacro } from "./macros.ts";
import { checkMethodCall } from "./methods.ts";
import { checkAssignment, checkBinary, checkCast, checkUnary } from "./operators.ts";
import { checkPath } from "./paths.ts";
import { checkField, checkIndex } from "./places.ts";
import { checkStructLiteral } from "./structs.ts";

/** `expected` is a hint; the caller decides whether the result must fit it. */
export function check(inference: Inference, expr: Expr, expected: Ty | null = null): Typed {
  const typed = dispatch(inference, expr, expected);
  inference.expressions.push(typed);
  if (shallow(typed.ty).kind === "never") inference.diverges = true;
  return typed;
}

export function checkAs(inference: Inference, expr: Expr, ty: Ty): Typed {
  return coerce(inference, check(inference, expr, ty), ty);
}

/** Coerces to the hint where that is possible. */
export function checkToward(inference: Inference, expr: Expr, expected: Ty | null): Typed {
  const typed = check(inference, expr, expected);
  const hint = expected && inference.resolve(expected);
  return (hint && hint.kind !== "var" && !isUnsized(hint) ? tryCoerce(inference, typed, hint) : null) ?? typed;
}

function dispatch(inference: Inference, expr: Expr, expected: Ty | null): Typed {
  const { span } = expr;
  switch (expr.kind) {
    case "literal":
      return { kind: "constant", ty: literalType(inference, expr), span };
    case "path":
      return checkPath(inference, expr.path, span);
    case "call":
      return checkCall(inference, expr, expected);
    case "method":
      return checkMethodCall(inference, expr, expected);
    case "field":
      return checkField(inference, expr);
    case "index":
      return checkIndex(inference, expr);
    case "reference":
      return checkReference(inference, expr, expected);
    case "unary":
      return checkUnary(inference, expr);
    case "binary":
      return checkBinary(inference, expr);
    case "assign":
      return checkAssignment(inference, expr);
    case "cast":
      return checkCast(inference, expr);
    case "range": {
      const ends = [expr.from, expr.to].filter((end) => end !== null);
      const shape = expr.from ? (expr.to ? "" : "_from") : expr.to ? "_to" : "_full";
      return checkLanguageCall(
        inference,
        `range${shape}${expr.inclusive && expr.to ? "_inclusive" : ""}`,
        ends,
        { kind: "operator", name: ".." },
        span,
        expected,
      );
    }
    case "tuple": {
      const hint = expected && inference.resolve(expected);
      const elements = expr.elements.map((element, at) =>
        checkToward(inference, element, hint?.kind === "tuple" ? (hint.args[at] ?? null) : null),
      );
      return { kind: "tuple", ty: { kind: "tuple", args: elements.map((element) => element.ty) }, span, elements };
    }
    case "array": {
      const hint = expected && inference.resolve(expected);
      const { ty, values } = checkElements(
        inference,
        expr.elements,
        hint?.kind === "array" || hint?.kind === "slice" ? hint.element : null,
      );
      return { kind: "array", ty: { kind: "array", element: ty }, span, elements: values };
    }
    case "repeat":
      return checkLanguageCall(
        inference,
        "repeat",
        [expr.element, expr.count],
        { kind: "operator", name: "[;]" },
        span,
        expected,
      );
    case "struct-literal":
      return checkStructLiteral(inference, expr, expected);
    case "block":
      return checkBlock(inference, expr, expected);
    case "if":
      return checkIf(inference, expr, expected);
    case "let-condition":
      return checkLetCondition(inference, expr);
    case "match":
      return checkMatch(inference, expr, expected);
    case "loop":
    case "while":
      return checkLoop(inference, expr, expected);
    case "for":
      return checkFor(inference, expr);
    case "break":
    case "continue":
      return checkJump(inference, expr);
    case "return":
      return checkReturn(inference, expr);
    case "try":
      return checkTry(inference, expr, expected);
    case "await":
      if (!inference.frame.allowsAwait) inference.gap("mismatch", span, "`.await` outside `async`");
      return checkLanguageCall(inference, "wait_for", [expr.operand], { kind: "operator", name: ".await" }, span, null);
    case "closure":
      return checkClosure(inference, expr, expected);
    case "async":
      return checkAsync(inference, expr, expected);
    case "macro":
      return checkMacro(inference, expr, expected);
    case "elided":
      return { kind: "hole", ty: openVar(), span, what: "...", mayLeave: false };
  }
}

export function checkElements(inference: Inference, elements: Expr[], hint: Ty | null): { ty: Ty; values: Typed[] } {
  if (elements.length === 0) return { ty: hint ?? freshVar(), values: [] };
  const joined = merge(inference, hint);
  for (const element of elements) joined.add(checkToward(inference, element, joined.hint()));
  return joined.finish();
}

function checkReference(inference: Inference, expr: ExprOf<"reference">, expected: Ty | null): Typed {
  const hint = expected && inference.resolve(expected);
  const pointee = hint?.kind === "ref" ? inference.resolve(hint.target) : null;
  const isLiteral = expr.operand.kind === "array" || expr.operand.kind === "closure" || expr.operand.kind === "tuple";
  const place = check(inference, expr.operand, isLiteral || expr.operand.kind === "call" ? pointee : null);
  const { mutable, span } = expr;
  const borrowed: Typed = {
    kind: "borrow",
    ty: reference(place.ty, mutable),
    span,
    place,
    mutable,
    twoPhase: false,
    written: true,
  };
  return expr.raw
    ? { kind: "coerce", ty: { kind: "pointer", mutable, target: place.ty }, span, value: borrowed, annotation: null }
    : borrowed;
}

function literalType(inference: Inference, { type, text }: ExprOf<"literal">): Ty {
  switch (type) {
    case "int":
    case "float": {
      const suffix = (type === "int" ? /[iu](8|16|32|64|128|size)$/ : /f(32|64)$/).exec(text)?.[0];
      return suffix ? primitive(suffix) : inference.number(type);
    }
    case "bool":
      return BOOL;
    case "char":
      return primitive("char");
    case "byte":
      return primitive("u8");
    case "str":
      return reference(STR, false, STATIC);
    case "bytes":
      return reference({ kind: "array", element: primitive("u8") }, false, STATIC);
    case "c-str":
      return reference(inference.stdType("ffi::CStr"), false, STATIC);
  }
}
