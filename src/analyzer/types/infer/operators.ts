import type { Span } from "../../facts.ts";
import type { Expr, ExprOf } from "../../syntax/ast.ts";
import { show } from "../display.ts";
import type { FnDef } from "../items/definitions.ts";
import { stdTrait } from "../items/names.ts";
import { BOOL, freshVar, isBlank, isScalar, openVar, primitive, shallow, type Ty, UNIT, UNKNOWN } from "../ty.ts";
import { type CallStyle, isPlace, type Typed, type TypedPattern, type TypedStatement } from "../typed.ts";
import { borrow, dereference, isOpenEnded, unseen } from "./autoderef.ts";
import { callWith, instantiate, plainCallee } from "./calls.ts";
import { coerce, lend, tryCoerce } from "./coerce.ts";
import { check, checkAs } from "./expressions.ts";
import { asWritten, type Inference } from "./inference.ts";
import { bindingOf, hiddenVariable, use } from "./loops.ts";

const ARITHMETIC: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "Add",
    "-": "Sub",
    "*": "Mul",
    "/": "Div",
    "%": "Rem",
    "&": "BitAnd",
    "|": "BitOr",
    "^": "BitXor",
    "<<": "Shl",
    ">>": "Shr",
  }),
);

function operation(operator: string, operands: Typed[], ty: Ty, span: Span): Typed {
  return { kind: "operation", ty, span, operands, style: { kind: "operator", name: operator } };
}

function operatorMethod(inference: Inference, trait: string): FnDef {
  return stdTrait(inference.crate, `ops::${trait}`).member(trait.replace("Assign", "_assign").toLowerCase()) as FnDef;
}

/** The number that a type is, or refers to. */
function scalarIn(inference: Inference, input: Ty): Ty | null {
  const outer = inference.resolve(input);
  const ty = outer.kind === "ref" && !outer.mutable ? inference.resolve(outer.target) : outer;
  return isScalar(ty) ? ty : null;
}

function isUnknowable(inference: Inference, input: Ty): boolean {
  const outer = inference.resolve(input);
  const ty = outer.kind === "ref" ? inference.resolve(outer.target) : outer;
  return isOpenEnded(ty) && (ty.kind !== "var" || ty.open);
}

export function checkUnary(inference: Inference, expr: ExprOf<"unary">): Typed {
  const { span, operator } = expr;
  const operand = check(inference, expr.operand);
  if (operator === "*") {
    if (inference.resolve(operand.ty).kind === "pointer") inference.demandUnsafe(span);
    const place = dereference(inference, operand, span, true);
    if (place) return place;
    if (isOpenEnded(operand.ty)) inference.needed(operand.ty, span);
    else inference.gap("mismatch", span, `\`*\` on \`${show(operand.ty)}\``);
    return unseen(operand, inference.unseenField(shallow(operand.ty), "*"), span, true);
  }
  const scalar = scalarIn(inference, operand.ty);
  if (scalar || isUnknowable(inference, operand.ty)) return operation(operator, [operand], scalar ?? openVar(), span);
  return callWith(
    inference,
    operatorMethod(inference, operator === "-" ? "Neg" : "Not"),
    [operand],
    { kind: "operator", name: operator },
    span,
  );
}

export function checkBinary(inference: Inference, expr: ExprOf<"binary">): Typed {
  const { span, operator } = expr;
  if (operator === "&&" || operator === "||") {
    const left = checkAs(inference, expr.left, BOOL);
    const { diverges } = inference;
    const right = checkAs(inference, expr.right, BOOL);
    inference.diverges = diverges;
    return { kind: "logical", ty: BOOL, span, isAnd: operator === "&&", left, right };
  }
  const left = check(inference, expr.left);
  const trait = ARITHMETIC.get(operator);
  if (trait) return arithmetic(inference, trait, operator, left, expr.right, span);
  return comparison(inference, left, expr.right, { kind: "operator", name: operator }, span);
}

/** Comparisons borrow their operands, except built-in ones. */
export function comparison(inference: Inference, left: Typed, rightExpr: Expr, style: CallStyle, span: Span): Typed {
  const other = freshVar();
  const isBuiltin = isScalar(inference.resolve(left.ty));
  const isKnown = !isUnknowable(inference, left.ty);
  const trait = /[<>]/.test(style.name) ? "cmp::PartialOrd" : "cmp::PartialEq";
  if (isKnown && !isBuiltin) inference.require(left.ty, trait, [other], span);
  let right = check(inference, rightExpr, isBuiltin ? left.ty : other);
  if (isBuiltin && isScalar(inference.resolve(right.ty))) {
    inference.demandSame(right.ty, left.ty, right.span);
    if (style.kind === "operator") return { kind: "operation", ty: BOOL, span, operands: [left, right], style };
  } else if (!isKnown || isUnknowable(inference, right.ty)) {
    for (const ty of [other, left.ty, right.ty]) inference.solver.unify(ty, UNKNOWN);
  } else {
    if (isBuiltin) inference.require(left.ty, trait, [other], span);
    if (isBuiltin && isBlank(shallow(right.ty))) inference.solver.unify(right.ty, left.ty);
    right = coerce(inference, right, other);
  }
  return { kind: "operation", ty: BOOL, span, operands: [borrow(left, false), borrow(right, false)], style };
}

