/** The steps that say what a declaration, a barrier, a signature or a bound allows. */

import type { BindingOrigin } from "../../analyzer/facts.ts";
import { capitalize, tick } from "../prose.ts";
import { marker, type Scene, type StepOf, type Told } from "./scene.ts";

const BOUND_AS: Record<BindingOrigin, string> = {
  let: "is declared",
  parameter: "is a parameter declared",
  self: "is taken",
  pattern: "is bound by a pattern",
  for: "is bound by the `for` loop",
  "closure-parameter": "is a closure parameter declared",
};

export function tellDeclared(step: StepOf<"declared">, scene: Scene): Told {
  const name = tick(step.name);
  const line = scene.line(step.span);
  const told = (sentence: string | null, label: string): Told => ({
    sentence,
    annotations: [marker(step.span, label)],
  });
  switch (scene.finding.cause) {
    case "binding-not-mutable":
    case "assigned-twice":
      return told(`${name} ${BOUND_AS[step.origin]} on ${line} without \`mut\`.`, "no `mut`");
    case "uninitialized":
      return told(`${name} is declared on ${line} without a value.`, "no value yet");
    case "returns-reference-to-local":
    case "borrowed-for-static":
    case "closure-outlives-borrow":
      return step.origin === "parameter" || step.origin === "self"
        ? told(
            `${name} is a parameter, so it lives only as long as this call of ${scene.function}.`,
            "lives for this call",
          )
        : told(`${name} is a local variable of ${scene.function}, declared on ${line}.`, "local variable");
    case "borrowed-data-escapes":
    case "captured-variable-escapes":
      return told(`${name} is declared on ${line}.`, "declared here");
    default:
      return told(null, "");
  }
}

