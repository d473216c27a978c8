import type { Traffic } from "./traffic.ts";
import type { Usage } from "./usage.ts";

export interface Run {
  seconds: number;
  readyMs: number;
  traffic: Traffic[];
  /** Taken at even intervals while messages were being sent. */
  usage: Usage[];
  /** The bot's warnings and errors, and how often each was logged. */
  complaints: Map<string, number>;
  violations: string[];
}

const TARGETS = { p99Ms: 250, megabytes: 400, readyMs: 2000, growth: 1.1 } as const;
const PARTS = 5;

export function printRun({ seconds, readyMs, traffic, usage, complaints, violations }: Run): void {
  const rows = traffic.map((each) => [
    each.name,
    {
      sent: each.sent,
      lost: each.unanswered,
      doubled: each.doubled,
      "with a fix": each.fixes,
      "with a picture": each.pictures,
      "p50 ms": percentile(each.latencies, 0.5),
      "p90 ms": percentile(each.latencies, 0.9),
      "p99 ms": percentile(each.latencies, 0.99),
      "max ms": percentile(each.latencies, 1),
    },
  ]);
  console.table(Object.fromEntries(rows));
  console.log(`Ready ${Math.round(readyMs)} ms after the process was started.`);
  const [first, last] = [usage.at(0), usage.at(-1)];
  if (first && last) {
    console.log(
      `Memory of the bot and its workers (Pss): at most ${peak(usage)} MB, of which the bot ${Math.round(Math.max(...usage.map(({ mainMegabytes }) => mainMegabytes)))} MB.`,
    );
    console.log(`Median in each fifth of the run: ${medians(usage).join(", ")} MB.`);
    const cores = (field: "cpuSeconds" | "mainCpuSeconds" | "stolenSeconds"): string =>
      ((last[field] - first[field]) / seconds).toFixed(2);
    console.log(
      `Processor time: ${cores("cpuSeconds")} cores, of which outside the workers ${cores("mainCpuSeconds")}. Taken by the host: ${cores("stolenSeconds")}.`,
    );
  } else console.log("Memory was not measured: that needs /proc.");
  for (const [message, count] of complaints) console.log(`Logged ${count} times: ${message}`);
  for (const violation of new Set(violations)) console.log(`Refused by a stand-in: ${violation}`);
}

/** The targets that the run missed. They are set for the built-in engine with text replies. */
export function missedTargets({ readyMs, traffic, usage, violations }: Run): string[] {
  const [, second = 0, , , fifth = 0] = medians(usage);
  const met: Record<string, boolean> = {
    [`99th percentile under ${TARGETS.p99Ms} ms`]: traffic.every(
      ({ latencies }) => percentile(latencies, 0.99) < TARGETS.p99Ms,
    ),
    "none lost or doubled": traffic.every(({ unanswered, doubled }) => unanswered + doubled === 0),
    "every payload valid": violations.length === 0,
    [`under ${TARGETS.megabytes} MB`]: usage.length > 0 && peak(usage) < TARGETS.megabytes,
    "memory flat (the last fifth within 10% of the second)": fifth <= second * TARGETS.growth,
    [`ready within ${TARGETS.readyMs} ms`]: readyMs < TARGETS.readyMs,
  };
  return Object.keys(met).filter((target) => !met[target]);
}

function peak(usage: readonly Usage[]): number {
  return Math.round(Math.max(...usage.map(({ megabytes }) => megabytes)));
}

function medians(usage: readonly Usage[]): number[] {
  const size = usage.length / PARTS;
  return Array.from({ length: PARTS }, (_, part) => {
    const samples = usage.slice(Math.floor(part * size), Math.ceil((part + 1) * size));
    return percentile(
      samples.map(({ megabytes }) => megabytes),
      0.5,
    );
  });
}

function percentile(values: readonly number[], fraction: number): number {
  return Math.round(values.toSorted((a, b) => a - b)[Math.ceil(fraction * values.length) - 1] ?? Number.NaN);
}
