import type { Edit } from "../../compiler/diagnosis.ts";
import { replace } from "../../compiler/edits.ts";
import { type Code, within } from "../code/code.ts";
import { changedVariables, countersLostByMove, runsOnce } from "../code/effects.ts";
import { resultsOf } from "../code/items.ts";
import {
  addMove,
  indentOf,
  indentStep,
  insertBefore,
  quote,
  reindented,
  rewritten,
  substitute,
} from "../code/rewrite.ts";
import { granting, isCollection, isHandle } from "../code/traits.ts";
import {
  type Binding,
  bindingOf,
  bindingsIn,
  chainFrom,
  freeVariables,
  freshName,
  isChanged,
  lastWord,
  letOf,
  rootOf,
  usesOf,
} from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { type Edits, propose, RANK } from "../rank.ts";
import { type Closure, closuresOf, isLifetimeError, type Site } from "../site.ts";

/** `move`, and a clone made for the closure where the original is still needed. */
export function moveClosure(site: Site): Candidate[] {
  const { code } = site;
  if (site.movedInto) return cloneForClosure(site, site.movedInto);

  if (!isLifetimeError(site) && site.cause !== "not-sync" && site.error !== "E0499") return [];
  return closuresOf(site)
    .filter((closure) => !closure.isMove && freeVariables(code, closure).length > 0)
    .slice(0, 2)
    .flatMap((closure) => {
      if (countersLostByMove(code, closure).length > 0) return [];
      const what = closure.kind === "async" ? "block" : "closure";
      const rank = /^E0(?:373|597)$/.test(site.error) ? RANK.obvious + 2 : RANK.idiomatic;
      // A counter that the closure takes with it is right for a generator that is returned, and a trap anywhere else.
      const isReturned = site.owner !== null && resultsOf(code, site.owner).some((result) => within(result, closure));
      const counter = changedVariables(code, closure).find(
        (binding) => !within(closure, binding) && code.isCopy(binding) && letOf(code, binding),
      );
      if (counter && !isReturned) {
        const cost = `The ${what} changes its own copy of ${quote(code, counter.name)}; the original stays as it is.`;
        return propose("move-closure", RANK.fair, `Make it a \`move\` ${what}`, cost, addMove(code, closure));
      }
      const plain = propose(
        "move-closure",
        rank,
        `Make it a \`move\` ${what}`,
        `No cost: the ${what} owns what it uses.`,
        addMove(code, closure),
      );
      return [...plain, ...moveOnlySome(site, closure)];
    });
}

/** `move` takes everything, so what should stay borrowed is turned into a reference first. */
function moveOnlySome({ code, variable }: Site, closure: Closure): Candidate[] {
  const others = freeVariables(code, closure).filter(
    (binding) =>
      binding !== variable &&
      !code.isCopy(binding) &&
      binding.name.text !== "self" &&
      !changedVariables(code, closure).includes(binding),
  );
  if (!variable || others.length === 0) return [];
  const lets = others.map(({ name }) => `let ${name.text} = &${name.text};`);
  const title = `Move only ${quote(code, variable.name)} into the closure`;
  return propose(
    "move-closure",
    RANK.good,
    title,
    "No cost: the other values stay borrowed.",
    beforeClosure(code, closure, lets, others),
    addMove(code, closure),
  );
}

/** Puts statements where only the closure sees them: before its line if that hides nothing, else in a block around it. */
function beforeClosure(code: Code, closure: Closure, statements: string[], shadowed: Binding[]): Edits {
  const line = code.lineOf(closure);
  const hides = (binding: Binding): boolean =>
    !line ||
    !within(line.block, closure) ||
    usesOf(code, binding, line.block).some((use) => use.span.start >= line.span.start && !within(closure, use));
  if (line && runsOnce(code, closure, line) && !shadowed.some(hides)) return insertBefore(code, line, ...statements);
  const indent = indentOf(code, closure);
  const inner = indent + indentStep(code);
  const body = reindented(code, closure, inner, rewritten(code, closure, addMove(code, closure)));
  return replace(closure.span, `{\n${[...statements, body].map((text) => `${inner}${text}\n`).join("")}${indent}}`);
}