/** Why a use by value moves. Null where the type is unknown or the analyzer only assumes it. */
export function notCopySentence({ finding, subject }: Scene): string | null {
  if (finding.type === null || finding.assumptions.some(({ kind }) => kind === "not-copy")) return null;
  if (finding.cause === "closure-called-twice") return null;
  if (/^&('\w+ )?mut /.test(finding.type)) {
    return `${capitalize(subject)} is a mutable reference (${tick(finding.type)}), and those are not \`Copy\`.`;
  }
  return `${capitalize(subject)} has type ${tick(finding.type)}, which is not \`Copy\`.`;
}

export function tellBehind(step: StepOf<"behind">, scene: Scene): Told {
  const name = step.name === null ? null : tick(step.name);
  const type = step.type === null ? null : tick(step.type);
  const typed = type === null ? "" : ` (${type})`;
  const moving = scene.family === "move-out";
  const told = (sentence: string, label: string): Told => ({ sentence, annotations: [marker(step.span, label)] });
  const isA = (what: string): string =>
    name === null ? `${capitalize(scene.subject)} is reached through ${what}${typed}` : `${name} is ${what}${typed}`;
  switch (step.barrier) {
    case "shared-reference":
      return told(
        `${isA("a shared reference")}, which lets you read the value but not ${moving ? "take" : "change"} it.`,
        "shared reference",
      );
    case "mutable-reference":
      return told(
        `${isA("a mutable reference")}: you may change the value, but must leave one there.`,
        "only borrowed",
      );
    case "raw-pointer":
      return told(
        `${isA("a raw pointer")}, which does not ${moving ? "own" : "allow writing to"} its target.`,
        "raw pointer",
      );
    case "index":
      return moving
        ? told(`Indexing ${name ?? "a collection"} reaches an element in place, and cannot leave a hole.`, "")
        : told(`Indexing ${type ?? name ?? "this type"} only reads: it has no \`IndexMut\`.`, "");
    case "deref":
      return told(
        `${name === null ? (type ?? "The smart pointer") : name + typed} only lends out its contents${moving ? "" : " for reading: it has `Deref` but no `DerefMut`"}.`,
        "",
      );
    case "static":
      return told(
        `${name ?? "It"} is a \`static\`, shared by the whole program, so it ${moving ? "must always hold a value" : "is read-only"}.`,
        "static",
      );
    case "closure":
      return moving
        ? told(
            `The closure on ${scene.line(step.span)} may be called again, so it has to keep what it captured.`,
            "may run again",
          )
        : told(
            `The closure on ${scene.line(step.span)} has to be \`Fn\`, so it can only read what it captured.`,
            "must be `Fn`",
          );
    case "guard":
      return told("A match guard may only look at the matched value, since a later arm may need it.", "match guard");
    case "destructor":
      return told(`${type ?? name ?? "The type"} implements \`Drop\`, and its \`drop\` needs every field.`, "");
  }
}

export function tellRequired(step: StepOf<"required">, scene: Scene): Told {
  const line = scene.line(step.span);
  const callee = step.callee === null ? null : tick(step.callee);
  const lifetime = step.lifetime === null ? null : tick(step.lifetime);
  const isStatic = step.lifetime === "'static";
  const lasting = lifetime === null ? `beyond the end of ${scene.function}` : `for ${lifetime}`;
  const label = lifetime === null ? "must outlast the call" : `needs ${lifetime}`;
  const told = (sentence: string, text: string = label): Told => ({ sentence, annotations: [marker(step.span, text)] });
  switch (step.by) {
    case "return":
      return told(
        `${capitalize(line)} returns it, so the borrow has to last ${lasting}${scene.finding.cause === "borrow-returned-conditionally" ? ", and the checker applies that to every path, even those that do not return it" : ""}.`,
        lifetime === null ? "returned here" : `returned as ${lifetime}`,
      );
    case "argument":
      return isStatic
        ? told(
            `${callee ?? "The call"} on ${line} has a \`'static\` requirement: what it is given may not borrow anything that ends sooner than the program.`,
          )
        : told(`${callee ?? "The call"} on ${line} needs the borrow to last ${lasting}.`);
    case "assignment":
      return told(`${capitalize(line)} stores it in a place that needs it to last ${lasting}.`);
    case "annotation":
      return told(`The type written on ${line} needs the borrow to last ${lasting}.`);
    case "cast":
      return told(`The conversion on ${line} needs the borrow to last ${lasting}.`);
  }
}

export function tellLifetime(step: StepOf<"lifetime">, scene: Scene): Told {
  const owner = step.owner === null ? "The result" : tick(step.owner);
  const told = (sentence: string, label: string): Told => ({ sentence, annotations: [marker(step.span, label)] });
  if (scene.finding.cause === "missing-lifetime-in-return") {
    return told(`The result could borrow from ${owner}.`, "could be from this");
  }
  if (step.name === null) {
    return step.role === "shorter"
      ? told(`${owner} has an unnamed lifetime of its own, which may be short.`, "may be short-lived")
      : told(`${owner} has a separate unnamed lifetime, which may be longer.`, "may last longer");
  }
  return step.role === "shorter"
    ? told(`${owner} is only known to be valid for ${tick(step.name)}.`, `valid for ${tick(step.name)}`)
    : told(`${owner} has to stay valid for ${tick(step.name)}.`, `must last for ${tick(step.name)}`);
}

const TRAIT_MEANINGS: Record<string, string> = {
  Send: "safe to hand to another thread",
  Sync: "safe to share between threads",
  Fn: "callable many times without changing what it captured",
  FnMut: "callable more than once",
};

export function tellBound(step: StepOf<"bound">, scene: Scene): Told {
  const meaning = Object.hasOwn(TRAIT_MEANINGS, step.trait) ? `: ${TRAIT_MEANINGS[step.trait]}` : "";
  const who = step.callee === null ? "The type expected" : tick(step.callee);
  return {
    sentence: `${who} on ${scene.line(step.span)} requires ${tick(step.trait)}${meaning}.`,
    annotations: [marker(step.span, `requires ${tick(step.trait)}`)],
  };
}
