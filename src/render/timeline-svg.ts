import { clip, graphemes, markColumns, type Piece, startsIn, widthOf, wrapCode, wrapWords } from "./columns.ts";
import { highlight } from "./highlight.ts";
import { type LegendKey, legendOf } from "./legend.ts";
import { arrowShape, escapeXml, eventShape, FONTS, INKS, line, SURFACES, stateShape, TOKEN_INKS } from "./shapes.ts";
import type { CodeRow, FoldRow, Timeline } from "./timeline.ts";

/** Narrow enough that the code is about 10 px high when a phone shows the picture 330 px wide. */
const WIDTH = 460;
const PADDING = 12;
const LANE = 30;
const CODE_SIZE = 14;
/** DejaVu Sans Mono advances 1233 of 2048 units. DejaVu Sans is narrower on average. */
const COLUMN = (CODE_SIZE * 1233) / 2048;
const WORDS_SIZE = 13;
const WORDS_COLUMN = WORDS_SIZE * 0.56;
const ROW = 23;
const SMALL_ROW = 18;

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
  drawLegend(canvas, timeline);
  const height = Math.ceil(canvas.y + PADDING);
  const card = `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" fill="${SURFACES.card}" stroke="${SURFACES.border}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" xml:space="preserve">${card}${canvas.parts.join("")}</svg>`;
}

function laneX(lane: number): number {
  return PADDING + 10 + lane * LANE;
}

/** Names step down like stairs, so that none is turned on its side. */
function drawNames(canvas: Canvas, { lanes, rows }: Timeline): void {
  const bottom = canvas.y + lanes.length * SMALL_ROW + (lanes.length > 0 ? 5 : 0);
  lanes.forEach(({ name }, lane) => {
    const baseline = canvas.y + lane * SMALL_ROW + 13;
    const left = laneX(lane) - COLUMN / 2;
    canvas.parts.push(
      `<text x="${left}" y="${baseline}" font-family="${FONTS.code}" font-weight="bold" font-size="${CODE_SIZE}" fill="${INKS.text}">${escapeXml(clip(name, 36))}</text>`,
      line(laneX(lane), baseline + 5, laneX(lane), bottom + heightBeforeStart(canvas, rows, lane), SURFACES.border, 1),
    );
  });
  canvas.y = bottom;
}

/** How far a name's leader runs down before its lane has anything to show. */
function heightBeforeStart(canvas: Canvas, rows: Timeline["rows"], lane: number): number {
  let height = 0;
  for (const row of rows) {
    const cell = row.kind === "code" ? row.cells[lane] : undefined;
    if (cell !== undefined && (cell.event !== null || cell.after !== "absent")) return height + ROW / 2;
    height += row.kind === "code" ? layOut(canvas, row).height : SMALL_ROW;
  }
  return 0;
}

interface RowLayout {
  pieces: Piece[];
  captions: CodeRow["captions"];
  height: number;
}

function layOut({ codeLeft }: Canvas, row: CodeRow): RowLayout {
  const room = WIDTH - PADDING - codeLeft;
  const pieces = wrapCode(row, Math.floor(room / COLUMN));
  const captions = row.captions.flatMap(({ text, conflict }) =>
    wrapWords(text.replaceAll("`", ""), Math.floor(room / WORDS_COLUMN) - 4).map((part) => ({ text: part, conflict })),
  );
  return { pieces, captions, height: pieces.length * ROW + captions.length * SMALL_ROW };
}

function drawCode(canvas: Canvas, row: CodeRow): void {
  const { parts, y: top, codeLeft } = canvas;
  const { pieces, captions, height } = layOut(canvas, row);
  if (row.marks.some(({ conflict }) => conflict)) {
    parts.push(`<rect x="1" y="${top}" width="${WIDTH - 2}" height="${height}" fill="${SURFACES.conflictRow}"/>`);
  }
  drawLanes(canvas, row, height);
  parts.push(
    codeText(canvas.numbersRight - String(row.line).length * COLUMN, top + 16, escapeXml(String(row.line)), INKS.quiet),
  );
  pieces.forEach((piece, at) => {
    const baseline = top + at * ROW + 16;
    parts.push(pieceSvg(row.text, piece, codeLeft, baseline));
    for (const mark of row.marks.filter((mark) => startsIn(mark, piece, pieces[at + 1]))) {
      const { column, width } = markColumns(row.text, piece, mark);
      const left = codeLeft + column * COLUMN;
      const ink = mark.conflict ? INKS.conflict : INKS.caption;
      parts.push(line(left, baseline + 5, left + width * COLUMN, baseline + 5, ink, mark.conflict ? 3 : 1.5));
    }
  });
  const left = codeLeft + (pieces[0]?.indent ?? 0) * COLUMN;
  captions.forEach(({ text, conflict }, at) => {
    const x = Math.max(codeLeft, Math.min(left, WIDTH - PADDING - (widthOf(text) + 3) * WORDS_COLUMN));
    const baseline = top + pieces.length * ROW + at * SMALL_ROW + 13;
    parts.push(words(x, baseline, `${conflict ? "✖" : "↑"} ${text}`, conflict ? INKS.conflict : INKS.caption));
  });
  canvas.y += height;
}

function drawLanes({ parts, y: top }: Canvas, { cells, arrows }: CodeRow, height: number): void {
  const middle = top + ROW / 2;
  cells.forEach(({ before, after }, lane) => {
    if (before === after) parts.push(stateShape(before, laneX(lane), top, top + height));
    else parts.push(stateShape(before, laneX(lane), top, middle), stateShape(after, laneX(lane), middle, top + height));
  });
  for (const { kind, from, to } of arrows) {
    const end = to === null ? laneX(from) + LANE - 7 : laneX(to) - Math.sign(to - from) * 7;
    parts.push(arrowShape(kind, laneX(from), end, middle));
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
  let y = canvas.y + 24;
  let x = PADDING;
  for (const { key, meaning } of entries) {
    const width = 24 + meaning.length * WORDS_COLUMN;
    if (x + width > WIDTH - PADDING) [x, y] = [PADDING, y + ROW];
    canvas.parts.push(legendShape(key, x + 10, y), words(x + 24, y + 4.5, meaning, INKS.quiet));
    x += width + 8;
  }
  canvas.y = y + 8;
}

function legendShape(key: LegendKey, x: number, y: number): string {
  switch (key) {
    case "move":
    case "borrow":
      return arrowShape(key, x - 9, x + 9, y);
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
