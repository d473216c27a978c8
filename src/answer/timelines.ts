/** Which variables an error's timeline shows, and how a timeline joins an answer. */

import type { Finding, Span, Trace, TracedVariable } from "../analyzer/facts.ts";
import { buildTimeline } from "../render/build-timeline.ts";
import { clip, widthOf } from "../render/columns.ts";
import type { Listing } from "../render/excerpt.ts";
import type { Timeline } from "../render/timeline.ts";
import { timelineText } from "../render/timeline-text.ts";
import type { Answer, Block } from "./answer.ts";
import { distinct, series } from "./prose.ts";
import type { AnswerServices } from "./services.ts";
import type { Telling } from "./telling.ts";
import { rootOf, Scene } from "./wording/scene.ts";

/** Discord's limit for alt text is 1,024. */
const LONGEST_DESCRIPTION = 1000;

/** Has no lanes where the error is about a signature, or where only rustc saw it. */
export function errorTimeline(telling: Telling, traces: readonly Trace[], listing: Listing): Timeline {
  const { finding, annotations } = telling;
  const trace = (finding === null ? undefined : traceAt(traces, finding.span)) ?? null;
  const family = finding === null ? null : new Scene(finding, listing).family;
  const hasLanes = finding !== null && trace !== null && family !== "signature" && family !== "bound";
  const variables = hasLanes ? involvedVariables(finding, trace) : [];
  return buildTimeline({
    listing,
    trace: variables.length === 0 ? null : trace,
    variables,
    annotations,
    description: describe(variables, [telling.headline, ...telling.steps]),
  });
}

export function describe(variables: readonly TracedVariable[], sentences: readonly string[]): string {
  const names = series(distinct(variables.map(({ name }) => name)));
  const opening = variables.length === 0 ? "Annotated code." : `Ownership timeline of ${names}.`;
  return clip([opening, ...sentences].join(" ").replaceAll("`", ""), LONGEST_DESCRIPTION);
}

function traceAt(traces: readonly Trace[], at: Span): Trace | undefined {
  const around = traces.filter(({ span }) => span.start <= at.start && at.start < span.end);
  return around.sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start))[0];
}

/** The variable that a place names at a point of the source: the one mentioned there, else the latest in scope. */
export function variableAt(trace: Trace, place: string | null, at: Span): TracedVariable | undefined {
  if (place === null) return undefined;
  const named = trace.variables.filter(({ name }) => name === rootOf(place));
  const mentioned = named.find(({ events }) =>
    events.some(({ span }) => span.start >= at.start && span.start < at.end),
  );
  return mentioned ?? named.findLast(({ declared }) => declared.start <= at.end) ?? named[0];
}

/** The subject first, then whoever holds its borrow or takes its value. */
function involvedVariables(finding: Finding, trace: Trace): TracedVariable[] {
  const found = [variableAt(trace, finding.subject, finding.span)];
  for (const step of finding.steps.toReversed()) {
    if (step.kind === "used-later" || step.kind === "kept") found.push(variableAt(trace, step.holder, step.span));
    if (step.kind === "borrowed" || step.kind === "moved" || step.kind === "conflict") {
      const owner = variableAt(trace, step.place, step.span);
      const move = owner?.events.find(({ kind, span }) => kind === "move" && span.start === step.span.start);
      const isRefused = step.kind === "conflict";
      found.push(owner, move?.into == null || isRefused ? undefined : trace.variables[move.into]);
    }
  }
  return distinct(found.filter((variable) => variable !== undefined));
}

/** The picture where there can be one, with the text form behind a button; otherwise the text form as blocks. */
export async function presentTimeline(
  timeline: Timeline | null,
  services: AnswerServices,
): Promise<Pick<Answer, "blocks" | "details" | "picture">> {
  if (timeline === null || timeline.lanes.length === 0) return { blocks: [], details: [] };
  const blocks: Block[] = [{ kind: "code", language: "text", text: timelineText(timeline, services.columns) }];
  // The packaged font has no Chinese, Japanese or Korean, and a lane is no use without its name.
  const isDrawable = timeline.lanes.every(({ name }) => widthOf(name) <= [...name].length);
  if (services.drawPicture === null || !isDrawable) return { blocks, details: [] };
  try {
    return {
      blocks: [],
      details: [{ label: "Timeline as text", blocks }],
      picture: await services.drawPicture(timeline),
    };
  } catch (error) {
    services.onFault("picture", error);
    return { blocks, details: [] };
  }
}
