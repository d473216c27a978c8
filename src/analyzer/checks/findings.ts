/** The parts that many findings share. */

import type { Action, Assumption, Cause, Finding, Span, Step } from "../facts.ts";
import { type Access, type Body, CALLER, type Constraint, type Local, type Place } from "../flow/graph.ts";
import { describePlace, localName } from "../flow/place.ts";
import { describeTy } from "../types/display.ts";
import type { Region } from "../types/ty.ts";

export function finding(
  body: Body,
  code: string | null,
  cause: Cause,
  span: Span,
  place: Place | null,
  steps: Step[],
  assumptions: (Assumption | null)[] = [],
): Finding {
  const subject = place && describePlace(place);
  const type = place && describeTy(place.ty);
  return {
    code,
    cause,
    span,
    subject,
    type,
    steps,
    within: body.within,
    assumptions: assumptions.filter((each) => each !== null),
  };
}

export function declaredStep(local: Local): Step[] {
  const { variable } = local;
  const name = localName(local);
  if (!variable || name === null || variable.origin === "hidden" || variable.origin === "outside") return [];
  return [
    {
      kind: "declared",
      span: variable.span,
      name,
      type: describeTy(variable.ty),
      origin: variable.origin,
      annotation: variable.annotation,
    },
  ];
}

export function actionOf({ kind, loan }: Access): Action {
  switch (kind) {
    case "borrow":
    case "activate":
      return loan?.mutable ? "borrow-mut" : "borrow";
    case "read":
    case "inspect":
      return "read";
    case "move":
    case "drop":
      return kind;
    case "assign":
    case "init":
    case "declare":
      return "assign";
  }
}

export function conflictStep(access: Access): Step {
  return {
    kind: "conflict",
    span: access.span,
    place: describePlace(access.place),
    action: actionOf(access),
    via: access.via,
  };
}

export function requiredStep({ category, span, callee }: Constraint["cause"], region: Region): Step {
  const isStated = category !== "bound" && category !== "plain" && category !== "field";
  const by = isStated ? category : callee ? "argument" : region === CALLER ? "return" : "annotation";
  return { kind: "required", span, lifetime: region.name, by, callee };
}
