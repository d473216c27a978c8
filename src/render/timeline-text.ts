import { PHONE_COLUMNS } from "./annotated.ts";
import { clip, pieceText, printable, widthOf, wrapCode } from "./columns.ts";
import { type LegendKey, legendOf } from "./legend.ts";
import type { CodeRow, State, Timeline } from "./timeline.ts";

/** ASCII only: box drawing is wider than one column in some chat fonts, and costs three bytes of a message's limit. */
const SYMBOLS: Record<LegendKey | "absent", string> = {
  absent: " ",
  owns: "|",
  lent: "s",
  "lent-mutably": "m",
  holds: "&",
  "holds-mutable": "!",
  moved: ".",
  "partly-moved": "%",
  "maybe-moved": "?",
  starts: "o",
  used: "*",
  move: "=>",
  leave: ">",
  borrow: "->",
  dropped: "_",
  conflict: "X",
};

const LANE_COLUMNS = 3;

/** The timeline in plain characters: lanes, then the code, then a legend. No row is wider than `columns`. */
export function timelineText(timeline: Timeline, columns: number = PHONE_COLUMNS): string {
  const { lanes, rows } = timeline;
  const digits = Math.max(1, ...rows.map((row) => (row.kind === "code" ? String(row.line).length : 0)));
  const width = columns - lanes.length * LANE_COLUMNS - digits - 2;
  const margin = " ".repeat(digits + 2);
  const out = lanes.map(({ name }, at) => clip("|".padEnd(LANE_COLUMNS).repeat(at) + printable(name), columns));
  for (const [at, row] of rows.entries()) {
    if (row.kind === "fold") {
      out.push(`${stateCells(row.states)}${margin}(${row.lines} ${row.lines === 1 ? "line" : "lines"})`);
      continue;
    }
    const below = stateCells(row.cells.map(({ after }) => after));
    const rowsBefore = out.length;
    wrapCode(row, width).forEach((piece, part) => {
      const gutter = part === 0 ? `${eventCells(row)}${String(row.line).padStart(digits + 1)} ` : below + margin;
      out.push(gutter + pieceText(row.text, piece));
    });
    // An event's symbol hides the state that it leads to.
    const next = rows[at + 1];
    const hidden =
      next?.kind === "code" &&
      row.cells.some((cell, lane) => changes(cell.before, cell.after) && next.cells[lane]?.event);
    if (hidden && out.length === rowsBefore + 1) out.push(below);
  }
  return [...out, ...legendRows(timeline, columns)].map((row) => row.trimEnd()).join("\n");
}

function changes(before: State, after: State): boolean {
  return before !== after && after !== "absent" && after !== "owns";
}

function stateCells(states: State[]): string {
  return states.map((state) => SYMBOLS[state].padEnd(LANE_COLUMNS)).join("");
}

function eventCells({ cells, arrows }: CodeRow): string {
  const symbols = cells.flatMap(({ before, after, event }) => {
    const state = before === "absent" ? after : before;
    return [...SYMBOLS[event === null ? state : event === "moved" ? "used" : event].padEnd(LANE_COLUMNS)];
  });
  for (const { kind, from, to } of arrows) {
    if (to === null) {
      symbols[from * LANE_COLUMNS + 1] = SYMBOLS.leave;
      continue;
    }
    const left = Math.min(from, to) * LANE_COLUMNS;
    const right = Math.max(from, to) * LANE_COLUMNS;
    for (let at = left + 1; at < right; at++) if (symbols[at] === " ") symbols[at] = kind === "move" ? "=" : "-";
    if (to < from) symbols[left + 1] = "<";
    else symbols[right - 1] = ">";
  }
  return symbols.join("");
}

function legendRows(timeline: Timeline, columns: number): string[] {
  const rows: string[] = [];
  for (const { key, meaning } of legendOf(timeline)) {
    const entry = `${SYMBOLS[key]} ${meaning}`;
    const last = rows.at(-1);
    if (last !== undefined && widthOf(`${last}   ${entry}`) <= columns) rows[rows.length - 1] = `${last}   ${entry}`;
    else rows.push(entry);
  }
  return rows.length === 0 ? [] : ["", ...rows];
}
