import { clip, graphemes, markColumns, type Piece, startsIn, widthOf, wrapCode, wrapWords } from "./columns.ts";
import type { Mark } from "./excerpt.ts";
import { highlight } from "./highlight.ts";
import { type LegendKey, legendOf } from "./legend.ts";
import {
  arrowShape,
  escapeXml,
  eventShape,
  FONTS,
  INKS,
  leavingShape,
  line,
  SURFACES,
  stateShape,
  TOKEN_INKS,
} from "./shapes.ts";
import type { CodeRow, FoldRow, Timeline } from "./timeline.ts";

/** Narrow enough that the code is about 10 px high when a phone shows the picture 300 px wide. */
const WIDTH = 420;
const PADDING = 12;
const LANE = 28;
const CODE_SIZE = 14;
/** DejaVu Sans Mono advances 1233 of 2048 units. DejaVu Sans is narrower on average. */
const COLUMN = (CODE_SIZE * 1233) / 2048;
const WORDS_SIZE = 13;
const WORDS_COLUMN = WORDS_SIZE * 0.56;
const ROW = 23;
const SMALL_ROW = 18;
const LEGEND_COLUMNS = 3;

interface Canvas {
  parts: string[];
  /** The top of the next row. */
  y: number;
  numbersRight: number;
  codeLeft: number;
}

export function timelineSvg(timeline: Timeline): string {
  const digits = Math.max(1, ...timeline.rows.map((row) => (row.kind === "code" ? String(row.line).length : 0)));
  const numbersRight = PADDING + timeline.lanes.length * LANE + 4 + digits * COLUMN;
  const canvas: Canvas = { parts: [], y: PADDING, numbersRight, codeLeft: numbersRight + 9 };
  drawNames(canvas, timeline);
  for (const row of timeline.rows) {
    if (row.kind === "code") drawCode(canvas, row);
    else drawFold(canvas, row);
  }
  canvas.parts.unshift(...laneBands(timeline, canvas.y));
  drawLegend(canvas, timeline);
  const height = Math.ceil(canvas.y + PADDING);
  const card = `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" fill="${SURFACES.card}" stroke="${SURFACES.border}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" xml:space="preserve">${card}${canvas.parts.join("")}</svg>`;
}

function laneX(lane: number): number {
  return PADDING + 8 + lane * LANE;
}

/** Names step down like stairs, so that none is turned on its side. */
function drawNames(canvas: Canvas, { lanes }: Timeline): void {
  for (const [lane, { name }] of lanes.entries()) {
    const markup = `<tspan font-weight="bold">${escapeXml(clip(name, 36))}</tspan>`;
    canvas.parts.push(codeText(laneX(lane) - 9, canvas.y + 13, markup, INKS.text));
    canvas.y += SMALL_ROW;
  }
  if (lanes.length > 0) canvas.y += 4;
}

/** A faint band under each name, down to the last row, ties the lane to it. */
function laneBands({ lanes }: Timeline, bottom: number): string[] {
  return lanes.map((_, lane) => {
    const top = PADDING + (lane + 1) * SMALL_ROW;
    return `<rect x="${laneX(lane) - 10}" y="${top}" width="20" height="${bottom - top}" rx="3" fill="${SURFACES.lane}"/>`;
  });
}

function drawCode(canvas: Canvas, row: CodeRow): void {
  const { y: top, codeLeft } = canvas;
  const number = String(row.line);
  const parts = [codeText(canvas.numbersRight - number.length * COLUMN, top + 16, number, INKS.quiet)];
  const pieces = wrapCode(row, Math.floor((WIDTH - PADDING - codeLeft) / COLUMN));
  let y = top;
  for (const [at, piece] of pieces.entries()) {
    const baseline = y + 16;
    parts.push(pieceSvg(row.text, piece, codeLeft, baseline));
    y += ROW;
    for (const mark of row.marks.filter((mark) => startsIn(mark, piece, pieces[at + 1]))) {
      const { column, width } = markColumns(row.text, piece, mark);
      const left = codeLeft + column * COLUMN;
      const ink = mark.conflict ? INKS.conflict : INKS.caption;
      parts.push(line(left, baseline + 5, left + width * COLUMN, baseline + 5, ink, mark.conflict ? 3 : 1.5));
      for (const caption of captionSvg(mark, left, codeLeft)) {
        parts.push(`<g transform="translate(0 ${y + 13})" fill="${ink}">${caption}</g>`);
        y += SMALL_ROW;
      }
    }
  }
  if (row.marks.some(({ conflict }) => conflict)) {
    canvas.parts.push(
      `<rect x="1" y="${top}" width="${WIDTH - 2}" height="${y - top}" fill="${SURFACES.conflictRow}"/>`,
    );
  }
  drawLanes(canvas, row, y - top);
  canvas.parts.push(...parts);
  canvas.y = y;
}

/** Rows of a label, with a pointer under its mark: the words follow the pointer, or lead up to it. */
function captionSvg({ label, conflict }: Mark, left: number, codeLeft: number): string[] {
  if (label === "") return [];
  const pointer = conflict ? "✖" : "↑";
  const text = (x: number, anchor: string, content: string): string =>
    `<text x="${x}" text-anchor="${anchor}" font-family="${FONTS.words}" font-size="${WORDS_SIZE}">${withNames(content)}</text>`;
  const needed = (widthOf(label) + 2) * WORDS_COLUMN;
  if (left + needed <= WIDTH - PADDING) return [text(left, "start", `${pointer} ${label}`)];
  if (left + COLUMN - needed >= codeLeft) return [text(left + COLUMN, "end", `${label} ${pointer}`)];
  const rows = wrapWords(`${pointer} ${label}`, Math.floor((WIDTH - PADDING - codeLeft) / WORDS_COLUMN) - 1);
  return rows.map((row) => text(WIDTH - PADDING, "end", row));
}

