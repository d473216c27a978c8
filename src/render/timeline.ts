/** The ownership timeline as plain data: one model for the text form and the picture. */

import type { Mark } from "./excerpt.ts";

export interface Timeline {
  lanes: Lane[];
  rows: Row[];
  /** Says in words what the timeline shows. */
  description: string;
}

export interface Lane {
  name: string;
}

export type Row = CodeRow | FoldRow;

export interface CodeRow {
  kind: "code";
  /** As the asker numbers it. */
  line: number;
  /** Printable, and with its indentation shrunk. */
  text: string;
  /** What is underlined, with what happens there in a few words. */
  marks: Mark[];
  /** One for each lane. */
  cells: Cell[];
  arrows: Arrow[];
}

/** Stands for lines that play no part. */
export interface FoldRow {
  kind: "fold";
  lines: number;
  states: State[];
}

export interface Cell {
  /** On entering the line, and on leaving it. */
  before: State;
  after: State;
  event: Happening | null;
}

/** `holds` and `holds-mutable` are the borrower's side of `lent` and `lent-mutably`. */
export type State =
  "absent" | "owns" | "lent" | "lent-mutably" | "holds" | "holds-mutable" | "moved" | "partly-moved" | "maybe-moved";

export type Happening = "starts" | "used" | "moved" | "dropped" | "conflict";

/** Between lanes, by index. A move whose `to` is null leaves for somewhere that has no lane. */
export interface Arrow {
  kind: "move" | "borrow";
  from: number;
  to: number | null;
}
