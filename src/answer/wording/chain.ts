import type { Step } from "../../analyzer/facts.ts";
import type { Annotation } from "../../render/excerpt.ts";
import { capitalize, distinct, tick } from "../prose.ts";
import { tellBorrowed, tellKept, tellUsedLater } from "./borrows.ts";
import { tellConflict } from "./conflicts.ts";
import { notCopySentence, tellBehind, tellBound, tellDeclared, tellLifetime, tellRequired } from "./limits.ts";
import { moveLabel, moveSentence, parameterMarkers } from "./moves.ts";
import { marker, type Scene, type Told } from "./scene.ts";

export interface Chain {
  sentences: string[];
  /** Exactly the refused access is marked as a conflict. */
  annotations: Annotation[];
}

/** A finding's steps, in the asker's names and lines. */
export function tellChain(scene: Scene): Chain {
  const moves = scene.family === "use-after-move" || scene.family === "move-out";
  const notCopy = moves ? notCopySentence(scene) : null;
  const sentences = notCopy === null ? [] : [notCopy];
  const annotations: Annotation[] = [];
  let previous: Step | undefined;
  for (const step of scene.finding.steps) {
    const told = tellStep(step, scene);
    annotations.push(...told.annotations);
    if (told.sentence === null) continue;
    // Where a borrow goes belongs with where it began.
    const continues = step.kind === "kept" && previous?.kind === "borrowed";
    sentences.push(continues ? `${sentences.pop()} ${told.sentence}` : told.sentence);
    previous = step;
  }
  return { sentences: distinct(sentences), annotations: withConflict(annotations, scene) };
}

function tellStep(step: Step, scene: Scene): Told {
  switch (step.kind) {
    case "declared":
      return tellDeclared(step, scene);
    case "moved":
      return {
        sentence: moveSentence(step, tick(step.place), scene.listing),
        annotations: [marker(step.span, moveLabel(step.via)), ...parameterMarkers(step.via)],
      };
    case "assigned":
      return scene.finding.cause === "uninitialized"
        ? {
            sentence: `${capitalize(scene.line(step.span))} gives ${tick(step.place)} a value, but only on some paths.`,
            annotations: [marker(step.span, "only on this path")],
          }
        : {
            sentence: `${capitalize(scene.line(step.span))} gives ${tick(step.place)} a value.`,
            annotations: [marker(step.span, "assigned here")],
          };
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
  const same = annotations.findLast(({ span, label }) => span.start === finding.span.start && label !== "");
  if (same !== undefined) return annotations.map((other) => (other === same ? { ...same, conflict: true } : other));
  const label = finding.cause.startsWith("missing-lifetime") ? "needs a lifetime" : "refused here";
  return [...annotations, marker(finding.span, label, true)];
}
