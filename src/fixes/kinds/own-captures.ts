import { runsOnce } from "../code/effects.ts";
import { fieldsOf, isCall, selfTypeName, typeNamed } from "../code/items.ts";
import { owningCall } from "../code/owning.ts";
import { addMove, insertBefore, prepend, substitute, unwrap } from "../code/rewrite.ts";
import { granting, isHandle, isScalar } from "../code/traits.ts";
import {
  type Binding,
  freeVariables,
  freshName,
  isChanged,
  lastWord,
  nameOf,
  originOf,
  usesOf,
} from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { type Edits, propose, RANK } from "../rank.ts";
import { closuresOf, isLifetimeError, type Site } from "../site.ts";

/** A closure that must be `'static` gets its own copy of what it read through a reference. */
export function ownCaptures(site: Site): Candidate[] {
  const { code } = site;
  const closure = closuresOf(site).find((candidate) => freeVariables(code, candidate).length > 0);
  const line = closure && code.lineOf(closure);
  if (!isLifetimeError(site) || !site.needsStatic || !closure || !line || !runsOnce(code, closure, line)) return [];
  const isReference = (binding: Binding): boolean => {
    const origin = originOf(code, binding);
    const written =
      origin?.kind === "parameter" && origin.parameter.type ? code.text(origin.parameter.type) : code.typeOf(binding);
    return written.startsWith("&") && !written.startsWith("&'static");
  };
  const copies = new Map<string, { name: string; value: string; type: string }>();
  const edits: Edits[] = [];
  const mentions = freeVariables(code, closure)
    .filter(isReference)
    .map((binding) => usesOf(code, binding, closure));
  for (const use of mentions.flat()) {
    const field = code.parent(use);
    const isUsedWhole = mentions.some(
      (group) => group.includes(use) && group.some((other) => code.parent(other)?.kind !== "field"),
    );
    const place = field?.kind === "field" && !isUsedWhole ? field : use;
    const type = (code.typeOf(place) || "_").replace(/^&(?:mut )?/, "");
    const isWhole = nameOf(place) === "self";
    if ((isChanged(code, place) || /^(?:Mutex|RwLock|\w*Cell|Atomic\w+)\b/.test(type)) && !isHandle(type)) return [];
    const receiver = typeNamed(code, selfTypeName(code, use));
    // A clone of the whole receiver shares its state only if every part that can change is behind a handle.
    if (
      isWhole &&
      receiver &&
      fieldsOf(receiver).some((part) => /^(?:\w*Cell|Mutex|RwLock|Atomic)/.test(code.text(part.type)))
    )
      return [];
    const text = code.text(place);
    const name =
      copies.get(text)?.name ??
      (isWhole ? freshName(code, "this") : place === use ? text : freshName(code, lastWord(place)));
    const pointer = /^(Rc|Arc)</.exec(type)?.[1];
    const value = pointer
      ? `${pointer}::clone(${place === use ? "" : "&"}${text})`
      : isScalar(type)
        ? place === use
          ? `*${text}`
          : text
        : text + owningCall(type);
    copies.set(text, { name, value, type });
    const outer = code.parent(place);
    edits.push(granting(code, isWhole ? (selfTypeName(code, use) ?? type) : type, "Clone", use));
    if (place !== use || isWhole) edits.push(substitute(code, place, name));
    else if (outer?.kind === "unary" && outer.operator === "*") edits.push(unwrap(outer, place));
    else if (isCall(outer) && outer.args.includes(place) && !isScalar(type)) edits.push(prepend(code, place, "&"));
  }
  const all = [...copies.values()];
  if (all.length === 0) return [];
  const isCheap = all.every(({ type }) => isHandle(type) || isScalar(type));
  const isLarge = all.some(
    ({ type }) => !isHandle(type) && !isScalar(type) && !/^(?:str|String|Path|PathBuf|_)$/.test(type),
  );
  return propose(
    "own-captures",
    isCheap ? RANK.idiomatic + 1 : isLarge ? RANK.fair + 4 : RANK.good + 4,
    `Give the ${closure.kind === "async" ? "block" : "closure"} its own copy of ${[...copies.keys()]
      .slice(0, 2)
      .map((text) => `\`${text}\``)
      .join(" and ")}`,
    isCheap ? "Cheap: only handles and numbers are copied." : "Allocates a copy for the closure.",
    insertBefore(code, line, ...all.map(({ name, value }) => `let ${name} = ${value};`)),
    addMove(code, closure),
    edits,
  );
}
