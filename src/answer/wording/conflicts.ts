/** The refused access, told for each family of causes. */

import type { Action } from "../../analyzer/facts.ts";
import { capitalize, tick } from "../prose.ts";
import { borrowClause, borrowedName } from "./borrows.ts";
import { moveSentence, parameterMarkers } from "./moves.ts";
import { closureWord, macroName, marker, type Scene, type StepOf, type Told } from "./scene.ts";

type Conflict = StepOf<"conflict">;

export function tellConflict(step: Conflict, scene: Scene): Told {
  const [sentence, label] = wordsFor(step, scene);
  const parameters = step.action === "move" && scene.family !== "use-after-move" ? parameterMarkers(step.via) : [];
  return { sentence, annotations: [marker(step.span, label, true), ...parameters] };
}

function wordsFor(step: Conflict, scene: Scene): [sentence: string, label: string] {
  const name = scene.name(step.place);
  const line = scene.line(step.span);
  switch (scene.family) {
    case "use-after-move":
      return afterMove(step, scene);
    case "initialization":
      return scene.finding.cause === "uninitialized"
        ? [`${capitalize(line)} uses ${name}, and not every path to it has given ${name} a value.`, "may have no value"]
        : [`${capitalize(line)} assigns ${name} when it may already have a value.`, "assigned again"];
    case "borrow-conflict":
      return duringBorrow(step, scene);
    case "move-out":
      return [moveSentence(step, name, scene.listing, "would move"), "cannot move out"];
    case "mutability":
      return step.action === "assign"
        ? [`${capitalize(line)} assigns to ${name}.`, "cannot be assigned"]
        : [`${borrowClause({ ...step, mutable: true }, scene.listing)}.`, "needs mutable access"];
    case "dangling":
      return ending(step, scene);
    case "signature":
    case "bound":
      return [passage(step, scene), step.action === "return" ? "returned here" : "refused here"];
  }
}

function afterMove(step: Conflict, scene: Scene): [string, string] {
  const line = scene.line(step.span);
  const name = scene.name(step.place);
  const moved = scene.step("moved");
  if (moved?.previousTurn) {
    return [`On the next turn of the loop, ${line} needs ${name} again, and it is gone.`, "gone on the next turn"];
  }
  const partly = scene.finding.cause === "partial-move" && moved?.place !== step.place;
  const state = partly ? "but part of it is gone" : "but it no longer has a value";
  if (step.via.kind === "call") return [`${capitalize(line)} calls ${name}, ${state}.`, "called after the move"];
  const label = partly ? "used with a part gone" : "used after the move";
  return [`${capitalize(user(step, line))} needs ${partly ? "all of " : ""}${name}, ${state}.`, label];
}

/** What makes the access, as the subject of a sentence. */
function user({ via }: Conflict, line: string): string {
  switch (via.kind) {
    case "receiver":
      return `${tick(via.method)} on ${line}`;
    case "argument":
      return `the call to ${tick(via.callee)} on ${line}`;
    case "macro":
      return `${macroName(via.name)} on ${line}`;
    case "capture":
      return `the ${closureWord(via)} on ${line}`;
    case "for-loop":
      return `the \`for\` loop on ${line}`;
    default:
      return line;
  }
}

const DURING_BORROW: Record<Action, string> = {
  read: "read while borrowed",
  move: "moved while borrowed",
  borrow: "borrowed again",
  "borrow-mut": "needs sole access",
  assign: "assigned while borrowed",
  drop: "dropped while borrowed",
  return: "returned while borrowed",
};

function duringBorrow(step: Conflict, scene: Scene): [string, string] {
  const line = scene.line(step.span);
  const name = scene.name(step.place);
  const label = DURING_BORROW[step.action];
  switch (step.action) {
    case "borrow-mut": {
      const sentence =
        step.via.kind === "receiver" && step.via.parameter === null
          ? `${tick(step.via.method)} on ${line} needs ${borrowedName(step.place)} to itself: it borrows it mutably.`
          : `${borrowClause({ ...step, mutable: true }, scene.listing)}, and a mutable borrow must be the only one.`;
      return [sentence, label];
    }
    case "borrow":
      return [
        `${borrowClause({ ...step, mutable: false }, scene.listing)}, but a mutable borrow allows no other.`,
        label,
      ];
    case "read":
      return [`${capitalize(line)} reads ${name}, but a mutable borrow allows no other access.`, label];
    case "assign":
      return [`${capitalize(line)} assigns to ${name}.`, label];
    case "move":
    case "return":
      return [moveSentence(step, name, scene.listing), label];
    case "drop":
      return ending(step, scene);
  }
}

function ending(step: Conflict, scene: Scene): [string, string] {
  const line = scene.line(step.span);
  const name = step.place === null ? "the temporary value" : tick(step.place);
  if (step.action === "return") {
    return [
      `${capitalize(line)} hands that borrow to the caller, but ${name} is dropped when ${scene.function} returns.`,
      "returns the borrow",
    ];
  }
  if (step.action !== "drop") return [passage(step, scene), "may outlive the borrow"];
  return step.place === null
    ? [`No variable owns the temporary value, so it is dropped on ${line}.`, "temporary dropped"]
    : [`${capitalize(name)} is dropped on ${line}, where its scope ends.`, `${name} dropped here`];
}

/** Where the value goes, for errors that are about a signature or a bound and not about one access. */
function passage(step: Conflict, scene: Scene): string {
  const line = capitalize(scene.line(step.span));
  const name = scene.name(step.place);
  const { via } = step;
  if (step.action === "return" || via.kind === "return") return `${line} returns ${name}.`;
  if (via.kind === "argument") return `${line} passes ${name} to ${tick(via.callee)}.`;
  if (via.kind === "capture") return `The ${closureWord(via)} on ${scene.line(via.closure)} captures ${name}.`;
  if (via.kind === "binding") return `${line} stores ${name} in ${tick(via.target)}.`;
  if (step.action === "assign") return `${line} assigns to ${name}.`;
  if (step.action === "borrow-mut") return `${line} borrows ${name} mutably.`;
  return step.action === "move" ? moveSentence(step, name, scene.listing) : `${line} uses ${name}.`;
}
