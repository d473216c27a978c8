import type { Span } from "../analyzer/facts.ts";
import type { Edit } from "./diagnosis.ts";

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;
export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;
export const sameSpan = (a: Span, b: Span): boolean => a.start === b.start && a.end === b.end;
export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

/** In text order. Insertions at one offset keep their order, and come before a replacement that starts there. */
export function sortEdits(edits: Edit[]): Edit[] {
  return edits.toSorted((a, b): number => a.start - b.start || a.end - b.end);
}

/** Null when two edits touch the same text. */
export function applyEdits(text: string, edits: Edit[]): string | null {
  let result = "";
  let at = 0;
  for (const edit of sortEdits(edits)) {
    if (edit.start < at || edit.end > text.length) return null;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** Where an offset of the edited text was before `edits`; `added` when it lies in text that they put there. */
export function offsetBefore(edits: Edit[], offset: number, side: "start" | "end"): { offset: number; added: boolean } {
  let shift = 0;
  for (const edit of sortEdits(edits)) {
    const start = edit.start + shift;
    const end = start + edit.text.length;
    if (side === "start" ? offset < start : offset <= start) break;
    if (side === "start" ? offset < end : offset <= end) return { offset: edit[side], added: true };
    shift += edit.text.length - (edit.end - edit.start);
  }
  return { offset: offset - shift, added: false };
}

/** Where an offset of the original text is after `edits`. */
export function offsetAfter(edits: Edit[], offset: number): number {
  let shift = 0;
  for (const edit of sortEdits(edits)) {
    if (offset < edit.start) break;
    if (offset < edit.end) return edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
  }
  return offset + shift;
}