/** Backticks become a change of ink. Not of font: resvg drops a text whose fonts differ in their ligatures. */
function withNames(label: string): string {
  const parts = label.split(/`([^`]+)`/).map(escapeXml);
  return parts.map((part, at) => (at % 2 === 0 ? part : `<tspan fill="${INKS.text}">${part}</tspan>`)).join("");
}

function drawLanes({ parts, y: top }: Canvas, { cells, arrows }: CodeRow, height: number): void {
  const middle = top + ROW / 2;
  cells.forEach(({ before, after }, lane) => {
    if (before === after) parts.push(stateShape(before, laneX(lane), top, top + height));
    else parts.push(stateShape(before, laneX(lane), top, middle), stateShape(after, laneX(lane), middle, top + height));
  });
  for (const { kind, from, to } of arrows) {
    if (to === null) parts.push(leavingShape(laneX(from), middle));
    else parts.push(arrowShape(kind, laneX(from), laneX(to) - Math.sign(to - from) * 7, middle));
  }
  cells.forEach(({ event }, lane) => {
    if (event !== null) parts.push(eventShape(event, laneX(lane), middle));
  });
}

/** Anything but ASCII is placed by its column, since the font's idea of its width may differ. */
function pieceSvg(text: string, piece: Piece, left: number, baseline: number): string {
  const tokens = highlight(text);
  const chunks: { column: number; runs: { ink: string; text: string }[] }[] = [];
  let offset = piece.start;
  let column = piece.indent;
  let anchored = false;
  for (const grapheme of graphemes(text.slice(piece.start, piece.end))) {
    const token = tokens.find(({ start, end }) => start <= offset && offset < end);
    const ink = token === undefined ? INKS.text : TOKEN_INKS[token.kind];
    const isAscii = /^[ -~]$/.test(grapheme);
    if (!anchored || !isAscii) chunks.push({ column, runs: [] });
    anchored = isAscii;
    const runs = chunks.at(-1)?.runs ?? [];
    const last = runs.at(-1);
    if (last?.ink === ink) last.text += grapheme;
    else runs.push({ ink, text: grapheme });
    offset += grapheme.length;
    column += widthOf(grapheme);
  }
  if (piece.cutBefore) chunks.push({ column: piece.indent - 2, runs: [{ ink: INKS.quiet, text: "…" }] });
  if (piece.cutAfter) chunks.push({ column, runs: [{ ink: INKS.quiet, text: "…" }] });
  return chunks
    .map(({ column, runs }) => {
      const spans = runs.map(({ ink, text }) => `<tspan fill="${ink}">${escapeXml(text)}</tspan>`);
      return codeText(left + column * COLUMN, baseline, spans.join(""), INKS.text);
    })
    .join("");
}

function drawFold(canvas: Canvas, { lines, states }: FoldRow): void {
  const { parts, y } = canvas;
  parts.push(...states.map((state, lane) => stateShape(state, laneX(lane), y, y + SMALL_ROW)));
  parts.push(words(canvas.codeLeft, y + 13, `⋯ ${lines} ${lines === 1 ? "line" : "lines"}`, INKS.quiet));
  canvas.y += SMALL_ROW;
}

function drawLegend(canvas: Canvas, timeline: Timeline): void {
  const entries = legendOf(timeline);
  if (entries.length === 0) return;
  canvas.parts.push(line(PADDING, canvas.y + 6, WIDTH - PADDING, canvas.y + 6, SURFACES.border, 1));
  const top = canvas.y + 24;
  for (const [at, { key, meaning }] of entries.entries()) {
    const x = PADDING + ((at % LEGEND_COLUMNS) * (WIDTH - 2 * PADDING)) / LEGEND_COLUMNS;
    const y = top + Math.floor(at / LEGEND_COLUMNS) * ROW;
    canvas.parts.push(legendShape(key, x + 8, y), words(x + 23, y + 4.5, meaning, INKS.quiet));
    canvas.y = y + 8;
  }
}

function legendShape(key: LegendKey, x: number, y: number): string {
  switch (key) {
    case "move":
    case "borrow":
      return arrowShape(key, x - 9, x + 9, y);
    case "leave":
      return leavingShape(x - 7, y + 7);
    case "starts":
    case "used":
    case "dropped":
    case "conflict":
      return eventShape(key, x, y);
    default:
      return stateShape(key, x, y - 8.5, y + 8.5);
  }
}

function codeText(x: number, y: number, markup: string, ink: string): string {
  return `<text x="${x}" y="${y}" font-family="${FONTS.code}" font-size="${CODE_SIZE}" fill="${ink}">${markup}</text>`;
}

function words(x: number, y: number, text: string, ink: string): string {
  return `<text x="${x}" y="${y}" font-family="${FONTS.words}" font-size="${WORDS_SIZE}" fill="${ink}">${escapeXml(text)}</text>`;
}
