/** Where text falls on a monospaced screen. Markers line up only if every width is taken from here. */

import stringWidth from "string-width";
import type { Span } from "../analyzer/facts.ts";
import { highlight } from "./highlight.ts";

const PRINTABLE_ASCII = /^[ -~]*$/;
/** Controls and the marks that reorder text would move a marker, or make a picture's XML invalid. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\uFFFE\uFFFF]/gu;
const INDENT_STEP = 2;
const DEEPEST_INDENT = 4;
const CONTINUATION_INDENT = 2;
const MOST_PIECES = 3;
const LONGEST_LINE = 400;
const NEAR = 100;

const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });

export function widthOf(text: string): number {
  return PRINTABLE_ASCII.test(text) ? text.length : stringWidth(text);
}

export function graphemes(text: string): string[] {
  return PRINTABLE_ASCII.test(text) ? text.split("") : Array.from(segmenter.segment(text), (part) => part.segment);
}

/** One character for one, so offsets into the text stay valid. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]/g, " ").replace(UNPRINTABLE, "\uFFFD");
}

export function clip(text: string, width: number): string {
  if (fitting(text, 0, width) >= text.length) return text;
  return `${text.slice(0, fitting(text, 0, width - 1)).trimEnd()}…`;
}

export interface MarkedLine<Mark extends Span> {
  text: string;
  /** Offsets into `text`. */
  marks: Mark[];
}

/** Makes lines printable and shrinks their indentation to two columns a level, since a phone has none to spare. */
export function tidyLines<Mark extends Span>(lines: MarkedLine<Mark>[]): MarkedLine<Mark>[] {
  const depthOf = (text: string): number => (/^\s*/.exec(text)?.[0] ?? "").replaceAll("\t", "    ").length;
  const depths = [...new Set(lines.filter(({ text }) => text.trim() !== "").map(({ text }) => depthOf(text)))];
  depths.sort((a, b) => a - b);
  return lines.map(aroundMarks).map(({ text, marks }) => {
    const indent = INDENT_STEP * Math.min(Math.max(depths.indexOf(depthOf(text)), 0), DEEPEST_INDENT);
    const tidy = (" ".repeat(indent) + printable(text.trim())).trimEnd();
    const shift = indent - (text.length - text.trimStart().length);
    const moved = (offset: number): number => Math.min(Math.max(offset + shift, indent), tidy.length);
    return { text: tidy, marks: marks.map((mark) => ({ ...mark, start: moved(mark.start), end: moved(mark.end) })) };
  });
}

/** Measuring text is slow and happens on the bot's event loop, so of a huge line only what is near a mark is kept. */
function aroundMarks<Mark extends Span>(line: MarkedLine<Mark>): MarkedLine<Mark> {
  if (line.text.length <= LONGEST_LINE) return line;
  const isInsidePair = (at: number): boolean => /[\udc00-\udfff]/.test(line.text.charAt(at));
  const moved = new Map<Mark, Mark>();
  let text = /^\s*/.exec(line.text)?.[0] ?? "";
  let copied = text.length;
  const copy = (from: number, to: number): void => {
    const start = Math.max(copied, from - Number(isInsidePair(from)));
    const end = Math.min(line.text.length, to - Number(isInsidePair(to)));
    text += (start > copied ? " … " : "") + line.text.slice(start, Math.max(start, end));
    copied = Math.max(copied, end);
  };
  for (const mark of line.marks.toSorted((a, b) => a.start - b.start)) {
    copy(mark.start - NEAR, mark.start + NEAR);
    const shift = text.length - copied;
    moved.set(mark, { ...mark, start: mark.start + shift, end: Math.min(mark.end, copied) + shift });
  }
  if (line.marks.length === 0) copy(0, copied + NEAR);
  return {
    text: copied < line.text.length ? `${text} …` : text,
    marks: line.marks.flatMap((mark) => moved.get(mark) ?? []),
  };
}

/** One screen row of a wrapped line: `indent` spaces, then the line from `start` to `end`. */
export interface Piece extends Span {
  indent: number;
  /** Text that plays no part was left out after this piece, or before it. */
  cutAfter: boolean;
  cutBefore: boolean;
}

/**
 * Wraps a line of code, between tokens and outside marks where it can. A phone would otherwise wrap it and leave the
 * markers under the wrong text. A comment that does not fit, and the unmarked parts of a very long line, are left out.
 */
