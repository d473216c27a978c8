import type { Action } from "../../analyzer/facts.ts";
import { series, tick } from "../prose.ts";
import { borrowedName } from "./borrows.ts";
import { destination } from "./moves.ts";
import { closureWord, collectionOf, type Scene, withoutDeref } from "./scene.ts";
import { lenders } from "./signatures.ts";

/** What went wrong in the asker's names: one sentence, without its capital and full stop. */
export function headline(scene: Scene): string {
  const { subject, here, finding } = scene;
  const behind = scene.step("behind");
  const barrier = behind?.name == null ? null : tick(behind.name);
  const type = finding.type === null ? null : tick(finding.type);
  switch (finding.cause) {
    case "moved-by-assignment":
    case "moved-into-call":
    case "moved-by-method":
    case "moved-by-for-loop":
    case "moved-into-closure":
    case "moved-by-pattern":
    case "moved-by-operator":
    case "moved-in-loop":
    case "partial-move":
      return afterMove(scene);
    case "closure-called-twice":
      return `${subject} can be called only once, but ${here} needs it again`;
    case "uninitialized":
      return `${subject} may not have a value yet when ${here} uses it`;
    case "assigned-twice":
      return `${subject} can't be given a new value on ${here}, because it isn't declared \`mut\``;
    case "two-mutable-borrows":
      return `${lent(scene)} can't be borrowed mutably again on ${here} ${whileBorrowed(scene)}`;
    case "shared-and-mutable-borrow":
    case "changed-while-iterating":
    case "used-while-mutably-borrowed":
    case "moved-while-borrowed":
    case "assigned-while-borrowed":
      return `${refused(scene)} ${whileBorrowed(scene)}`;
    case "two-elements-borrowed": {
      const collection = finding.subject === null ? "the collection" : borrowedName(collectionOf(finding.subject));
      return `${collection} can't be borrowed again on ${here} ${whileBorrowed(scene, "it")}: borrowing one element counts as borrowing them all`;
    }
    case "method-borrows-all-of-self":
      return wholeBorrow(scene);
    case "borrow-returned-conditionally":
      return `${refused(scene)}, because a borrow of it that may be returned counts as lasting for the rest of the call`;
    case "closure-borrow-conflict":
      return closureConflict(scene);
    case "changed-in-match-guard":
      return `${subject} can't be changed in the match guard on ${here}, because it is being matched`;
    case "borrow-outlives-destructor":
      return `the borrow of ${subject} on ${scene.line(finding.span)} would still be in use when its owner's destructor runs`;
    case "move-out-of-reference":
      return `${subject} can't be moved out on ${here}, because ${barrier === null ? "it is only borrowed" : `${barrier} only borrows it`}`;
    case "move-out-of-index":
    case "move-out-of-array":
      return `${subject} can't be moved out on ${here}, because that would leave a hole in ${barrier ?? "the collection"}`;
    case "move-out-of-deref":
      return `${subject} can't be moved out on ${here}, because ${behind?.type == null ? "the smart pointer around it" : tick(behind.type)} only lends its contents`;
    case "move-out-of-static":
      return `${subject} can't be moved out on ${here}, because a \`static\` must always hold a value`;
    case "move-out-of-capture":
      return `${subject} can't be moved out of the closure on ${here}, because the closure may be called again`;
    case "move-out-of-drop-type":
      return `${subject} can't be moved out on ${here}, because ${behind?.type == null ? "its owner" : tick(behind.type)} implements \`Drop\``;
    case "binding-not-mutable": {
      const name = scene.step("declared")?.name;
      return `${refused(scene)}, because ${name === undefined ? subject : tick(name)} isn't declared \`mut\``;
    }
    case "mutation-behind-shared-reference":
      return `${refused(scene)}, because ${barrier === null ? "it is behind" : `${barrier} is`} a shared (\`&\`) reference`;
    case "mutation-through-shared-owner":
      return `${refused(scene)}, because ${behind?.type == null ? "its container" : tick(behind.type)} gives only read access this way`;
    case "mutation-in-fn-closure":
      return `${refused(scene)}, because an \`Fn\` closure can only read what it captures`;
    case "mutation-of-static":
      return `${refused(scene)}, because a \`static\` is read-only`;
    case "returns-reference-to-local":
      return `${here} can't return a borrow of ${subject}, which is dropped when the call ends`;
    case "dropped-while-borrowed":
      return `${subject} is dropped${scene.step("conflict") === undefined ? "" : ` on ${here}`} ${whileBorrowed(scene)}`;
    case "borrowed-for-static":
      return `${subject} doesn't live long enough: ${demander(scene)} needs a borrow that is valid for \`'static\``;
    case "temporary-dropped":
      return `${scene.name(null)} is dropped on ${here} ${whileBorrowed(scene)}`;
    case "closure-outlives-borrow":
      return `the ${closureWord(scene.step("borrowed")?.via)} on ${scene.line(finding.span)} borrows ${subject}, but may still be around after ${subject} is dropped`;
    case "missing-lifetime-in-type":
      return `the type on ${here} holds a borrow, so it needs a lifetime that says how long that borrow lasts`;
    case "missing-lifetime-in-return":
      return missingInReturn(scene);
    case "explicit-lifetime-required":
      return `the type of ${subject} needs ${longer(scene) ?? "a named lifetime"}, because ${here} relies on it living that long`;
    case "parameter-may-not-live-long-enough":
      return `${type ?? subject} might hold a short-lived borrow, but ${here} needs it to be valid for ${longer(scene) ?? "longer"}`;
    case "borrowed-data-escapes":
      return `${subject} is borrowed only for the length of one call, but ${here} would keep it for longer`;
    case "hidden-lifetime-captured":
      return `the value that ${scene.function} returns holds a borrow which its \`impl Trait\` type doesn't mention`;
    case "lifetime-too-short":
      return lifetimeTooShort(scene);
    case "captured-variable-escapes":
      return `a borrow of ${finding.subject === null ? "a captured variable" : subject} can't leave the closure on ${here}, because the closure's next call could borrow it again`;
    case "closure-kind-mismatch": {
      const bound = scene.step("bound");
      const wanted = bound === undefined ? "the kind of closure that is required" : tick(bound.trait);
      return `the closure on ${scene.line(finding.span)} isn't ${wanted}, because of what it does with ${finding.subject === null ? "a captured value" : subject}`;
    }
    case "not-send":
      return `${threadSubject(scene)} can't be sent to another thread, because ${type ?? "its type"} isn't \`Send\``;
    case "not-sync":
      return `${threadSubject(scene)} can't be shared between threads, because ${type ?? "its type"} isn't \`Sync\``;
  }
}

