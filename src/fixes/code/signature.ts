/** A function's signature as lifetime slots, changed together with the signatures that must match it. */
import type { FunctionItem } from "../../analyzer/syntax/ast.ts";
import type { Edit } from "../../compiler/diagnosis.ts";
import type { Site } from "../site.ts";
import { type Code, isExpr } from "./code.ts";
import { holdersOf } from "./holders.ts";
import { calleesOf, familyOf, isCall } from "./items.ts";
import { declareOnItem, droppingUnused, lifetimesAt, type Slot, slotsIn } from "./lifetimes.ts";
import { usesOf } from "./variables.ts";

export interface Signature {
  item: FunctionItem;
  /** The `&` of `&self`. */
  receiver: Slot | null;
  /** One list for each parameter but `self`. */
  inputs: { name: string; slots: Slot[] }[];
  output: Slot[];
  all: Slot[];
}

export function signatureOf(code: Code, item: FunctionItem): Signature {
  const slots = item.parameters.map(({ type }) => (type ? slotsIn(code, type) : []));
  const inputs = item.parameters.map(({ pattern }, index) => ({
    name: code.text(pattern).replace(/^mut /, ""),
    slots: slots[index] ?? [],
  }));
  const output = item.output ? slotsIn(code, item.output) : [];
  return {
    item,
    receiver: (item.hasSelf && slots[0]?.[0]) || null,
    inputs: inputs.slice(Number(item.hasSelf)),
    output,
    all: [...slots.flat(), ...output],
  };
}

/** Sets slots (null elides them) here and at the same positions in the trait and its other impls. */
export function changingSlots(code: Code, signature: Signature, slots: Slot[], lifetime: string | null): Edit[] {
  const positions = slots.map((slot) => signature.all.indexOf(slot));
  const isNew = lifetime !== null && !["'static", "'_", ...lifetimesAt(code, signature.item)].includes(lifetime);
  const isOfImpl =
    lifetime !== null &&
    !isNew &&
    lifetime !== "'static" &&
    lifetime !== "'_" &&
    !signature.item.generics.lifetimes.some(({ name }) => name.text === lifetime);
  const family = isOfImpl ? [] : familyOf(code, signature.item);
  const edits = (family.length > 0 ? family : [signature.item]).flatMap((member) => {
    const { all } = member === signature.item ? signature : signatureOf(code, member);
    if (all.length !== signature.all.length) return [];
    const changed = positions.flatMap(
      (position) => (lifetime === null ? all[position]?.clear() : all[position]?.set(lifetime)) ?? [],
    );
    return isNew ? [declareOnItem(code, member, lifetime), ...changed] : changed;
  });
  return isNew ? edits : [...edits, ...droppingUnused(code, edits)];
}

/** The paste's functions that are called in or around what an error points at, nearest first. */
export function functionsInvolved(site: Site): FunctionItem[] {
  const { code } = site;
  const nodes = [site.borrowed ?? [], site.spans.map((span) => code.nodeAt(span))]
    .flat()
    .filter((node) => isExpr(node) && node.kind !== "block");
  const calls = nodes.flatMap((node) => [node, ...code.ancestors(node), ...code.expressions(node)]).filter(isCall);
  const holders = site.borrowed ? holdersOf(code, site.borrowed) : [];
  const later = holders
    .flatMap((holder) => usesOf(code, holder))
    .flatMap((use) => code.ancestors(use))
    .filter(isCall);
  return [...new Set([...calls, ...later].flatMap((call) => calleesOf(code, call)))].slice(0, 4);
}
