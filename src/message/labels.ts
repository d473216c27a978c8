/** Reads the quoted source and its underlines from the body of one rustc diagnostic. */

import type { PastedDiagnostic } from "./request.ts";

type Label = PastedDiagnostic["labels"][number];

interface Row {
  /** Null for a row of underlines or label text. */
  line: number | null;
  /** Where the gutter's bar stands. */
  bar: number;
  text: string;
}

/** A row of the gutter, with or without a line number. */
export const GUTTER_ROW = /^( {0,12}(\d{1,6})? {0,6})\|(?: |$|(?=[_|^-]))(.*)$/;

export function readExcerpt(body: readonly string[]): Pick<PastedDiagnostic, "lines" | "labels"> {
  const rows = body.flatMap((line): Row[] => {
    const match = GUTTER_ROW.exec(line);
    return match
      ? [{ line: match[2] ? Number(match[2]) : null, bar: match[1]?.length ?? 0, text: match[3] ?? "" }]
      : [];
  });
  // Pages and chat clients that collapse spaces leave the bars out of line and the underlines meaningless.
  const aligned = rows.every((row) => row.bar === rows[0]?.bar) || rows.some((row) => /^\S* {2}/.test(row.text));
  const margin = marginWidth(rows, aligned);
  const lines: PastedDiagnostic["lines"] = [];
  const labels: Label[] = [];
  /** Labels of the current line, and spans of several lines, that still wait for their text. */
  let waiting: Label[] = [];
  const open: Label[] = [];

  for (const row of rows) {
    const text = aligned ? row.text.slice(margin) : margin > 0 ? row.text.replace(/^(?:[|/] ?)+/, "") : row.text;
    const quoted = lines.at(-1);
    if (row.line !== null) {
      lines.push({ line: row.line, text });
      waiting = [];
      if (margin > 0 && /^[| ]*\/ /.test(row.text)) open.push(spanStart(row.line, text, text.search(/\S/), aligned));
      continue;
    }
    if (!quoted) continue;
    const corner = /^([| ]*)_+([\^-])(.*)$/.exec(row.text);
    if (!corner) {
      waiting = readUnderlines(text, quoted.line, aligned, labels) ?? giveText(text, waiting, aligned);
      continue;
    }
    const here = spanStart(quoted.line, quoted.text, row.text.search(/[\^-]/) - margin, aligned);
    if (!corner[1]?.endsWith("|")) {
      open.push(here);
      continue;
    }
    const label = { ...(open.pop() ?? here), primary: corner[2] === "^", text: corner[3]?.trim() ?? "" };
    labels.push(label);
    waiting = label.text === "" ? [label] : [];
  }
  return { lines, labels: labels.sort((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0)) };
}

/** A span of several lines is drawn in a margin, two columns for each level, which shifts all of the source. */
function marginWidth(rows: Row[], aligned: boolean): number {
  const corners = rows.map((row) => (row.line === null ? /^([| ]*\|)_+[\^-]/.exec(row.text)?.[1]?.length : 0) ?? 0);
  const deepest = corners.reduce((most, width) => Math.max(most, width), 0);
  return deepest === 0 ? 0 : aligned ? deepest + 1 : 1;
}

function spanStart(line: number, text: string, index: number, aligned: boolean): Label {
  const from = Math.max(0, index);
  return { line, column: aligned ? from + 1 : null, length: Math.max(1, text.length - from), primary: false, text: "" };
}

/** Adds the row's underlines to `labels`, and returns those whose text is on later rows. Null for a row of text. */
function readUnderlines(text: string, line: number, aligned: boolean, labels: Label[]): Label[] | null {
  const marks = /^[ ^~-]*[\^~-](?= |$)/.exec(text)?.[0];
  if (marks === undefined) return null;
  const found = [...marks.matchAll(/\^[\^~]*|-+/g)].map(
    (mark): Label => ({
      line,
      column: aligned ? mark.index + 1 : null,
      length: mark[0].length,
      primary: mark[0].startsWith("^"),
      text: "",
    }),
  );
  const last = found.at(-1);
  if (last) last.text = text.slice(marks.length).trim();
  for (const label of found) labels.push(label);
  return found.filter((label) => label.text === "");
}

/** Text hangs below its underline's first column; without columns, rustc's order is from right to left. */
function giveText(text: string, waiting: Label[], aligned: boolean): Label[] {
  const index = text.search(/[^ |]/);
  if (index === -1 || text.startsWith("help:", index)) return waiting;
  const label = (aligned ? waiting.find((each) => each.column === index + 1) : null) ?? waiting.at(-1);
  if (label) label.text = text.slice(index).trim();
  return waiting.filter((each) => each !== label);
}
