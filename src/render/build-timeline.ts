import type { Span, Trace, TracedVariable } from "../analyzer/facts.ts";
import { tidyLines } from "./columns.ts";
import type { Annotation, Listing } from "./excerpt.ts";
import { highlight } from "./highlight.ts";
import { LaneHistory } from "./lanes.ts";
import type { Arrow, Row, Timeline } from "./timeline.ts";

export interface TimelinePlan {
  listing: Listing;
  /** Null for annotated code without lanes. */
  trace: Trace | null;
  /** Those that matter, the most important first. A conflict is drawn on the first one's lane. */
  variables: TracedVariable[];
  annotations: Annotation[];
  description: string;
}

/** More than these would not be legible on a phone. */
export const MOST_LANES = 4;
const MOST_LINES = 14;

export function buildTimeline(plan: TimelinePlan): Timeline {
  const { listing, trace, annotations } = plan;
  const variables = plan.variables.slice(0, MOST_LANES).sort((a, b) => a.declared.start - b.declared.start);
  const histories = trace === null ? [] : variables.map((variable) => new LaneHistory(variable, trace, listing.index));
  const lines = chooseLines({ ...plan, variables });
  const tidy = tidyLines(lines.map((line) => listing.excerptLine(line, annotations)));
  const rows: Row[] = [];
  lines.forEach((line, at) => {
    const previous = lines[at - 1] ?? line;
    if (line > previous + 1) {
      rows.push({ kind: "fold", lines: line - previous - 1, states: histories.map((lane) => lane.before(line)) });
    }
    const { text = "", marks = [] } = tidy[at] ?? {};
    const hasConflict = marks.some(({ conflict }) => conflict);
    rows.push({
      kind: "code",
      line: line + listing.shift,
      text,
      marks,
      cells: histories.map((lane) => ({
        before: lane.before(line),
        after: lane.after(line),
        event: hasConflict && lane.variable === plan.variables[0] ? "conflict" : lane.happening(line),
      })),
      arrows: trace === null ? [] : arrowsOn(line, variables, trace, listing),
    });
  });
  return { lanes: variables.map(({ name }) => ({ name })), rows, description: plan.description };
}

function arrowsOn(line: number, variables: TracedVariable[], trace: Trace, { index }: Listing): Arrow[] {
  const laneOf = (id: number | null): number => variables.findIndex((variable) => variable.id === id);
  const arrows: Arrow[] = [];
  const add = (arrow: Arrow): void => {
    if (!arrows.some(({ from, to }) => from === arrow.from && to === arrow.to)) arrows.push(arrow);
  };
  variables.forEach(({ events }, from) => {
    for (const { kind, span, into } of events) {
      if (kind !== "move" || index.line(span.start) !== line) continue;
      add({ kind: "move", from, to: laneOf(into) === -1 || laneOf(into) === from ? null : laneOf(into) });
    }
  });
  for (const loan of trace.loans) {
    const from = laneOf(loan.variable);
    if (from === -1 || index.line(loan.span.start) !== line) continue;
    const to = variables.findIndex(
      ({ id, events }) =>
        id !== loan.variable && loan.holders.includes(id) && events.some(({ span }) => index.line(span.start) === line),
    );
    if (to !== -1) add({ kind: "borrow", from, to });
  }
  return arrows;
}

/** The lines that play a part, by importance until the room is used up, in source order. */
function chooseLines({ listing, trace, variables, annotations }: TimelinePlan): number[] {
  const chosen = new Set<number>();
  const lineOf = (span: Span): number => listing.index.line(span.start);
  const offer = (lines: number[]): void => {
    const added = lines.filter((line) => !chosen.has(line));
    if (chosen.size + added.length <= MOST_LINES) for (const line of added) chosen.add(line);
  };
  const offerEach = (spans: Span[]): void => {
    for (const span of spans) offer([lineOf(span)]);
  };
  const events = (...kinds: string[]): Span[] =>
    variables.flatMap((variable) => variable.events.filter(({ kind }) => kinds.includes(kind)).map(({ span }) => span));

  offerEach(annotations.filter(({ conflict }) => conflict).map(({ span }) => span));
  offerEach(variables.map(({ declared }) => declared));
  // A callee's signature belongs to another function, where the lanes mean nothing.
  const inside = annotations.filter(
    ({ span }) => trace === null || (span.start >= trace.span.start && span.start < trace.span.end),
  );
  offerEach(inside.map(({ span }) => span));
  offerEach(events("move"));
  const [top, bottom] = [Math.min(...chosen), Math.max(...chosen)];
  if (trace !== null) {
    for (const [open, close] of innerBlocks(listing, trace.span)) {
      const matters = [...chosen].some((line) => line > open && line < close);
      if (matters && open >= top) offer([open, close]);
    }
  }
  offerEach(events("assign", "borrow", "borrow-mut", "read", "copy").filter((span) => lineOf(span) < bottom));
  offerEach(events("drop"));
  for (const line of [...chosen]) if (chosen.has(line + 2)) offer([line + 1]);
  return [...chosen].sort((a, b) => a - b);
}

/** The first and last line of each braced block of several lines: branches, loops and closures, innermost first. */
function innerBlocks({ source, index }: Listing, span: Span): [number, number][] {
  const text = source.slice(span.start, span.end);
  const skipped = highlight(text).filter(({ kind }) => kind === "string" || kind === "comment");
  const open: number[] = [];
  const blocks: [number, number][] = [];
  let next = 0;
  for (const brace of text.matchAll(/[{}]/g)) {
    while ((skipped[next]?.end ?? Number.POSITIVE_INFINITY) <= brace.index) next++;
    if ((skipped[next]?.start ?? Number.POSITIVE_INFINITY) <= brace.index) continue;
    const line = index.line(span.start + brace.index);
    if (brace[0] === "{") open.push(line);
    else blocks.push([open.pop() ?? line, line]);
  }
  return blocks.filter(([first, last]) => last > first + 1);
}
