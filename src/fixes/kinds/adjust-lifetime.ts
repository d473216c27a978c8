import type { FunctionItem } from "../../analyzer/syntax/ast.ts";
import { type Code, within } from "../code/code.ts";
import { calleesOf, fieldsOf, isCall, type TypeItem, typeItems } from "../code/items.ts";
import { addingLifetime, freshLifetime, implsOf, lifetimesAt, slotsIn } from "../code/lifetimes.ts";
import { quote } from "../code/rewrite.ts";
import { changingSlots, functionsInvolved, signatureOf } from "../code/signature.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, isLifetimeError, type Site } from "../site.ts";

const MAX_CANDIDATES = 90;
const MAX_FUNCTIONS = 10;
const COST = "No run-time cost; check that the signature still promises what callers need.";

/**
 * The cause of a lifetime error may lie in a signature that the error never mentions. When no reasoned repair works,
 * this tries each single change to each lifetime within two calls, nearest first, and lets the checks find the right one.
 */
export function adjustLifetime(site: Site): Candidate[] {
  const { code } = site;
  if ((!isLifetimeError(site) && !isConflict(site)) || site.error === "E0106") return [];
  const near = [site.owner ?? [], functionsInvolved(site)].flat();
  const called = (items: FunctionItem[]): FunctionItem[] =>
    items.flatMap((item) =>
      code
        .expressions(item)
        .filter(isCall)
        .flatMap((call) => calleesOf(code, call)),
    );
  const functions = [...new Set([...near, ...called(near), ...called([...new Set(called(near))])])].slice(
    0,
    MAX_FUNCTIONS,
  );
  const candidates = [
    ...typeItems(code).flatMap((item) => separateField(code, item)),
    ...functions.flatMap((item) => inSignature(code, item, near.includes(item))),
  ];
  return candidates.slice(0, MAX_CANDIDATES);
}

function inSignature(code: Code, item: FunctionItem, isNear: boolean): Candidate[] {
  const signature = signatureOf(code, item);
  const inScope = lifetimesAt(code, item);
  const own = item.generics.lifetimes.map(({ name }) => name.text);
  const name = quote(code, item.name);
  const rank = RANK.fallback + (isNear ? 6 : 9);
  return signature.all.flatMap((slot) => {
    const type = slot === signature.receiver ? "`self`" : quote(code, slot.span);
    const inner = signature.all
      .filter((other) => other !== slot && within(slot.span, other.span) && slot.kind !== "object")
      .map((other) => other.name);
    // `&'a mut T<'a>` compiles where it is written and locks the value for good where it is called.
    const locks = (lifetime: string): boolean =>
      slot.isMutable && (inner.includes(lifetime) || (slot === signature.receiver && !own.includes(lifetime)));
    const isResult = signature.output.includes(slot);
    const choices = [
      ...inScope,
      ...(isResult && inner.length === 0 && !slot.isMutable ? ["'static"] : []),
      ...(slot.kind === "object" && slot.name === null ? ["'_"] : []),
    ];
    return [
      ...(slot.name === null
        ? []
        : propose(
            "adjust-lifetime",
            rank,
            `Remove \`${slot.name}\` from ${type} in ${name}`,
            COST,
            changingSlots(code, signature, [slot], null),
          )),
      ...choices
        .filter((lifetime) => lifetime !== slot.name && !locks(lifetime))
        .flatMap((lifetime) =>
          propose(
            "adjust-lifetime",
            rank + 1,
            `Give ${type} in ${name} the lifetime \`${lifetime}\``,
            COST,
            changingSlots(code, signature, [slot], lifetime),
          ),
        ),
    ];
  });
}

/** One lifetime for two fields forces both borrows to be equally long. */
function separateField(code: Code, item: TypeItem): Candidate[] {
  const fields = fieldsOf(item).map((field) => ({
    field,
    slots: slotsIn(code, field.type).filter(({ name }) => name !== null && name !== "'static"),
  }));
  const lifetime = freshLifetime(code, item, ...implsOf(code, item));
  const methods = implsOf(code, item).flatMap((impl) => code.all("function", impl));
  return fields.slice(0, 4).flatMap(({ field, slots }) => {
    if (!fields.some((other) => other.field !== field && other.slots.some(({ name }) => name === slots[0]?.name)))
      return [];
    // The methods that fill or return the field repeat its type.
    const repeats = methods
      .flatMap(({ parameters, output }) => [...parameters.map(({ type }) => type), output])
      .flatMap((type) => (type && code.text(type) === code.text(field.type) ? slotsIn(code, type) : []));
    const isDistinct = fields.every(
      (other) => other.field === field || code.text(other.field.type) !== code.text(field.type),
    );
    const edits = [...slots, ...(isDistinct ? repeats : [])].map((slot) => slot.set(lifetime));
    return propose(
      "adjust-lifetime",
      RANK.fair + 4,
      `Give the field \`${field.name}\` of ${quote(code, item.name)} a lifetime of its own`,
      "No run-time cost: one borrow can now end before the other.",
      edits,
      addingLifetime(code, item, lifetime),
    );
  });
}
