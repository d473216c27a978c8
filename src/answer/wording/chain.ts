import type { Step } from "../../analyzer/facts.ts";
import type { Annotation } from "../../render/excerpt.ts";
import { capitalize, distinct, tick } from "../prose.ts";
import { tellBorrowed, tellKept, tellUsedLater } from "./borrows.ts";
import { tellConflict } from "./conflicts.ts";
import { notCopySentence, tellBehind, tellDeclared } from "./limits.ts";
import { moveLabel, moveSentence, parameterMarkers } from "./moves.ts";
import { accessMarkers, marker, type Scene, type Told } from "./scene.ts";
import { tellBound, tellLifetime, tellRequired } from "./signatures.ts";
import { accessSpan, loopAround } from "./spans.ts";

export interface Chain {
  sentences: string[];
  /** Exactly the refused access is marked as a conflict. */
  annotations: Annotation[];
}

/** Of many moves, assignments or refused accesses, the first few make the point. */
const MOST_ALIKE = 3;

/** A finding's steps, in the asker's names and lines. */
export function tellChain(scene: Scene): Chain {
  const moves = scene.family === "use-after-move" || scene.family === "move-out";
  const told = stepsToTell(scene).map((step) => tellStep(step, scene));
  const sentences = [moves ? notCopySentence(scene) : null, ...told.map(({ sentence }) => sentence)];
  const annotations = [...told.flatMap(({ annotations }) => annotations), ...loopMarkers(scene)];
  return {
    sentences: distinct(sentences.filter((sentence) => sentence !== null)),
    annotations: withConflict(annotations, scene),
  };
}

function stepsToTell(scene: Scene): Step[] {
  const repeats: Step["kind"][] = ["moved", "assigned", "conflict"];
  const surplus = new Set<Step>(repeats.flatMap((kind) => scene.steps(kind).slice(MOST_ALIKE)));
  const steps = scene.finding.steps.filter((step) => !surplus.has(step));
  // The drop is the punch line: what demands that the borrow last comes before it.
  const isLast = (step: Step): number => Number(step.kind === "conflict");
  return scene.family === "dangling" && scene.step("required") !== undefined
    ? steps.sort((a, b) => isLast(a) - isLast(b))
    : steps;
}

/** Where an earlier turn matters, the loop's first line is shown too. */
function loopMarkers(scene: Scene): Annotation[] {
  const step = [...scene.steps("moved"), ...scene.steps("borrowed")].find(({ previousTurn }) => previousTurn);
  if (step === undefined) return [];
  const head = loopAround(
    step.span,
    scene.step("declared")?.span.end ?? scene.finding.within.span.start,
    scene.listing,
  );
  return head === null ? [] : [marker(head, "next turn starts here")];
}

function tellStep(step: Step, scene: Scene): Told {
  switch (step.kind) {
    case "declared":
      return tellDeclared(step, scene);
    case "moved":
      return {
        sentence: moveSentence(step, tick(step.place), scene.listing),
        annotations: [
          ...accessMarkers(step.span, step.via, moveLabel(step.via), scene.listing),
          ...parameterMarkers(step.via),
        ],
      };
    case "assigned": {
      const sentence = `${capitalize(scene.line(step.span))} gives ${tick(step.place)} a value.`;
      const span = accessSpan(step.span, { kind: "direct" }, true, scene.listing);
      // The use of an uninitialized variable tells of all its assignments at once.
      return {
        sentence: scene.finding.cause === "uninitialized" ? null : sentence,
        annotations: [marker(span, "assigned here")],
      };
    }
    case "borrowed":
      return tellBorrowed(step, scene);
    case "kept":
      return tellKept(step, scene);
    case "conflict":
      return tellConflict(step, scene);
    case "used-later":
      return tellUsedLater(step, scene);
    case "required":
      return tellRequired(step, scene);
    case "lifetime":
      return tellLifetime(step, scene);
    case "behind":
      return tellBehind(step, scene);
    case "bound":
      return tellBound(step, scene);
  }
}

/** A finding without a refused access still points at its own span. */
function withConflict(annotations: Annotation[], { finding }: Scene): Annotation[] {
  if (annotations.some(({ conflict }) => conflict)) return annotations;
  const isWithin = ({ span, label }: Annotation): boolean =>
    label !== "" && span.start >= finding.span.start && span.start < finding.span.end;
  const same = annotations.findLast(isWithin);
  if (same !== undefined) return annotations.map((other) => (other === same ? { ...same, conflict: true } : other));
  const label = finding.cause.startsWith("missing-lifetime") ? "needs a lifetime" : "refused here";
  return [...annotations, marker(finding.span, label, true)];
}
