import type { Expr } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import type { Code } from "../code/code.ts";
import { changedVariables } from "../code/effects.ts";
import { holdersOf } from "../code/holders.ts";
import { calleesOf, familyOf, isCall, isLeftOut } from "../code/items.ts";
import { quote } from "../code/rewrite.ts";
import { type Binding, methodOn, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { accessedPlace, isConflict, type Site } from "../site.ts";

const COST = "No cost: nothing is written through it, and shared borrows may overlap.";

/** Asks only for shared access where a mutable borrow never writes: `&x`, `iter()`, `get()`, `&self`. */
export function sharedAccess(site: Site): Candidate[] {
  const { code, borrowed } = site;
  if (!isConflict(site) && site.error !== "E0596") return [];
  const places = [borrowed ?? [], accessedPlace(site) ?? []].flat();
  const options = places.flatMap((place) => [...atTheBorrow(code, place), ...inTheCallee(code, place)]);
  const [first, second] = options;
  const both =
    first && second && options.length === 2 && first.edits[0]?.start !== second.edits[0]?.start
      ? propose("shared-access", first.rank - 1, "Borrow both without `mut`", COST, first.edits, second.edits)
      : [];
  return [...both, ...options];
}

function atTheBorrow(code: Code, place: Expr): Candidate[] {
  const parent = code.parent(place);
  const call = methodOn(code, place);
  const borrow =
    parent?.kind === "reference" && parent.mutable ? parent : call && /_mut$/.test(call.name.text) ? call : null;
  const holders = holdersOf(code, place);
  if (!borrow || holders.length === 0 || (call && calleesOf(code, call).length > 0)) return [];
  const changed = changedVariables(code, code.enclosing(place, "function") ?? code.root);
  const isHandedOn = (holder: Binding): boolean =>
    usesOf(code, holder).some((use) => isCall(code.parent(use)) && code.typeOf(use) === "");
  if (holders.some((holder) => changed.includes(holder) || isHandedOn(holder))) return [];
  const edit =
    borrow.kind === "method"
      ? replace(borrow.name.span, borrow.name.text.replace(/_mut$/, "").replace(/^as$/, "as_ref"))
      : replace({ start: borrow.span.start, end: place.span.start }, "&");
  return propose("shared-access", RANK.idiomatic + 3, `Borrow ${quote(code, place)} without \`mut\``, COST, edit);
}

function inTheCallee(code: Code, place: Expr): Candidate[] {
  const call = methodOn(code, place);
  const [callee] = call ? calleesOf(code, call) : [];
  const family = callee ? familyOf(code, callee) : [];
  const edits = family.map((member) => {
    const [receiver] = member.parameters;
    if (receiver?.type?.kind !== "reference-type" || !receiver.type.mutable || receiver.pattern.kind !== "binding")
      return null;
    // An empty or left-out body stands for one that does write.
    const isEvident = !member.body || (usesOf(code, receiver.pattern).length > 0 && !isLeftOut(code, member));
    if (
      !isEvident ||
      (member.output && /&(?:'\w+ )?mut /.test(code.text(member.output))) ||
      changedVariables(code, member).includes(receiver.pattern)
    )
      return null;
    return replace(receiver.span, code.text(receiver).replace(/mut\s+/, ""));
  });
  if (!callee || family.every(({ body }) => !body)) return [];
  return propose(
    "shared-access",
    RANK.idiomatic + 1,
    `Take \`&self\` in ${quote(code, callee.name)}`,
    "No cost: the method changes nothing.",
    edits,
  );
}