function moved(scene: Scene): string {
  const step = scene.step("moved");
  if (step === undefined) return "moved earlier";
  return ["moved", destination(step.via), `on ${scene.line(step.span)}`].filter((part) => part !== "").join(" ");
}

function afterMove(scene: Scene): string {
  const { cause, subject } = scene.finding;
  const step = scene.step("moved");
  const used = scene.step("conflict")?.place ?? subject;
  const gone = step?.place ?? subject;
  const isContents = step?.via.kind === "pattern" && scene.listing.text(step.via.scrutinee) === gone;
  if (cause === "moved-in-loop" || step?.previousTurn) {
    return `${isContents ? "the value in " : ""}${scene.name(gone)} is ${moved(scene)}, so the next turn of the loop can't use it`;
  }
  const same = isContents ? "the value in it" : cause === "partial-move" ? "part of it" : "it";
  return `${scene.name(used)} can't be used on ${scene.here}, because ${gone === used ? same : scene.name(gone)} was ${moved(scene)}`;
}

function lent(scene: Scene): string {
  const place = scene.step("conflict")?.place ?? scene.finding.subject;
  return scene.name(place === null ? null : withoutDeref(place));
}

const REFUSED: Record<Action, string> = {
  read: "read",
  move: "moved",
  borrow: "borrowed",
  "borrow-mut": "borrowed mutably",
  assign: "assigned",
  drop: "dropped",
  return: "returned",
};

/** "`names` can't be borrowed mutably by `push` on line 4" */
function refused(scene: Scene): string {
  const step = scene.step("conflict");
  if (step === undefined)
    return `${scene.subject} can't be ${scene.family === "mutability" ? "changed" : "used"} on ${scene.here}`;
  const borrows = step.action === "borrow" || step.action === "borrow-mut";
  const name = borrows ? lent(scene) : scene.name(step.place);
  if (step.action === "borrow-mut" && step.via.kind === "receiver") {
    return `${tick(step.via.method)} can't borrow ${name} mutably on ${scene.here}`;
  }
  return `${name} can't be ${REFUSED[step.action]} on ${scene.here}`;
}

