import { insert, replace } from "../../compiler/edits.ts";
import { type Code, type NodeOf, within } from "../code/code.ts";
import { reachesField } from "../code/effects.ts";
import { calleesOf, isCall } from "../code/items.ts";
import { type CollectionLoop, callsOnCollection, loopOf } from "../code/loops.ts";
import { owningAdaptor, owningCall, targetOf } from "../code/owning.ts";
import { append, insertAfter, insertBefore, quote, substitute, tight, unwrap } from "../code/rewrite.ts";
import { granting, isCollection, isScalar } from "../code/traits.ts";
import { chainFrom, changesReceiver, freshName, isPlace, lastWord, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** Frees a collection from the loop over it: by index, by applying the changes afterwards, or over a snapshot. */
export function loopApart(site: Site): Candidate[] {
  const found = isConflict(site) ? loopOf(site) : null;
  if (!found) return isConflict(site) ? gatherFirst(site) : [];
  return [
    ...byIndex(site.code, found),
    ...addAfterwards(site.code, found),
    ...overSnapshot(site, found),
    ...gatherFirst(site),
  ];
}

const SHRINKING = /\.(?:remove|swap_remove|pop\w*|clear|truncate|drain|retain\w*|insert)\(/;

/** Whether the body, or a function that it calls, may shift or remove elements under the loop. */
function mayShrink(code: Code, { loop, collection }: CollectionLoop): boolean {
  const callees = code
    .expressions(loop.body)
    .filter(isCall)
    .flatMap((call) => calleesOf(code, call));
  return [loop.body, ...callees].some((piece) =>
    new RegExp(`\\b${lastWord(collection)}\\s*${SHRINKING.source}`).test(code.text(piece)),
  );
}

function byIndex(code: Code, found: CollectionLoop): Candidate[] {
  const { loop, collection, element, adaptors, method } = found;
  const name = element.kind === "reference-pattern" ? element.inner : element;
  const skip = adaptors.find((call) => call.name.text === "skip")?.args[0];
  const isReversed = adaptors.at(-1)?.name.text === "rev";
  if (
    adaptors.length > Number(skip !== undefined) + Number(isReversed) ||
    !/^iter/.test(method) ||
    !isPlace(collection)
  )
    return [];
  if (
    /Map<|Set</.test(code.typeOf(collection)) ||
    mayShrink(code, found) ||
    (name.kind !== "binding" && name.kind !== "wildcard")
  )
    return [];
  const index = found.index?.kind === "binding" ? found.index.name.text : freshName(code, "i", "j", "k");
  const place = `${tight(code, collection)}[${index}]`;
  const range = `${skip ? code.text(skip) : "0"}..${tight(code, collection)}.len()`;
  const head = replace(
    { start: loop.pattern.span.start, end: loop.iterable.span.end },
    `${index} in ${isReversed ? `(${range}).rev()` : range}`,
  );
  const uses = name.kind === "binding" ? usesOf(code, name) : [];
  const first = code.lines(loop.body)[0];
  const title = `Loop over the indexes of ${quote(code, collection)}`;
  const cost = "A bounds check at each access; elements added by the loop are not visited.";
  if (!first) return [];
  const isCopied =
    element.kind === "reference-pattern" || (method === "iter" && isScalar(targetOf(code.typeOf(name)) ?? ""));
  if (isCopied) {
    const dereferences = uses.map((use) =>
      code.parent(use)?.kind === "unary" && element.kind !== "reference-pattern"
        ? unwrap(code.parent(use) ?? use, use)
        : [],
    );
    return propose(
      "index-loop",
      RANK.good + 4,
      title,
      cost,
      head,
      insertBefore(code, first, `let ${code.text(name)} = ${place};`),
      dereferences,
    );
  }
  const direct = uses.map((use) => {
    const parent = code.parent(use);
    if (parent?.kind === "unary" && parent.operator === "*") return replace(parent.span, place);
    return substitute(
      code,
      use,
      chainFrom(code, use).length > 1 || parent?.kind === "macro"
        ? place
        : `${method === "iter_mut" ? "&mut " : "&"}${place}`,
    );
  });
  return propose("index-loop", RANK.good + 5, title, cost, head, direct);
}

function addAfterwards(code: Code, found: CollectionLoop): Candidate[] {
  const { loop, line, collection } = found;
  const calls = callsOnCollection(code, found).filter((call) => changesReceiver(code, call));
  const isPair = (call: NodeOf<"method">): boolean => call.name.text === "insert" && call.args.length === 2;
  const adds = (call: NodeOf<"method">): boolean =>
    code.parent(call)?.kind === "expression" &&
    (/^push(?:_back)?$/.test(call.name.text) ||
      (call.name.text === "insert" && /Map<|Set</.test(code.typeOf(collection))));
  const leavesFunction = code.all("return", loop).length + code.all("try", loop).length > 0;
  if (calls.length === 0 || !calls.every(adds) || leavesFunction) return [];
  const name = freshName(code, "added");
  return propose(
    "add-afterwards",
    RANK.good + 2,
    `Gather the new elements, and add them after the loop`,
    "One temporary `Vec`; the loop does not visit the new elements.",
    insertBefore(code, line, `let mut ${name} = Vec::new();`),
    calls.map((call) => [
      replace({ start: call.span.start, end: call.name.span.end }, `${name}.push${isPair(call) ? "(" : ""}`),
      isPair(call) ? insert(call.span.end, ")") : [],
    ]),
    insertAfter(code, line, `${tight(code, collection)}.extend(${name});`),
  );
}

function overSnapshot(site: Site, found: CollectionLoop): Candidate[] {
  const { code } = site;
  const { loop, line, collection, method } = found;
  const name = freshName(code, lastWord(collection), "snapshot");
  const type = code.typeOf(collection).replace(/^&(?:mut )?/, "");
  const place = code.text(collection);
  const candidates: Candidate[] = [];
  // While the collection is taken out, nothing in the loop may look for it in its usual place.
  if (
    collection.kind === "field" &&
    isCollection(type) &&
    code.all("return", loop).length + code.all("try", loop).length === 0 &&
    !reachesField(code, loop.body, collection.name.text)
  ) {
    const lets = `let ${/_mut$/.test(method) ? "mut " : ""}${name} = std::mem::take(&mut ${place});`;
    const cost = "Nothing is copied; the field is empty while the loop runs.";
    candidates.push(
      ...propose(
        "take",
        RANK.fair - 3,
        `Take ${quote(code, collection)} out for the loop, then put it back`,
        cost,
        insertBefore(code, line, lets),
        replace(collection.span, name),
        insertAfter(code, line, `${place} = ${name};`),
      ),
    );
  }
  // Positions in a snapshot go stale as soon as one element is removed.
  if (/_mut$/.test(method) || (found.index && mayShrink(code, found))) return candidates;
  const copy = append(code, collection, owningCall(type === "" ? "T" : type));
  const cost = "Copies every element; the loop does not see its own changes.";
  return [
    ...candidates,
    ...propose(
      "snapshot",
      RANK.fallback,
      `Loop over a copy of ${quote(code, collection)}`,
      cost,
      copy,
      granting(code, type, "Clone", collection),
    ),
  ];
}

/** An iterator whose items do not borrow (`drain`, `copied`, a method's own) frees its source once it has run. */
function gatherFirst({ code, node, borrowed }: Site): Candidate[] {
  const loop = code
    .ancestors(node)
    .find((outer) => outer.kind === "for" && borrowed && within(outer.iterable, borrowed) && within(outer.body, node));
  const line = loop && code.lineOf(loop);
  if (
    loop?.kind !== "for" ||
    !line ||
    loop.iterable.kind !== "method" ||
    /^(?:iter|values)_mut$/.test(loop.iterable.name.text)
  )
    return [];
  if (/enumerate/.test(code.text(loop.iterable)) && SHRINKING.test(code.text(loop.body))) return [];
  const name = freshName(code, "items", "pending");
  const isBorrowed = loop.pattern.kind === "binding" && code.typeOf(loop.pattern).startsWith("&");
  const copies = isBorrowed ? owningAdaptor(targetOf(code.typeOf(loop.pattern)) ?? "") : "";
  return propose(
    "gather-first",
    isBorrowed ? RANK.fair + 6 : RANK.good + 3,
    "Collect the items before the loop",
    `One temporary \`Vec\`${isBorrowed ? " of copies" : ""}; the loop does not see its own changes.`,
    insertBefore(code, line, `let ${name}: Vec<_> = ${code.text(loop.iterable)}${copies}.collect();`),
    replace(loop.iterable.span, isBorrowed ? `&${name}` : name),
  );
}
