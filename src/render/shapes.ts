/** The picture's vocabulary. Every state and event has a shape of its own, so colour only repeats what shape says. */

import { printable } from "./columns.ts";
import type { Token } from "./highlight.ts";
import type { Arrow, Happening, State } from "./timeline.ts";

/** The card is opaque, because one picture is sent to readers of both the light and the dark theme. */
export const SURFACES = { card: "#1b1f2a", lane: "#2a3040", conflictRow: "#3d2028", border: "#6b7489" } as const;

export const INKS = {
  text: "#e9edf5",
  quiet: "#a9b2c5",
  owner: "#dfe5f0",
  shared: "#6cc4ff",
  mutable: "#ffb454",
  caption: "#ffe08a",
  conflict: "#ff8f8f",
} as const;

export const TOKEN_INKS: Record<Token["kind"], string> = {
  keyword: "#d3adff",
  string: "#a5dc8c",
  comment: INKS.quiet,
  number: "#ffc79a",
  macro: "#8ecbff",
  type: "#7fe0d0",
  lifetime: "#ffc79a",
};

export const FONTS = { code: "DejaVu Sans Mono", words: "DejaVu Sans" } as const;

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function line(
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  ink: string,
  width: number,
  dash: string = "none",
): string {
  return `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${ink}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
}

/** A stretch of one lane. */
export function stateShape(state: State, x: number, top: number, bottom: number): string {
  const stroke = (offset: number, ink: string, width: number, dash?: string): string =>
    line(x + offset, top, x + offset, bottom, ink, width, dash);
  switch (state) {
    case "absent":
      return "";
    case "owns":
      return stroke(0, INKS.owner, 7);
    case "lent":
      return stroke(-4.5, INKS.shared, 2) + stroke(4.5, INKS.shared, 2);
    case "lent-mutably":
      return stroke(-4.5, INKS.mutable, 2) + stroke(4.5, INKS.mutable, 2) + stroke(0, INKS.mutable, 9, "2 3");
    case "holds":
      return stroke(0, INKS.shared, 2.5);
    case "holds-mutable":
      return zigzag(x, top, bottom);
    case "moved":
      return stroke(0, INKS.quiet, 2, "2 4");
    case "partly-moved":
      return stroke(-2, INKS.owner, 3.5) + stroke(3, INKS.quiet, 2, "2 4");
    case "maybe-moved":
      return stroke(0, INKS.quiet, 7, "6 4");
  }
}

function zigzag(x: number, top: number, bottom: number): string {
  const turns = 2 * Math.max(1, Math.round((bottom - top) / 9));
  const points = Array.from({ length: turns }, (_, turn) => {
    return `L${x + (turn % 2 === 0 ? 3 : -3)} ${top + ((turn + 0.5) * (bottom - top)) / turns}`;
  });
  return `<path d="M${x} ${top}${points.join("")}L${x} ${bottom}" fill="none" stroke="${INKS.mutable}" stroke-width="2.2" stroke-linejoin="round"/>`;
}

export function eventShape(event: Happening, x: number, y: number): string {
  switch (event) {
    case "starts":
      return `<circle cx="${x}" cy="${y}" r="6.5" fill="${INKS.owner}"/>`;
    case "used":
    case "moved":
      return `<circle cx="${x}" cy="${y}" r="4.5" fill="${SURFACES.card}" stroke="${INKS.owner}" stroke-width="2"/>`;
    case "dropped":
      return line(x - 8, y, x + 8, y, INKS.owner, 3) + line(x - 4.5, y + 5, x + 4.5, y + 5, INKS.owner, 2.5);
    case "conflict":
      return (
        `<circle cx="${x}" cy="${y}" r="9.5" fill="${INKS.conflict}"/>` +
        line(x - 4.5, y - 4.5, x + 4.5, y + 4.5, SURFACES.card, 2.6) +
        line(x - 4.5, y + 4.5, x + 4.5, y - 4.5, SURFACES.card, 2.6)
      );
  }
}

/** A move has a thick shaft and a filled head; a borrow a thin shaft and an open head. */
export function arrowShape(kind: Arrow["kind"], from: number, to: number, y: number): string {
  const back = to - Math.sign(to - from) * (kind === "move" ? 8 : 5);
  if (kind === "move") {
    return `${line(from, y, back, y, INKS.caption, 3)}<path d="M${back} ${y - 5.5}L${to} ${y}L${back} ${y + 5.5}Z" fill="${INKS.caption}"/>`;
  }
  const head = `<path d="M${back} ${y - 4}L${to} ${y}L${back} ${y + 4}" fill="none" stroke="${INKS.text}" stroke-width="1.5"/>`;
  return line(from, y, to, y, INKS.text, 1.5) + head;
}

/** A move to somewhere that has no lane. It slants, so as not to seem to point at the next lane. */
export function leavingShape(x: number, y: number): string {
  return `<g transform="rotate(-42 ${x} ${y})">${arrowShape("move", x, x + 20, y)}</g>`;
}