/** "it" where the conflict is on the very place that was borrowed, and otherwise that place's name. */
function borrowedThing(scene: Scene): string {
  const lent = scene.step("borrowed")?.place;
  const { place: used, action } = scene.step("conflict") ?? {};
  if (lent == null || used == null || lent === used) return "it";
  const named = action === "borrow" || action === "borrow-mut" ? withoutDeref(used) : used;
  return withoutDeref(lent) === named ? "it" : borrowedName(lent);
}

function whileBorrowed(scene: Scene, thing: string = borrowedThing(scene)): string {
  const borrowed = scene.step("borrowed");
  const later = scene.step("used-later");
  const borrows = `borrows ${thing}${borrowed?.mutable ? " mutably" : ""}`;
  if (later !== undefined && scene.isIterating)
    return `while the \`for\` loop on ${scene.line(later.span)} still ${borrows}`;
  if (borrowed?.previousTurn) return "while the borrow from an earlier turn of the loop is still needed";
  if (scene.holder !== null) return `while ${tick(scene.holder)} still ${borrows}`;
  if (borrowed === undefined) return "while it is still borrowed";
  if (scene.line(borrowed.span) !== scene.here || scene.family === "dangling") {
    return `while the ${borrowed.mutable ? "mutable " : ""}borrow from ${scene.line(borrowed.span)} is still needed`;
  }
  return borrowed.via.kind === "receiver"
    ? `while ${tick(borrowed.via.method)} already ${borrows}`
    : `while the same line already ${borrows}`;
}

function wholeBorrow(scene: Scene): string {
  const conflict = scene.step("conflict");
  const borrowed = scene.step("borrowed");
  if (borrowed?.place == null || conflict?.place == null) return `${refused(scene)} ${whileBorrowed(scene)}`;
  const isWider = withoutDeref(conflict.place).length < withoutDeref(borrowed.place).length;
  if (isWider && conflict.via.kind === "receiver") {
    return `${tick(conflict.via.method)} on ${scene.here} needs all of ${lent(scene)}, but ${borrowedName(borrowed.place)} is still borrowed`;
  }
  if (!isWider && borrowed.via.kind === "receiver") {
    return `${refused(scene)}, because ${tick(borrowed.via.method)} borrowed all of ${borrowedName(borrowed.place)} and that borrow is still needed`;
  }
  return `${refused(scene)} ${whileBorrowed(scene)}`;
}

function closureConflict(scene: Scene): string {
  const borrowed = scene.step("borrowed");
  const conflict = scene.step("conflict");
  const how = conflict?.action === "borrow-mut" ? " mutably" : "";
  const access =
    conflict?.via.kind === "capture"
      ? `the ${closureWord(conflict.via)} on ${scene.here} can't borrow ${lent(scene)}${how}`
      : refused(scene);
  if (borrowed?.via.kind !== "capture") return `${access} ${whileBorrowed(scene)}`;
  const closure = `${closureWord(borrowed.via)} ${scene.line(borrowed.span) === scene.here ? "before it" : `on ${scene.line(borrowed.span)}`}`;
  return `${access} while the ${closure} still borrows ${borrowedThing(scene)}${borrowed.mutable ? " mutably" : ""}`;
}

function demander(scene: Scene): string {
  const step = scene.step("required");
  if (step === undefined) return "the code";
  return step.callee === null ? scene.line(step.span) : `${tick(step.callee)} on ${scene.line(step.span)}`;
}

function longer(scene: Scene): string | null {
  const name = scene.steps("lifetime").find(({ role }) => role === "longer")?.name ?? scene.step("required")?.lifetime;
  return name == null ? null : tick(name);
}

function missingInReturn(scene: Scene): string {
  const owners = lenders(scene);
  const choice = owners.length > 1 ? `which of ${series(owners, 4)}` : "what";
  return `${scene.function} returns a borrow, but its signature doesn't say ${choice} it comes from`;
}

function lifetimeTooShort(scene: Scene): string {
  const owner = scene.steps("lifetime").find(({ role }) => role === "shorter")?.owner ?? scene.finding.subject;
  const what = owner === null ? "a borrow" : `the borrow in ${tick(owner)}`;
  const lifetime = longer(scene);
  return `${scene.here} needs ${what} to last ${lifetime === null ? "longer than the signature promises" : `for ${lifetime}, which the signature doesn't promise`}`;
}

function threadSubject(scene: Scene): string {
  return scene.finding.subject === null ? `the value on ${scene.line(scene.finding.span)}` : scene.subject;
}
