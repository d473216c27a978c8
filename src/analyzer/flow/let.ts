import { INVARIANT } from "../types/traits/variance.ts";
import { bindingsOf, type Typed, type TypedStatement } from "../types/typed.ts";
import { type Builder, consuming, type Scope } from "./builder.ts";
import { lowerScoped, NOWHERE } from "./control.ts";
import { because } from "./graph.ts";
import { bindPattern, lowerScrutinee, testPattern } from "./patterns.ts";
import { whole } from "./place.ts";
import { rootExpression } from "./places.ts";
import { relate } from "./relate.ts";
import { lowerValue } from "./values.ts";

export function lowerLet(builder: Builder, statement: TypedStatement & { kind: "let" }, block: Scope): void {
  const { pattern, annotation, value, span } = statement;
  const annotated = because("annotation", annotation?.span ?? span);
  if (!value) {
    for (const part of bindingsOf(pattern)) {
      const local = builder.declare(part.variable);
      if (annotation && part === pattern) relate(builder, local.ty, annotation.ty, annotated, INVARIANT);
      builder.emit(span, [{ kind: "declare", place: whole(local), span: part.span }]);
      builder.scheduleDrop(local, block);
    }
    return;
  }

  extend(builder, value, block);
  if (bindingsOf(pattern).some((binding) => binding.written)) {
    builder.extended.set(rootExpression(value, false), block);
    extend(builder, rootExpression(value, false), block);
  }
  const failure = builder.target();
  builder.within(span, true, () => {
    if (pattern.kind === "binding" && pattern.mode === "value" && !pattern.inner) {
      const { variable } = pattern;
      const operand = lowerValue(
        builder,
        value,
        variable.name ? { kind: "binding", target: variable.name } : undefined,
      );
      const local = builder.declare(variable);
      relate(builder, operand.ty, local.ty, because("assignment", value.span));
      if (annotation) relate(builder, local.ty, annotation.ty, annotated, INVARIANT);
      builder.emit(span, [
        ...consuming([operand], value.span),
        { kind: "init", place: whole(local), span: variable.span },
      ]);
      builder.scheduleDrop(local, block);
      return;
    }
    const scrutinee = lowerScrutinee(builder, value, [pattern]);
    if (annotation) relate(builder, scrutinee.place.ty, annotation.ty, annotated);
    testPattern(builder, pattern, scrutinee);
    if (statement.otherwise) builder.branch(failure);
    bindPattern(builder, pattern, scrutinee, block);
  });
  if (!statement.otherwise) return;
  const { ends } = builder;
  builder.ends = failure.ends;
  lowerScoped(builder, NOWHERE, statement.otherwise);
  builder.ends = ends;
}

/** In `let x = &temp();`, and in the aggregates and branches of such an initializer, the temporary lives as long as `x`. */
function extend(builder: Builder, expr: Typed | null, block: Scope): void {
  const each = (parts: (Typed | null)[]): void => {
    for (const part of parts) extend(builder, part, block);
  };
  switch (expr?.kind) {
    case "borrow": {
      const root = rootExpression(expr.place, false);
      if (expr.written) builder.extended.set(root, block);
      each([root]);
      break;
    }
    case "construct":
      each(expr.fields.map((field) => field.value));
      break;
    case "tuple":
    case "array":
      if (!expr.macro) each(expr.elements);
      break;
    case "coerce":
      each([expr.value]);
      break;
    case "call":
      if (expr.style.kind === "macro" && expr.style.name === "pin") each(expr.args);
      break;
    case "operation":
      if (expr.style.name === "format_args") each(expr.operands);
      break;
    case "block":
      each([expr.tail]);
      break;
    case "if":
      each([expr.consequence, expr.alternative]);
      break;
    case "match":
      each(expr.arms.map((arm) => arm.body));
      break;
    default:
  }
}
