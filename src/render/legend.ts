import type { Happening, State, Timeline } from "./timeline.ts";

export type LegendKey = Exclude<State, "absent"> | Exclude<Happening, "moved"> | "move" | "borrow";

const MEANINGS: Record<LegendKey, string> = {
  owns: "owns a value",
  lent: "lent, shared",
  "lent-mutably": "lent mutably",
  holds: "holds a & borrow",
  "holds-mutable": "holds a &mut borrow",
  moved: "moved away",
  "partly-moved": "partly or maybe moved",
  starts: "gets a value",
  used: "used",
  move: "move",
  borrow: "borrow",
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
          .add(event === "moved" ? "move" : event);
      for (const { kind } of row.arrows) used.add(kind);
    }
  }
  return (Object.keys(MEANINGS) as LegendKey[])
    .filter((key) => used.has(key))
    .map((key) => ({ key, meaning: MEANINGS[key] }));
}
