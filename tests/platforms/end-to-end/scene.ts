import { afterAll, beforeAll, beforeEach, expect, vi } from "vitest";
import { startBot } from "../../support/bot-process.ts";
import { DiscordStandIn } from "../../support/discord.ts";
import { SlackStandIn } from "../../support/slack.ts";
import { eventually } from "../recording-bot.ts";

export const PLATFORMS = ["discord", "slack"];
export const fenced = (code) => `\`\`\`rust\n${code}\n\`\`\``;

export const MOVE_OUT_OF_BORROW = `struct Parcel {
    label: String,
}

fn print_label(label: String) {
    println!("{label}");
}

fn inspect(parcel: &Parcel) {
    print_label(parcel.label);
}

fn main() {
    inspect(&Parcel { label: String::from("fragile") });
}`;

export const ASSIGN_WHILE_BORROWED = `41 fn main() {
42     let mut stock: Box<u32> = Box::new(12);
43     let shelf: &Box<u32> = &stock;
44     *stock = 0;
45     println!("{}", shelf);
46 }`;

export const useAfterMove = (name) =>
  fenced(`fn main() {\n    let ${name} = String::new();\n    drop(${name});\n    println!("{}", ${name});\n}`);

/** Both stand-ins for a whole file of tests, and real bots that are pointed at them. */
export function useScene() {
  // A test may start three processes from source, on a machine that is busy with other tests.
  vi.setConfig({ testTimeout: 180_000 });
  const scene = {};
  const bots = [];
  beforeAll(async () => {
    scene.discord = await new DiscordStandIn().start();
    scene.slack = await new SlackStandIn().start();
  });
  beforeEach(({ onTestFailed }) => onTestFailed(() => console.error(bots.map(({ output }) => output).join("\n"))));
  afterAll(async () => {
    await scene.stopBots();
    await Promise.all([scene.discord.stop(), scene.slack.stop()]);
    expect([...scene.discord.violations, ...scene.slack.violations]).toEqual([]);
  });
  scene.start = (environment = {}) => {
    const bot = startBot({
      ...scene.discord.environment,
      ...scene.slack.environment,
      BORROWBOT_ENGINE: "builtin",
      BORROWBOT_WORKERS: "1",
      BORROWBOT_MEMBER_LIMIT: "1000",
      ...environment,
    });
    bots.push(bot);
    return bot;
  };
  scene.stopBots = () => Promise.all(bots.map((bot) => bot.stop()));
  return scene;
}

/** The one reply to a message or interaction, once it matches. */
export function replyTo(server, cause, pattern) {
  return eventually(() => {
    const replies = server.repliesTo(cause);
    expect(replies.map((post) => server.textOf(post))).toEqual([expect.stringMatching(pattern)]);
    return replies[0];
  });
}

export async function fillIn(server, opener, values) {
  await eventually(() => expect(opener.modal).toBeDefined());
  return server.submit(opener, values);
}

/** A moderator writes an answer for `code`, sees the preview and saves it. */
export async function curate(server, code, body) {
  const asModerator = { user: server.moderator };
  const submission = await fillIn(server, server.command("answer add", {}, asModerator), {
    title: `Our advice on ${code}`,
    targets: code,
    body,
  });
  const preview = await replyTo(server, submission, /Preview/);
  expect(preview.private).toBe(true);
  server.press(preview, "Save", asModerator);
  await eventually(() => expect(server.textOf(preview)).toMatch(/Saved/));
}
