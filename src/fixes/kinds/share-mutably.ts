import type { Expr } from "../../analyzer/syntax/ast.ts";
import type { Edit } from "../../compiler/diagnosis.ts";
import { replace } from "../../compiler/edits.ts";
import {
  aliasesOf,
  type Cell,
  guardsMayOverlap,
  isHandleUse,
  MUTEX,
  REF_CELL,
  throughCell,
  withoutMut,
} from "../code/cells.ts";
import { type Code, within } from "../code/code.ts";
import { countersLostByMove, reachesField, runsOnce } from "../code/effects.ts";
import { calledName, calleesOf, familyOf, fieldOf, isCall, typeArguments, valuesStoredIn } from "../code/items.ts";
import { addMove, importing, insertAfter, insertBefore, quote, substitute, surround } from "../code/rewrite.ts";
import { isHandle } from "../code/traits.ts";
import { freshName, isChanged, letOf, nameOf, rootOf, spineOf, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { accessedPlace, type Closure, isConflict, type Site } from "../site.ts";

/** Several owners that change one value: `Arc<Mutex<_>>`, `Rc<RefCell<_>>`, or a lock on a static. */
export function shareMutably(site: Site): Candidate[] {
  if (site.cause === "mutation-of-static") return lockStatic(site);
  if (site.cause === "mutation-through-shared-owner") return [...insidePointer(site), ...insideField(site)];
  return [
    ...shareVariable(site),
    ...(site.cause === "mutation-behind-shared-reference" && site.owner && familyOf(site.code, site.owner).length === 0
      ? insideField(site)
      : []),
  ];
}

const costOf = (cell: Cell): string =>
  cell === MUTEX ? "Every access takes a lock." : "Borrows are checked at run time, and overlapping ones panic.";
const importOf = (code: Code, cell: Cell): Edit[] =>
  importing(code, cell === MUTEX ? "std::sync::Mutex" : "std::cell::RefCell");

/** `Rc::new(x)` becomes `Rc::new(RefCell::new(x))`. */
function insidePointer({ code, variable }: Site): Candidate[] {
  const aliases = variable ? aliasesOf(code, variable) : [];
  const statement = letOf(code, aliases[0] ?? null);
  const creation = statement?.value;
  const pointer = creation?.kind === "call" ? /\b(Rc|Arc)::new$/.exec(code.text(creation.callee))?.[1] : undefined;
  if (!pointer || creation?.kind !== "call" || !creation.args[0]) return [];
  const cell = pointer === "Arc" ? MUTEX : REF_CELL;
  const uses = aliases.flatMap((alias) => usesOf(code, alias)).filter((use) => !isHandleUse(code, use));
  if (guardsMayOverlap(code, uses, cell)) return [];
  const [inner] = typeArguments(statement?.type ?? null);
  return propose(
    "share-mutably",
    RANK.good,
    `Put the value in \`${pointer}<${cell.wrapType[0]}_>>\``,
    costOf(cell),
    importOf(code, cell),
    surround(code, creation.args[0], ...cell.wrap),
    inner ? replace(inner.span, cell.wrapType.join(code.text(inner))) : [],
    uses.map((use) => throughCell(code, use, cell)),
    aliases.map((alias) => withoutMut(code, alias)),
  );
}

/** Only the field that changes goes into a cell. */
function insideField(site: Site): Candidate[] {
  const { code } = site;
  const place = accessedPlace(site);
  const access = place && spineOf(place).find((part) => part.kind === "field");
  const found = access?.kind === "field" ? fieldOf(code, access) : null;
  if (!found) return [];
  const cell = /\bArc\b|thread::/.test(code.source) ? MUTEX : REF_CELL;
  const uses = code.all("field").filter((other) => fieldOf(code, other)?.field === found.field);
  // A guard held across a call could meet one taken inside it.
  const isHeldAcrossCall = uses.some((use) =>
    code
      .expressions(code.lineOf(use) ?? use)
      .some(
        (expr) => isCall(expr) && calleesOf(code, expr).some((callee) => reachesField(code, callee, found.field.name)),
      ),
  );
  if (guardsMayOverlap(code, uses, cell) || isHeldAcrossCall) return [];
  const values = valuesStoredIn(code, found.item, found.field).filter((value) => code.parent(value)?.kind !== "assign");
  return propose(
    "share-mutably",
    RANK.fair - 5,
    `Put \`${found.field.name}\` in a \`${cell.wrapType[0].slice(0, -1)}\``,
    costOf(cell),
    importOf(code, cell),
    replace(found.field.type.span, cell.wrapType.join(code.text(found.field.type))),
    values.map((value) => surround(code, value, ...cell.wrap)),
    uses.map((use) => throughCell(code, use, cell)),
  );
}

/** A local that several threads, or several stored closures, use. */
function shareVariable(site: Site): Candidate[] {
  const { code, variable } = site;
  const statement = letOf(code, variable);
  if (!variable || (!statement?.value && !code.typeOf(variable).startsWith("Receiver<"))) return [];
  if (!site.movedInto && !isConflict(site) && !/^E0(?:373|597)$/.test(site.error)) return [];
  const type = code.typeOf(variable);
  const uses = usesOf(code, variable);
  const outermost = (use: Expr): Closure | undefined =>
    code
      .ancestors(use)
      .filter(
        (outer): outer is Closure => (outer.kind === "closure" || outer.kind === "async") && !within(outer, variable),
      )
      .findLast(
        (closure) => isSpawned(code, closure) || !code.all("closure", closure).some((inner) => isSpawned(code, inner)),
      );
  const closures = [...new Set(uses.flatMap((use) => outermost(use) ?? []))].filter(
    (closure) => isSpawned(code, closure) || closure.isMove || site.needsStatic || code.parent(closure)?.kind === "let",
  );
  if (closures.length === 0 || isHandle(type) || type.startsWith("&")) return [];
  const isThreaded = closures.some((closure) => isSpawned(code, closure));
  const pointer = isThreaded ? "Arc" : "Rc";
  const isReceiver = type.startsWith("Receiver<");
  const needsCell =
    isReceiver || (uses.some((use) => isChanged(code, use)) && !/^(?:Mutex|RwLock|\w*Cell|Atomic)/.test(type));
  const cell = needsCell ? (isThreaded ? MUTEX : REF_CELL) : null;
  if (cell && guardsMayOverlap(code, uses, cell)) return [];
  // A guard taken in a loop's head would keep the other workers out for as long as the loop runs.
  if (isReceiver && uses.some((use) => code.lineOf(use)?.node.kind !== "let")) return [];
  const name = variable.name.text;
  const [open, close] = [`${pointer}::new(${cell?.wrap[0] ?? ""}`, `${cell?.wrap[1] ?? ""})`];
  const declaration = statement?.value
    ? [
        surround(code, statement.value, open, close),
        statement.type
          ? replace(
              statement.type.span,
              `${pointer}<${cell ? cell.wrapType.join(code.text(statement.type)) : code.text(statement.type)}>`,
            )
          : [],
      ]
    : insertAfter(code, code.lineOf(variable) ?? variable, `let ${name} = ${open}${name}${close};`);
  const aliases = new Map<Closure, string>();
  const handles = closures.map((closure) => {
    const line = code.lineOf(closure);
    if (
      !line ||
      !runsOnce(code, closure, line) ||
      countersLostByMove(code, closure).some((other) => other !== variable)
    )
      return null;
    const canShadow =
      !within(line.block, variable) &&
      uses.every((use) => !within(line.block, use) || use.span.start < line.span.start || within(closure, use));
    const alias = canShadow ? name : freshName(code, `${name}_clone${aliases.size > 0 ? aliases.size + 1 : ""}`);
    if (!canShadow) aliases.set(closure, alias);
    return [insertBefore(code, line, `let ${alias} = ${pointer}::clone(&${name});`), addMove(code, closure)];
  });
  const accesses = uses.map((use) => {
    const alias = [...aliases].find(([closure]) => within(closure, use))?.[1];
    return cell ? throughCell(code, use, cell, alias) : alias ? substitute(code, use, alias) : [];
  });
  return propose(
    cell ? "share-mutably" : "share",
    isThreaded
      ? RANK.good + (cell ? 4 : /^(?:Mutex|RwLock|Atomic)/.test(type) ? -4 : type === "String" ? 18 : 6)
      : RANK.fallback - 6,
    `Share ${quote(code, variable.name)} through \`${pointer}<${cell ? cell.wrapType.join("_") : "_"}>\``,
    cell ? `One allocation. ${costOf(cell)}` : "One allocation; the value itself is not copied.",
    importsTogether(importing(code, isThreaded ? "std::sync::Arc" : "std::rc::Rc"), cell ? importOf(code, cell) : []),
    declaration,
    withoutMut(code, variable),
    accesses,
    handles,
  );
}

function isSpawned(code: Code, closure: Closure): boolean {
  const call = code.parent(closure);
  return isCall(call) && /^spawn/.test(calledName(call));
}

function lockStatic(site: Site): Candidate[] {
  const { code } = site;
  const place = accessedPlace(site);
  const item = code.all("static").find(({ name }) => place && name.text === nameOf(rootOf(place)));
  const uses = code.all("path").filter((use) => nameOf(use) === item?.name.text);
  if (!item?.value || guardsMayOverlap(code, uses, MUTEX)) return [];
  const edits = [
    replace(item.type.span, MUTEX.wrapType.join(code.text(item.type))),
    surround(code, item.value, ...MUTEX.wrap),
  ];
  return propose(
    "share-mutably",
    RANK.good,
    `Put ${quote(code, item.name)} in a \`Mutex\``,
    costOf(MUTEX),
    importOf(code, MUTEX),
    edits,
    uses.map((use) => throughCell(code, use, MUTEX)),
  );
}

function importsTogether(first: Edit[], second: Edit[]): Edit[] {
  const [a, b] = [first[0], second[0]];
  if (!a?.text.includes("use std::sync::Arc;") || !b?.text.includes("use std::sync::Mutex;"))
    return [...first, ...second];
  return [replace(a, a.text.replace("Arc", "{Arc, Mutex}"))];
}
