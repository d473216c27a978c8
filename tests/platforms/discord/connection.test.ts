import { PermissionsBitField } from "discord.js";
import { beforeEach, describe, expect, it } from "vitest";
import { checkDiscord } from "../../../src/platforms/discord/check.ts";
import { connectDiscord } from "../../../src/platforms/discord/index.ts";
import { DiscordStandIn } from "../../support/discord.ts";
import { eventually, gate, recordingBot, say } from "../recording-bot.ts";
import { useRig } from "../rig.ts";

const rig = useRig(DiscordStandIn, connectDiscord);
let discord = null;
beforeEach(() => {
  discord = rig.server;
});

describe("starting", () => {
  it("registers the commands and logs an invite with the least permissions", async () => {
    expect((await rig.connect()).isConnected()).toBe(true);
    expect(discord.commands).toMatchObject([
      { type: 1, name: "explain", options: [{ name: "code", type: 3, required: true, autocomplete: true }] },
      { name: "settings", options: [{ type: 1, options: [{ name: "mode", choices: [{}, {}] }, { type: 7 }] }] },
      { type: 3, name: "Explain this code" },
    ]);
    const [, permissions] = /client_id=\d+&scope=bot\+applications.commands&permissions=(\d+)/.exec(rig.log());
    expect(new PermissionsBitField(BigInt(permissions)).toArray().sort()).toEqual([
      "AttachFiles",
      "ReadMessageHistory",
      "SendMessages",
      "SendMessagesInThreads",
      "ViewChannel",
    ]);
    expect(rig.log()).not.toContain(discord.token);
  });

  it("answers messages even if the commands cannot be registered", async () => {
    discord.fail(/^PUT/, { status: 500, times: 10 });
    await rig.connect();
    expect((await rig.hear("code")).message.text).toBe("code");
    expect(rig.log()).toContain("could not be registered");
  });

  it.each(["off", "withheld"])("works without the Message Content intent when it is %s", async (state) => {
    discord.messageContent = state;
    await rig.connect();
    discord.say("unseen");
    discord.say(`${discord.mention}seen`);
    await rig.bot.heard("message");
    expect(await rig.texts()).toEqual(["seen"]);
    expect(discord.gateway.identifies).toHaveLength(state === "off" ? 1 : 2);
    expect(rig.log()).toContain(
      `Turn on Message Content Intent at https://discord.com/developers/applications/${discord.botUser.id}/bot`,
    );
  });

  it("stops at a wrong token after one request", async () => {
    await expect(rig.connect({ token: "wrong" })).rejects.toThrow(/rejected DISCORD_TOKEN.*Reset Token/);
    expect(discord.requests).toHaveLength(1);
  });

  it("splits the servers between instances by shard", async () => {
    const second = discord.addChannel({ guild: discord.addGuild(1) });
    const other = recordingBot();
    await Promise.all([
      rig.connect({ shardCount: 2, shards: [0] }),
      rig.connect({ shardCount: 2, shards: [1] }, other),
    ]);
    discord.say("first server");
    discord.say("second server", { channel: second });
    expect((await other.heard("message"))[0].text).toBe("second server");
    await rig.bot.heard("message");
    expect(await rig.texts()).toEqual(["first server"]);
  });

  it("runs as many shards as Discord recommends", async () => {
    discord.recommendedShards = 2;
    await rig.connect();
    expect(discord.gateway.identifies.map(({ shard }) => shard).sort()).toEqual([
      [0, 2],
      [1, 2],
    ]);
  });
});

describe("running", () => {
  it("resumes a dropped gateway and gets what it missed", async () => {
    const connection = await rig.connect();
    await rig.hear("before");
    discord.dropSockets();
    await rig.hear("meanwhile");
    await eventually(() => expect(connection.isConnected()).toBe(true));
    expect([discord.gateway.identifies.length, discord.gateway.resumes]).toEqual([1, 1]);
    expect(await rig.texts()).toEqual(["before", "meanwhile"]);
  });

  it("comes back after an outage, which it logs once", async () => {
    const connection = await rig.connect();
    await discord.outage(1500);
    expect(connection.isConnected()).toBe(false);
    await eventually(() => expect(connection.isConnected()).toBe(true));
    expect(await (await rig.hear("after")).message.reply(say("moved"))).not.toBeNull();
    expect(rig.log().match(/gateway (dropped|is back)/g)).toEqual(["gateway dropped", "gateway is back"]);
  });

  it("reports a token that is reset while it runs", async () => {
    const connection = await rig.connect();
    discord.dropSockets(4004);
    expect((await connection.failure).message).toMatch(/rejected DISCORD_TOKEN/);
    expect(connection.isConnected()).toBe(false);
  });

  it("finishes the replies in flight before it disconnects", async () => {
    const connection = await rig.connect();
    const work = gate();
    rig.bot.message.mockImplementation((message) => work.opened.then(() => message.reply(say("moved"))));
    const { sent } = await rig.hear("code");
    const closed = connection.close();
    work.open();
    await closed;
    expect(discord.repliesTo(sent)).toHaveLength(1);
    await eventually(() => expect(discord.gateway.connected).toBe(0));
  });
});

describe("doctor", () => {
  const trouble = async (settings) =>
    (await checkDiscord({ ...discord.settings, ...settings })).filter(({ status }) => status !== "ok");

  it("finds nothing wrong with a good set-up, and opens no session", async () => {
    expect(await trouble()).toEqual([]);
    expect(discord.gateway.identifies).toEqual([]);
  });

  it("tells a wrong token from a server that is down", async () => {
    expect(await trouble({ token: "wrong" })).toMatchObject([
      { status: "failed", remedy: expect.stringMatching(/Reset Token/) },
    ]);
    discord.fail(/./, { status: 503, times: 10 });
    expect((await trouble())[0].remedy).toMatch(/network/);
  });

  it("says how to mend the intent, the invite, the endpoint and the shards", async () => {
    const application = { interactions_endpoint_url: "https://a.example/" };
    Object.assign(discord, { messageContent: "off", guilds: [], application, recommendedShards: 2 });
    expect((await trouble({ shardCount: 1 })).map(({ remedy }) => remedy)).toEqual(
      [/Message Content Intent/, /oauth2\/authorize/, /Clear Interactions/, /Raise DISCORD_SHARD_COUNT/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
  });
});
