import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, it, onTestFinished } from "vitest";
import { eventually } from "../recording-bot.ts";
import { PLATFORMS, replyTo, useAfterMove, useScene } from "./scene.ts";

const scene = useScene();
const POSTS = /^POST .*(\/messages|chat.postMessage)$/;
const servers = () => PLATFORMS.map((platform) => scene[platform]);
afterEach(() => scene.stopBots());

it("finishes the replies in flight on SIGTERM, and after a restart still serves their buttons and edits", async () => {
  const data = mkdtempSync(join(tmpdir(), "borrowbot-data-"));
  onTestFinished(() => rmSync(data, { recursive: true, force: true }));
  const first = await scene.start({ BORROWBOT_DATA_DIR: data }).ready();
  // The first try is refused, so a reply exists only if the process stays to send it again.
  const body = { message: "You are being rate limited.", retry_after: 1, global: false };
  for (const server of servers()) server.fail(POSTS, { status: 429, body, headers: { "retry-after": "1" } });
  const sent = servers().map((server) => server.say(useAfterMove("ticket")));
  await eventually(() => expect(servers().every((server) => server.sent(POSTS).length > 0)).toBe(true));
  expect(await first.stop("SIGTERM")).toBe(0);
  expect(servers().map((server, index) => server.repliesTo(sent[index]).length)).toEqual([1, 1]);

  await scene.start({ BORROWBOT_DATA_DIR: data }).ready();
  for (const [index, server] of servers().entries()) {
    const [post] = server.repliesTo(sent[index]);
    server.edit(sent[index], useAfterMove("voucher"));
    await eventually(() => expect(server.textOf(post)).toMatch(/^\+.*voucher/m));
    const more = await replyTo(server, server.press(post, "Whole fixed code"), /fn main[\s\S]*voucher/);
    expect(more.private).toBe(true);
  }
});

it("runs on one platform when the other's token is wrong, and exits when that one is lost too", async () => {
  const bot = await scene.start({ SLACK_BOT_TOKEN: "xoxb-wrong-token" }).ready();
  expect(bot.output).toContain("Slack rejected SLACK_BOT_TOKEN");
  await replyTo(scene.discord, scene.discord.say(useAfterMove("ticket")), /E0382/);
  scene.discord.dropSockets(4004);
  expect(await bot.exited).toBeGreaterThan(0);
  expect(bot.output).toContain("Discord rejected DISCORD_TOKEN");
});

it("exits with both messages, and no second try, when every token is wrong", async () => {
  const before = servers().map(({ requests }) => requests.length);
  const bot = scene.start({ DISCORD_TOKEN: "a.wrong.token", SLACK_BOT_TOKEN: "xoxb-wrong-token" });
  expect(await bot.exited).toBeGreaterThan(0);
  expect(bot.output).toMatch(/rejected DISCORD_TOKEN/);
  expect(bot.output).toMatch(/rejected SLACK_BOT_TOKEN/);
  expect(servers().map(({ requests }, index) => requests.length - before[index])).toEqual([1, 1]);
});

it("answers what was said while its connections were down, and outlives the loss of one for good", async () => {
  const bot = await scene.start().ready();
  for (const server of servers()) {
    server.dropSockets();
    server.fail(POSTS, { status: 502, applied: true });
    await replyTo(server, server.say(useAfterMove("coupon")), /coupon/);
  }
  scene.discord.dropSockets(4004);
  await bot.logged(/lost for good/);
  await replyTo(scene.slack, scene.slack.say(useAfterMove("receipt")), /receipt/);
});
