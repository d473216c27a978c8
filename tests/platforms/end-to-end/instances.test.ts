import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { lacks } from "../../support/needs.ts";
import { hasPostgres, startPostgres } from "../../support/postgres.ts";
import { eventually } from "../recording-bot.ts";
import { curate, PLATFORMS, replyTo, useAfterMove, useScene } from "./scene.ts";

describe.skipIf(lacks(hasPostgres()))("two instances on one PostgreSQL", () => {
  const scene = useScene();
  let postgres = null;
  let environment = null;
  beforeAll(async () => {
    postgres = await startPostgres();
    environment = { DATABASE_URL: await postgres.freshDatabase(), BORROWBOT_PICTURES: "off" };
  });
  afterAll(async () => {
    await scene.stopBots();
    await postgres.stop();
  });

  it("reply once to a message that both receive", async () => {
    const { discord, slack } = scene;
    await Promise.all([scene.start(environment).ready(), scene.start(environment).ready()]);
    expect([discord.gateway.connected, slack.sockets.length]).toEqual([2, 2]);
    const names = Array.from({ length: 10 }, (_, number) => `ticket_${number}`);
    // Both hold Discord's one shard, so both get its events. Slack's retry goes to the other socket.
    const sent = names.flatMap((name) => {
      const onSlack = slack.say(useAfterMove(name));
      slack.sendEvent(onSlack);
      return [
        [discord, discord.say(useAfterMove(name))],
        [slack, onSlack],
      ];
    });
    for (const [server, message] of sent) await replyTo(server, message, /ticket_\d/);
    const command = discord.command("explain", { code: "E0499" });
    await replyTo(discord, command, /E0499/);
    await scene.stopBots();
    // Requests, not replies: Discord's nonce would hide a second post.
    expect([discord.sent(/^POST .*\/messages$/).length, slack.sent(/chat.postMessage/).length]).toEqual([10, 10]);
    expect(discord.repliesTo(command)).toHaveLength(1);
  });

  it("serve on one what was curated and answered on the other", async () => {
    const { discord, slack } = scene;
    const other = discord.addChannel({ guild: discord.addGuild(1) });
    const shard = (id) => ({ ...environment, DISCORD_SHARD_COUNT: "2", DISCORD_SHARDS: id });
    const [first] = await Promise.all([scene.start(shard("0")).ready(), scene.start(shard("1")).ready()]);
    await replyTo(discord, discord.say(useAfterMove("coupon"), { channel: other }), /coupon/);

    // The sockets take turns: each instance first answers without the curated text, and the steps of curating alternate.
    for (const _turn of slack.sockets) await replyTo(slack, slack.command("explain", { code: "E0382" }), /E0382/);
    for (const platform of PLATFORMS) await curate(scene[platform], "E0382", "Ask in the study group.");
    for (const _turn of slack.sockets) await replyTo(slack, slack.command("explain", { code: "E0382" }), /study group/);

    const sent = discord.say(useAfterMove("voucher"));
    await replyTo(discord, sent, /voucher/);
    await first.stop();
    await scene.start(shard("0")).ready();
    await replyTo(discord, discord.command("explain", { code: "E0382" }), /study group/);
    discord.remove(sent);
    await eventually(() => expect(discord.repliesTo(sent)).toEqual([]));
  });
});