export function wrapCode({ text, marks }: MarkedLine<Span>, width: number): Piece[] {
  const line = widthOf(text) <= width ? text : withoutComment(text, marks);
  const whole = split(line, marks, width);
  if (whole.length <= MOST_PIECES) return whole;
  const pieces = split(line, marks, width - "…".length);
  const kept = pieces.map((piece, index) =>
    marks.length === 0 ? index === 0 : marks.some((mark) => startsIn(mark, piece, pieces[index + 1])),
  );
  return pieces
    .map((piece, index) => ({ ...piece, cutAfter: kept[index + 1] === false, cutBefore: kept[index - 1] === false }))
    .filter((_, index) => kept[index]);
}

function split(line: string, marks: Span[], width: number): Piece[] {
  const base = line.length - line.trimStart().length;
  const pieces: Piece[] = [];
  let start = base;
  do {
    const indent = pieces.length === 0 ? base : base + CONTINUATION_INDENT;
    const next = breakPoint(line, start, fitting(line, start, width - indent), marks);
    const end = start + line.slice(start, next).trimEnd().length;
    pieces.push({ start, end, indent, cutAfter: false, cutBefore: false });
    start = next;
    while (line[start] === " ") start++;
  } while (start < line.length);
  return pieces;
}

/** A mark is drawn once, under the piece in which it starts. */
export function startsIn(mark: Span, piece: Span, next: Span | undefined): boolean {
  return mark.start >= piece.start && (next === undefined || mark.start < next.start);
}

export function pieceText(text: string, piece: Piece): string {
  const indent = piece.cutBefore ? "… ".padStart(piece.indent) : " ".repeat(piece.indent);
  return indent + text.slice(piece.start, piece.end) + (piece.cutAfter ? "…" : "");
}

/** The columns that a mark covers under its piece: at least one. */
export function markColumns(text: string, piece: Piece, mark: Span): { column: number; width: number } {
  return {
    column: piece.indent + widthOf(text.slice(piece.start, mark.start)),
    width: Math.max(1, widthOf(text.slice(mark.start, Math.min(mark.end, piece.end)))),
  };
}

export function wrapWords(text: string, width: number): string[] {
  const rows: string[] = [];
  for (const word of text.split(" ")) {
    const last = rows.at(-1);
    if (last !== undefined && widthOf(`${last} ${word}`) <= width) rows[rows.length - 1] = `${last} ${word}`;
    else rows.push(clip(word, width));
  }
  return rows;
}

function withoutComment(text: string, marks: Span[]): string {
  const last = highlight(text).at(-1);
  if (last?.kind !== "comment" || last.end < text.length || marks.some((mark) => mark.end > last.start)) return text;
  return text.slice(0, last.start).trimEnd() || text;
}

/** The offset up to which text from `start` fits in `width` columns; always past at least one character. */
function fitting(text: string, start: number, width: number): number {
  const plain = text.slice(start, start + width + 1);
  if (PRINTABLE_ASCII.test(plain)) return start + Math.min(plain.length, Math.max(width, 1));
  let end = start;
  let used = 0;
  for (const { segment } of segmenter.segment(text.slice(start, start + 16 * Math.max(width, 1)))) {
    used += widthOf(segment);
    if (used > width && end > start) break;
    end += segment.length;
  }
  return end;
}

/** Matched against the two characters around a break, with how many columns a row may give up to break there. */
const BREAKS: [RegExp, number][] = [
  [/^[;{] /, 20],
  [/^[,=] /, 10],
  [/^\)\./, 8],
  [/^. /, 4],
  [/^(\([^)]|\w\.)/, 0],
];
const COSTS = { bracket: 8, string: 14, mark: 30 } as const;

function breakPoint(text: string, start: number, limit: number, marks: Span[]): number {
  if (limit >= text.length) return text.length;
  let best = { at: limit, score: Number.NEGATIVE_INFINITY };
  let depth = 0;
  let inString = false;
  for (let at = start + 1; at <= limit; at++) {
    const previous = text.charAt(at - 1);
    if (previous === '"') inString = !inString;
    else if (!inString) depth += Number("([".includes(previous)) - Number(")]".includes(previous));
    const bonus = BREAKS.find(([pattern]) => pattern.test(text.slice(at - 1, at + 1)))?.[1];
    const leavesStub = at - start < (limit - start) / 4 || text.length - at <= " });".length;
    if (bonus === undefined || leavesStub) continue;
    const splitsMark = marks.some((mark) => mark.start < at && at < mark.end);
    const score =
      at + bonus - depth * COSTS.bracket - Number(inString) * COSTS.string - Number(splitsMark) * COSTS.mark;
    if (score >= best.score) best = { at, score };
  }
  return best.at;
}
