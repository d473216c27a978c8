import type { Span, Via } from "../../analyzer/facts.ts";
import type { Listing } from "../../render/excerpt.ts";
import { capitalize, tick } from "../prose.ts";
import {
  closureWord,
  collectionOf,
  macroName,
  marker,
  type Scene,
  type StepOf,
  type Told,
  withoutDeref,
} from "./scene.ts";

export interface Borrow {
  span: Span;
  place: string | null;
  mutable: boolean;
  via: Via;
}

/** How the construct comes to borrow the place, without a full stop. */
export function borrowClause({ span, place, mutable, via }: Borrow, listing: Listing): string {
  const line = `line ${listing.line(span)}`;
  const name = borrowedName(place);
  const how = mutable ? " mutably" : "";
  switch (via.kind) {
    case "receiver":
      return via.parameter === null
        ? `Calling ${tick(via.method)} on ${line} borrows ${name}${how}`
        : `${tick(via.method)} takes ${tick(listing.text(via.parameter))}, so the call on ${line} borrows all of ${name}${how}`;
    case "argument":
      return `${capitalize(line)} lends ${name}${how} to ${tick(via.callee)}`;
    case "index":
      return `Indexing on ${line} borrows all of ${borrowedName(place === null ? null : collectionOf(place))}${how}, not just the part that it picks`;
    case "deref":
      return `${capitalize(line)} goes through the \`${mutable ? "DerefMut" : "Deref"}\` of ${tick(via.type)}, a hidden call that borrows all of ${name}${how}`;
    case "for-loop":
      return `The \`for\` loop on ${line} borrows ${name}${how} for its iterator`;
    case "capture":
      return `The ${closureWord(via)} on line ${listing.line(via.closure)} uses ${name}, so it borrows ${name}${how} from the moment it is created`;
    case "pattern":
      return `The pattern on ${line} makes ${tick(via.binding)} a ${mutable ? "mutable " : ""}reference into ${name}`;
    case "operator":
      return `${tick(via.operator)} on ${line} borrows ${name}${how}`;
    case "macro":
      return `${macroName(via.name)} on ${line} borrows ${name}${how}`;
    case "call":
      return `Calling ${name} on ${line} borrows it${how}`;
    case "binding":
    case "aggregate":
    case "direct":
    case "return":
      return `${capitalize(line)} borrows ${name}${how}`;
  }
}

export function borrowedName(place: string | null): string {
  return place === null ? "a temporary value" : tick(withoutDeref(place));
}

export function tellBorrowed(step: StepOf<"borrowed">, scene: Scene): Told {
  const turn = step.previousTurn ? ", on an earlier turn of the loop" : "";
  const what = step.place === null ? "temporary borrowed" : step.mutable ? "borrowed mutably" : "borrowed";
  const label = step.previousTurn ? `${what} on an earlier turn` : step.mutable ? what : `${what} here`;
  return { sentence: `${borrowClause(step, scene.listing)}${turn}.`, annotations: [marker(step.span, label)] };
}

export function tellKept({ span, holder, callee, elided }: StepOf<"kept">, scene: Scene): Told {
  const borrowed = scene.step("borrowed");
  const where =
    borrowed !== undefined && scene.line(borrowed.span) === scene.line(span) ? "" : ` on ${scene.line(span)}`;
  const annotations = [marker(span, "")];
  if (callee === null) {
    return { sentence: holder === null ? null : `${tick(holder)} keeps that borrow${where}.`, annotations };
  }
  if (elided) {
    const kept = holder === null ? "" : `, and ${tick(holder)} keeps it`;
    const sentence = `The result of ${tick(callee)}${where} carries that borrow (an elided lifetime in its signature says so)${kept}.`;
    return { sentence, annotations };
  }
  const into = holder === null ? "" : ` into ${tick(holder)}`;
  return { sentence: `That borrow passes through ${tick(callee)}${into}${where}.`, annotations };
}

export function tellUsedLater({ span, holder, how }: StepOf<"used-later">, scene: Scene): Told {
  const line = scene.line(span);
  const name = holder === null ? null : tick(holder);
  const lasts =
    scene.family === "dangling" ? "so it would point at a value that is gone" : "so the borrow is still alive";
  const told = (sentence: string, label: string): Told => ({ sentence, annotations: [marker(span, label)] });
  switch (how) {
    case "use":
      return name === null
        ? told(`The borrow is still needed on ${line}.`, "borrow still needed")
        : told(`${name} is used again on ${line}, ${lasts}.`, "used again here");
    case "call":
      return told(`The call on ${line} still needs ${name ?? "that borrow"} when it runs.`, "call needs the borrow");
    case "next-turn":
      return told(
        `The next turn of the loop uses ${name ?? "that borrow"} again on ${line}, ${lasts}.`,
        "used again next turn",
      );
    case "destructor":
      return told(
        `${name ?? "The value that holds the borrow"} is dropped on ${line}, and its destructor may use the borrow, so the borrow has to last until then.`,
        `${name ?? "its holder"} dropped here`,
      );
  }
}
