/** A `match` that misses a case does not compile, so such code must not be called `ok`. Ranges count as missing one. */

import { shallow } from "../ty.ts";
import type { TypedPattern } from "../typed.ts";

/** Null stands for a wildcard. */
type Row = (TypedPattern | null)[];

const WORK_LIMIT = 2000;

export function isExhaustive(patterns: TypedPattern[]): boolean {
  let work = 0;
  const covers = (given: Row[]): boolean => {
    if (given.length === 0 || work++ > WORK_LIMIT) return false;
    if (given.some((row) => row.every((cell) => cell === null))) return true;
    const rows = given.flatMap(([head = null, ...rest]) => alternatives(head).map((each): Row => [each, ...rest]));
    const sample = rows.find((row) => row[0])?.[0];
    const cases = sample ? casesOf(sample, rows) : [];
    if (cases.length === 0) return covers(rows.flatMap(([head, ...rest]) => (head ? [] : [rest])));
    return cases.every(({ width, open }) =>
      covers(
        rows.flatMap(([head, ...rest]) => {
          const parts = head ? open(head) : new Array<null>(width).fill(null);
          return parts ? [[...parts, ...rest]] : [];
        }),
      ),
    );
  };
  return covers(patterns.map((pattern) => [pattern]));
}

function alternatives(pattern: TypedPattern | null): Row {
  if (!pattern || pattern.kind === "wildcard" || pattern.kind === "unseen") return [null];
  if (pattern.kind === "binding") return alternatives(pattern.inner);
  if (pattern.kind === "deref") return alternatives(pattern.inner);
  return pattern.kind === "or" ? pattern.alternatives.flatMap(alternatives) : [pattern];
}

/** One shape that a value can have; `open` gives a pattern's parts if it accepts that shape. */
interface Case {
  width: number;
  open(pattern: TypedPattern): Row | null;
}

/** Empty where the shapes cannot be listed. */
function casesOf(sample: TypedPattern, rows: Row[]): Case[] {
  const ty = shallow(sample.ty);
  if (sample.kind === "fields") {
    const variants = sample.variant ? sample.variant.adt.variants : [null];
    return variants.map((variant) => {
      const names =
        variant?.fields().map((field) => field.name) ?? (ty.kind === "tuple" ? ty.args.map((_, at) => String(at)) : []);
      const open = (pattern: TypedPattern): Row | null =>
        pattern.kind === "fields" && pattern.variant === variant
          ? names.map((name) => pattern.fields.find((field) => field.name === name)?.pattern ?? null)
          : null;
      return { width: names.length, open };
    });
  }
  if (sample.kind === "slice") {
    const longest = Math.max(...rows.map(([head]) => (head?.kind === "slice" ? head.elements.length : 0)));
    const lengths = ty.kind === "array" ? [longest] : Array.from({ length: longest + 2 }, (_, length) => length);
    return lengths.map((width) => ({ width, open: (pattern) => sliceParts(pattern, width) }));
  }
  if (ty.kind !== "primitive" || ty.name !== "bool") return [];
  return ["true", "false"].map((value) => ({
    width: 0,
    open: (pattern) => (pattern.kind === "test" && pattern.literal === value ? [] : null),
  }));
}

function sliceParts(pattern: TypedPattern, length: number): Row | null {
  if (pattern.kind !== "slice") return null;
  const fixed = pattern.elements.filter((element) => element.name !== "..");
  if (fixed.length === pattern.elements.length ? fixed.length !== length : fixed.length > length) return null;
  return Array.from(
    { length },
    (_, at) => fixed.find(({ name }) => name === String(at) || name === String(at - length))?.pattern ?? null,
  );
}
