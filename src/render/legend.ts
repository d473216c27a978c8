import type { Happening, State, Timeline } from "./timeline.ts";

export type LegendKey = Exclude<State, "absent"> | Exclude<Happening, "moved"> | "move" | "leave" | "borrow";

const MEANINGS: Record<LegendKey, string> = {
  owns: "owns a value",
  lent: "lent, shared",
  "lent-mutably": "lent mutably",
  holds: "borrows (&)",
  "holds-mutable": "borrows (&mut)",
  moved: "moved away",
  "partly-moved": "partly moved",
  "maybe-moved": "maybe moved",
  starts: "gets a value",
  used: "used",
  move: "moves to",
  leave: "moves out",
  borrow: "lends to",
  dropped: "dropped",
  conflict: "conflict",
};

/** The meaning of each symbol that the timeline uses, and of no other. */
export function legendOf({ rows }: Timeline): { key: LegendKey; meaning: string }[] {
  const used = new Set<string | null>();
  for (const row of rows) {
    if (row.kind === "fold") for (const state of row.states) used.add(state);
    else {
      for (const { before, after, event } of row.cells)
        used
          .add(before)
          .add(after)
          .add(event === "moved" ? "used" : event);
      for (const { kind, to } of row.arrows) used.add(to === null ? "leave" : kind);
    }
  }
  return (Object.keys(MEANINGS) as LegendKey[])
    .filter((key) => used.has(key))
    .map((key) => ({ key, meaning: MEANINGS[key] }));
}
