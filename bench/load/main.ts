/**
 * Sends distinct pastes to the built bot, in its own process, through discord.js and Bolt from the stand-in servers.
 *
 *     npm run bench:load -- [--seconds 60] [--rate 40] [--profile text|full|both]
 *
 * `text` is the built-in engine with text replies, and exits with 1 if it misses a target. `full` adds rustc and pictures.
 */

import { availableParallelism, cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { z } from "zod";
import { packagePath } from "../../src/package-root.ts";
import { startBot } from "../../tests/support/bot-process.ts";
import { DiscordStandIn } from "../../tests/support/discord.ts";
import { hasSandbox } from "../../tests/support/needs.ts";
import { SlackStandIn } from "../../tests/support/slack.ts";
import { choosePastes, type Pastes } from "./pastes.ts";
import { missedTargets, printRun, type Run } from "./report.ts";
import { Traffic } from "./traffic.ts";
import { type Usage, usageOf } from "./usage.ts";

const ENTRY: string = packagePath("bin/borrowbot.js");
const PROFILES = {
  text: { BORROWBOT_ENGINE: "builtin", BORROWBOT_PICTURES: "off" },
  full: { BORROWBOT_ENGINE: "rustc", BORROWBOT_PICTURES: "on" },
} as const;
/** A message is lost when nothing has been answered for this long and it still has no reply. */
const QUIET_MS = 5000;
const MEMORY_SAMPLES = 50;

const flagsSchema = z.object({
  seconds: z.coerce.number().positive().default(60),
  rate: z.coerce.number().positive().max(50).default(40),
  profile: z.enum(["text", "full", "both"]).default("both"),
});
type Flags = z.infer<typeof flagsSchema>;

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const parsed = flagsSchema.safeParse(parseArgs({ options: { seconds: text, rate: text, profile: text } }).values);
  if (!parsed.success) {
    console.error(z.prettifyError(parsed.error));
    process.exitCode = 2;
    return;
  }
  const flags = parsed.data;
  const pastes = choosePastes(ENTRY);
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, shared with the stand-ins; Node ${process.version}.`,
  );
  console.log(`${flags.rate} messages a second on each platform for ${flags.seconds} s, made from the`);
  console.log(`${pastes.answered} of ${pastes.failing} failing snippets that the built-in engine answers unasked.`);

  if (flags.profile !== "full") {
    console.log("\nBuilt-in engine, text replies");
    const run = await measure(PROFILES.text, flags, pastes);
    printRun(run);
    const missed = missedTargets(run);
    console.log(missed.length === 0 ? "Every target was met." : `Missed: ${missed.join("; ")}.`);
    if (missed.length > 0) process.exitCode = 1;
  }
  if (flags.profile !== "text") {
    console.log("\nWith rustc and pictures");
    if (hasSandbox()) printRun(await measure(PROFILES.full, flags, pastes));
    else console.log("Not run: it needs rustc and bubblewrap.");
  }
}

async function measure(profile: Record<string, string>, flags: Flags, pastes: Pastes): Promise<Run> {
  const discord = Object.assign(await new DiscordStandIn().start(), { recording: false, validating: false });
  const slack = Object.assign(await new SlackStandIn().start(), { recording: false });
  const traffic = [new Traffic("Discord", discord), new Traffic("Slack", slack)];
  const started = performance.now();
  // All the traffic is one community's on each platform, far above what the default limit lets through.
  const bot = startBot(
    { ...discord.environment, ...slack.environment, ...profile, BORROWBOT_COMMUNITY_LIMIT: "10000" },
    [ENTRY],
  );
  try {
    await bot.ready();
    const readyMs = performance.now() - started;
    const usage = await sampling(bot.pid ?? 0, flags.seconds, sendAll(traffic, flags, pastes));
    await settle(traffic);
    await bot.stop();
    const violations = [...discord.violations, ...slack.violations];
    return { seconds: flags.seconds, readyMs, traffic, usage, complaints: complaintsIn(bot.output), violations };
  } finally {
    await bot.stop("SIGKILL");
    await Promise.all([discord.stop(), slack.stop()]);
  }
}

/** Open loop: messages go out on schedule, from the moment of readiness, whether or not the bot keeps up. */
async function sendAll(traffic: readonly Traffic[], { seconds, rate }: Flags, pastes: Pastes): Promise<void> {
  const start = performance.now();
  for (let turn = 0; turn < Math.round(seconds * rate); turn++) {
    for (const [index, each] of traffic.entries()) {
      const due = start + ((turn + index / traffic.length) * 1000) / rate;
      if (due > performance.now()) await sleep(Math.ceil(due - performance.now()));
      each.send(pastes.message(turn, each.name), due);
    }
  }
}

async function sampling(pid: number, seconds: number, work: Promise<void>): Promise<Usage[]> {
  const samples = [usageOf(pid)];
  const timer = setInterval(() => samples.push(usageOf(pid)), Math.max(1000, (seconds * 1000) / MEMORY_SAMPLES));
  await work.finally(() => clearInterval(timer));
  return [...samples, usageOf(pid)].filter((sample) => sample !== null);
}

async function settle(traffic: readonly Traffic[]): Promise<void> {
  const unanswered = (): number => traffic.reduce((sum, each) => sum + each.unanswered, 0);
  for (let before = Number.POSITIVE_INFINITY; unanswered() > 0 && unanswered() < before; await sleep(QUIET_MS)) {
    before = unanswered();
  }
}

function complaintsIn(output: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of output.trim().split("\n")) {
    const { level, msg, outcome, part } = line.startsWith("{") ? JSON.parse(line) : { msg: line };
    if (level === "info" && !outcome) continue;
    const complaint = [msg, outcome, part].filter(Boolean).join(": ");
    counts.set(complaint, (counts.get(complaint) ?? 0) + 1);
  }
  return counts;
}

await main();