function cloneForClosure(site: Site, closure: Closure): Candidate[] {
  const { code, moved, type } = site;
  const line = code.lineOf(closure);
  if (!moved || !line) return [];
  const binding = bindingOf(code, rootOf(moved));
  const handle = isHandle(type);
  const unmove = replace({ start: closure.span.start, end: closure.span.start + "move ".length }, "");
  const borrowing =
    code.text(closure).startsWith("move ") &&
    !/spawn/.test(code.text(line).slice(0, closure.span.start - line.span.start))
      ? propose(
          "borrow-in-closure",
          RANK.idiomatic + 2,
          "Drop `move`, so that the closure borrows",
          "Nothing is copied.",
          unmove,
        )
      : [];
  const mentions = code
    .expressions(closure)
    .filter((expr) => code.text(expr) === code.text(moved) && bindingOf(code, rootOf(expr)) === binding);
  // A clone of a cell or a lock, or of something that the closure changes, would take the changes with it.
  if (!binding || (!handle && (/Cell<|Mutex<|RwLock</.test(type) || mentions.some((use) => isChanged(code, use)))))
    return borrowing;
  const pointer = /^(Rc|Arc)</.exec(type)?.[1];
  const value = pointer ? `${pointer}::clone(&${code.text(moved)})` : `${code.text(moved)}.clone()`;
  const canShadow =
    moved.kind === "path" &&
    !within(line.block, binding) &&
    usesOf(code, binding, line.block).every((use) => use.span.start < line.span.start || within(closure, use));
  const name = canShadow
    ? binding.name.text
    : freshName(code, moved.kind === "path" ? `${lastWord(moved)}_clone` : lastWord(moved));
  const statement = `let ${name} = ${value};`;
  const edits = runsOnce(code, closure, line)
    ? [insertBefore(code, line, statement), canShadow ? [] : mentions.map((use) => substitute(code, use, name))]
    : moved.kind === "path"
      ? beforeClosure(code, closure, [`let ${binding.name.text} = ${value};`], [binding])
      : null;
  const what = quote(code, moved);
  const parts = [edits, granting(code, type, "Clone", moved), closingSender(site, binding, closure)];
  if (handle)
    return [
      ...borrowing,
      ...propose(
        "clone-for-closure",
        RANK.idiomatic,
        `Give the closure its own clone of ${what}`,
        "Cheap: the clones are handles to the same thing.",
        parts,
      ),
    ];
  const cost = `${isCollection(type) ? "Copies every element" : "Copies the value"} for each closure.`;
  return [
    ...borrowing,
    ...propose(
      "clone-for-closure",
      RANK.fair + (isCollection(type) ? 8 : 0),
      `Give the closure its own clone of ${what}`,
      cost,
      parts,
    ),
  ];
}

/** A loop over a receiver ends only when every sender is gone, and the original now stays behind. */
function closingSender({ code, type }: Site, sender: Binding, closure: Closure): Edit[] {
  const statement = code.enclosing(sender, "let");
  const receiver = statement && bindingsIn(code, statement.pattern).find((other) => other !== sender);
  if (!/Sender</.test(type) || !receiver) return [];
  const drains = usesOf(code, receiver).find((use) => {
    const chain = chainFrom(code, use).flatMap((part) => (part.kind === "method" ? [part.name.text] : []));
    const inHeader = code
      .ancestors(use)
      .some(
        (outer) =>
          (outer.kind === "for" && within(outer.iterable, use)) ||
          (outer.kind === "while" && within(outer.condition, use)),
      );
    return (
      use.span.start > closure.span.end &&
      !chain.includes("take") &&
      (inHeader || chain.some((name) => /iter$/.test(name)))
    );
  });
  const line = drains && code.linesAround(drains).find(({ block }) => within(block, sender));
  if (!line || usesOf(code, sender).some((use) => use.span.start > closure.span.end)) return [];
  return [insertBefore(code, line, `drop(${sender.name.text});`)];
}
