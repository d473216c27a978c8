import { markColumns, pieceText, printable, startsIn, tidyLines, widthOf, wrapCode, wrapWords } from "./columns.ts";
import type { ExcerptLine, Mark } from "./excerpt.ts";

/** About what a phone shows of a code block before it wraps. */
export const PHONE_COLUMNS = 40;

/**
 * Lines of code with labelled markers under them, in plain characters: `^^^` at the refused access, `---` at what
 * leads to it, and `:` in the gutter for folded lines. No row is wider than `columns`.
 */
export function annotate(lines: readonly ExcerptLine[], columns: number = PHONE_COLUMNS): string {
  const digits = Math.max(...lines.map(({ line }) => String(line).length));
  const blank = " ".repeat(digits);
  const width = columns - digits - "| ".length;
  const rows: string[] = [];
  tidyLines([...lines]).forEach((tidy, index) => {
    const line = lines[index]?.line ?? 0;
    if (line > (lines[index - 1]?.line ?? line) + 1) rows.push(`${blank}:`);
    const pieces = wrapCode(tidy, width);
    pieces.forEach((piece, at) => {
      rows.push(`${at === 0 ? String(line).padStart(digits) : blank}| ${pieceText(tidy.text, piece)}`);
      for (const mark of tidy.marks.filter((mark) => startsIn(mark, piece, pieces[at + 1]))) {
        rows.push(...markerRows(mark, markColumns(tidy.text, piece, mark), width).map((row) => `${blank}| ${row}`));
      }
    });
  });
  return rows.map((row) => row.trimEnd()).join("\n");
}

/** The label goes after the marker, else before it, else under it. */
function markerRows(mark: Mark, place: { column: number; width: number }, width: number): string[] {
  const marker = (mark.conflict ? "^" : "-").repeat(place.width);
  const label = printable(mark.label);
  const spare = width - place.column - place.width - 1;
  const indent = " ".repeat(place.column);
  if (widthOf(label) <= spare) return [`${indent}${marker} ${label}`];
  if (widthOf(label) < place.column) return [`${" ".repeat(place.column - widthOf(label) - 1)}${label} ${marker}`];
  const rows = wrapWords(label, width);
  const margin = " ".repeat(Math.min(place.column, width - Math.max(...rows.map(widthOf))));
  return [indent + marker, ...rows.map((row) => margin + row)];
}