function arithmetic(
  inference: Inference,
  trait: string,
  operator: string,
  left: Typed,
  rightExpr: Expr,
  span: Span,
): Typed {
  const style: CallStyle = { kind: "operator", name: operator };
  const isAssignment = trait.endsWith("Assign");
  const done = (right: Typed, ty: Ty): Typed =>
    isAssignment
      ? { kind: "assign", ty: UNIT, span, target: left, value: right, compound: true }
      : operation(operator, [left, right], ty, span);
  if (
    isUnknowable(inference, left.ty) ||
    (isAssignment && isBlank(shallow(left.ty)) && inference.crate.gaps.length > 0)
  )
    return done(lend(inference, check(inference, rightExpr)), openVar());

  const scalar = isAssignment && !isScalar(inference.resolve(left.ty)) ? null : scalarIn(inference, left.ty);
  let right = scalar && check(inference, rightExpr);
  if (scalar && right) {
    const other = scalarIn(inference, right.ty);
    if (other && !trait.startsWith("Sh")) inference.demandSame(other, scalar, right.span);
    if (other || shallow(right.ty).kind === "never") return done(right, scalar);
    if (isUnknowable(inference, right.ty)) return done(right, openVar());
  }
  const { instance, inputs, output } = instantiate(inference, plainCallee(operatorMethod(inference, trait)), span);
  const receiver = isAssignment ? borrow(left, true, true) : left;
  const [first = UNKNOWN, second = UNKNOWN] = inputs;
  inference.demandSame(receiver.ty, first, left.span);
  right ??= check(inference, rightExpr, second);
  return { kind: "call", ty: output, span, instance, args: [receiver, coerce(inference, right, second)], style };
}

export function checkAssignment(inference: Inference, expr: ExprOf<"assign">): Typed {
  const { span, operator } = expr;
  if (!operator && (expr.target.kind === "tuple" || isUnderscore(expr.target))) return destructure(inference, expr);
  const target = check(inference, expr.target);
  if (!isPlace(target) && !isOpenEnded(target.ty))
    inference.mismatch(target.span, "an assignment to something that is not a place");
  if (operator)
    return arithmetic(inference, `${ARITHMETIC.get(operator)}Assign`, `${operator}=`, target, expr.value, span);
  return { kind: "assign", ty: UNIT, span, target, value: checkAs(inference, expr.value, target.ty), compound: false };
}

function isUnderscore(expr: Expr): boolean {
  return expr.kind === "path" && expr.path.segments[0]?.name === "_";
}

/** `(a, b) = value` is `let (x, y) = value; a = x; b = y;`. */
function destructure(inference: Inference, expr: ExprOf<"assign">): Typed {
  const assignments: TypedStatement[] = [];
  const patternFor = (part: Expr): TypedPattern => {
    const { span } = part;
    if (isUnderscore(part)) return { kind: "wildcard", ty: freshVar(), span };
    if (part.kind === "tuple") {
      const fields = part.elements.map((element, at) => ({ name: String(at), pattern: patternFor(element) }));
      return {
        kind: "fields",
        ty: { kind: "tuple", args: fields.map((field) => field.pattern.ty) },
        span,
        variant: null,
        refutable: false,
        fields,
      };
    }
    const target = check(inference, part);
    const variable = hiddenVariable(target.ty, span);
    assignments.push({
      kind: "expression",
      span,
      value: { kind: "assign", ty: UNIT, span, target, value: use(variable), compound: false },
    });
    return bindingOf(variable);
  };
  const { span } = expr;
  const pattern = patternFor(expr.target);
  const first: TypedStatement = {
    kind: "let",
    span,
    pattern,
    annotation: null,
    value: checkAs(inference, expr.value, pattern.ty),
    otherwise: null,
  };
  return { kind: "block", ty: UNIT, span, statements: [first, ...assignments], tail: null, label: null };
}

export function checkCast(inference: Inference, expr: ExprOf<"cast">): Typed {
  const { span } = expr;
  const ty = inference.written(expr.type);
  const annotation = asWritten(ty);
  const target = inference.resolve(ty);
  const operand = check(inference, expr.operand, isScalar(target) ? null : ty);
  const source = inference.resolve(operand.ty);
  if (isScalar(target) || isOpenEnded(source) || source.kind === "pointer" || isScalar(source)) {
    if (expr.operand.kind === "literal")
      inference.solver.unify(source, target.kind === "primitive" && target.name === "char" ? primitive("u8") : target);
    if (isBlank(target) || target.kind === "pointer") inference.casts.push([source, target]);
    const isEnum = source.kind === "adt" && source.def.item?.kind === "enum";
    const isCastable =
      isOpenEnded(source) || isEnum || isScalar(source) || source.kind === "pointer" || source.kind === "function";
    const isTarget = isScalar(target) || isOpenEnded(target) || target.kind === "pointer";
    if (isCastable && isTarget) return operation("as", [operand], ty, span);
  }
  const value = tryCoerce(inference, operand, ty);
  if (value) return { kind: "coerce", ty, span, value, annotation };
  if (source.kind !== "function" && !(source.kind === "ref" && target.kind === "pointer")) {
    inference.mismatch(span, `a cast from \`${show(source)}\` to \`${show(target)}\``);
  }
  return operation("as", [lend(inference, operand)], ty, span);
}
