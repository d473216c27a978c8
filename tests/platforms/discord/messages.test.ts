import { beforeEach, describe, expect, it } from "vitest";
import { connectDiscord } from "../../../src/platforms/discord/index.ts";
import { DiscordStandIn } from "../../support/discord.ts";
import { StandIn } from "../../support/stand-in.ts";
import { picture, say } from "../recording-bot.ts";
import { useRig } from "../rig.ts";

const rig = useRig(DiscordStandIn, connectDiscord);
const POSTS = /^POST .*\/messages$/;
let discord = null;
beforeEach(async () => {
  discord = rig.server;
  await rig.connect();
});

describe("receiving", () => {
  it("says who wrote what, and where", async () => {
    const { sent, message } = await rig.hear("let a = b;");
    expect(message).toMatchObject({
      id: sent.id,
      text: "let a = b;",
      addressed: false,
      link: `https://discord.com/channels/${discord.guild}/${discord.channel}/${sent.id}`,
      origin: { community: discord.guild, channel: discord.channel, parentChannel: null, userName: "ferris" },
    });
  });

  it("is addressed by a mention of the bot or its role, or in a direct message", async () => {
    const role = `<@&${discord.guilds[0].roles[1].id}>`;
    for (const mention of [discord.mention, role]) {
      expect((await rig.hear(`${mention}why?`)).message).toMatchObject({ addressed: true, text: "why?" });
    }
    const { message } = await rig.hear("why?", { channel: discord.addChannel({ kind: "direct" }) });
    expect(message).toMatchObject({ addressed: true, origin: { community: null } });
  });

  it("is addressed by a reply to the bot, whose text it can read back, but not by a reply to someone else", async () => {
    const { sent, message } = await rig.hear("code");
    const { components } = discord.posts.get(await message.reply(say("moved"))).body;
    const own = { ...sent, id: discord.newId(), author: discord.botUser, content: "", components };
    const followUp = (await rig.hear("why?", { replyTo: own })).message;
    expect([followUp.addressed, await followUp.repliedTo()]).toMatchObject([
      true,
      { text: "moved", author: { isThisBot: true } },
    ]);
    expect((await rig.hear("why?", { replyTo: sent })).message.addressed).toBe(false);
  });

  it("drops bots, webhooks, system messages and second deliveries", async () => {
    discord.say("bot", { user: { ...discord.newUser("other"), bot: true } });
    discord.say("webhook", { webhook_id: discord.newId() });
    discord.say("thread created", { type: 18 });
    discord.gateway.dispatch("MESSAGE_CREATE", discord.say("once"));
    expect(await rig.texts()).toEqual(["once"]);
  });

  it("gives the message replied to, and the text of a forwarded one", async () => {
    const { sent } = await rig.hear("let a = b;", { user: discord.moderator });
    const { message } = await rig.hear(discord.mention, { replyTo: sent });
    expect(await message.repliedTo()).toMatchObject({
      text: "let a = b;",
      author: { name: "corro", isThisBot: false },
    });
    const forwarded = await rig.hear("", {
      message_reference: { type: 1, channel_id: discord.channel, message_id: sent.id },
      message_snapshots: [{ message: { content: "drop(a);", attachments: [] } }],
    });
    expect(forwarded.message.text).toBe("drop(a);");
  });

  it("passes on edits once, and not a pin or an unfurled link", async () => {
    const sent = discord.say("first");
    discord.gateway.dispatch("MESSAGE_UPDATE", { ...sent });
    discord.gateway.dispatch("MESSAGE_UPDATE", { ...sent, pinned: true, edited_timestamp: "2020-01-01T00:00:00Z" });
    discord.edit(sent, "second");
    discord.gateway.dispatch("MESSAGE_UPDATE", { ...sent });
    discord.edit(sent, "third");
    await rig.bot.heard("messageEdited", 1);
    expect(await rig.texts("messageEdited")).toEqual(["second", "third"]);
  });

  it("passes on deletions of messages it never saw, in bulk too", async () => {
    const where = { channel_id: discord.channel, guild_id: discord.guild };
    discord.remove({ id: "1", ...where });
    discord.gateway.dispatch("MESSAGE_DELETE_BULK", { ids: ["2", "3"], ...where });
    await rig.bot.heard("messageDeleted", 2);
    expect(rig.bot.messageDeleted.mock.calls).toEqual(["1", "2", "3"].map((id) => ["discord", discord.channel, id]));
  });

  it("downloads attachments from Discord alone, without the token", async () => {
    const foreign = await new StandIn().start();
    const own = await rig.hear("", discord.attach("main.rs", "fn main() {}"));
    expect(String(await own.message.attachments[0].download(100))).toBe("fn main() {}");
    expect(discord.sent(/attachments/)[0].headers.authorization).toBeUndefined();
    const other = await rig.hear("", discord.attach("main.rs", "x", foreign.serve("/main.rs", { body: "x" })));
    await expect(other.message.attachments[0].download(100)).rejects.toThrow(/outside this chat/);
    expect(foreign.requests).toEqual([]);
    await foreign.stop();
  });
});

describe("threads", () => {
  it("reads a forum post with its title, replies inside it, and finds it from a later mention", async () => {
    const forum = discord.addChannel({ kind: "forum" });
    const post = discord.addChannel({ kind: "thread", parent: forum, name: "E0382 in a loop" });
    const { sent, message } = await rig.hear("let a = b;", { channel: post, id: post });
    expect(message).toMatchObject({
      text: "E0382 in a loop\n\nlet a = b;",
      origin: { channel: post, parentChannel: forum },
    });
    expect(await message.repliedTo()).toBeNull();
    await message.reply(say("moved"));
    expect(discord.repliesTo(sent)).toMatchObject([{ channel: post }]);
    const later = await rig.hear(discord.mention, { channel: post });
    expect(await later.message.repliedTo()).toMatchObject({ id: post, text: "let a = b;" });
  });

  it("finds the parent and first message of a thread that was archived at start-up", async () => {
    const thread = discord.addChannel({ kind: "thread", parent: discord.channel, announced: false });
    await rig.hear("let a = b;", { id: thread });
    const { message } = await rig.hear(discord.mention, { channel: thread });
    expect(message.origin.parentChannel).toBe(discord.channel);
    expect(await message.repliedTo()).toMatchObject({ text: "let a = b;" });
  });
});

describe("replying", () => {
  it("posts, edits and deletes a reply with its picture and buttons", async () => {
    const { sent, message } = await rig.hear("code");
    const id = await message.reply(say("moved", { picture: picture(), buttons: [{ label: "Why", action: "why|1" }] }));
    const [post] = discord.repliesTo(sent);
    expect([post.id, discord.textOf(post), discord.buttonsOf(post)]).toEqual([id, "moved", ["Why"]]);
    expect(discord.picturesOf(post)).toEqual([{ bytes: Buffer.from(picture().png), alt: "timeline 1" }]);
    await rig.bot.platform.edit(discord.channel, id, say("borrowed"));
    expect([discord.textOf(post), post.body.attachments]).toEqual(["borrowed", []]);
    await rig.bot.platform.remove(discord.channel, id);
    await rig.bot.platform.remove(discord.channel, id);
    expect(discord.repliesTo(sent)).toEqual([]);
  });

  it("waits out a 429", async () => {
    const body = { message: "You are being rate limited.", retry_after: 0.2, global: false };
    discord.fail(POSTS, { status: 429, body, headers: { "retry-after": "0.2" } });
    const { sent, message } = await rig.hear("code");
    await message.reply(say("moved"));
    const [first, second] = discord.sent(POSTS);
    expect(second.at - first.at).toBeGreaterThanOrEqual(200);
    expect(discord.repliesTo(sent)).toHaveLength(1);
  });

  it("posts once when a 5xx hides a success", async () => {
    discord.fail(POSTS, { status: 502, applied: true, times: 2 });
    const { sent, message } = await rig.hear("code");
    const id = await message.reply(say("moved"));
    expect(discord.sent(POSTS)).toHaveLength(3);
    expect(discord.repliesTo(sent)).toMatchObject([{ id }]);
  });

  it("gives up on a lasting 5xx with an error that holds no code", async () => {
    discord.fail(POSTS, { status: 500, times: 10 });
    const { message } = await rig.hear("code");
    rig.logger.error(await message.reply(say("secret_code")).catch((error) => error));
    expect(rig.log()).toContain("Discord answered 500");
    expect(rig.log()).not.toContain("secret_code");
  });

  it("is quiet when the channel or the message is gone", async () => {
    const { sent, message } = await rig.hear("code");
    discord.remove(sent);
    expect(await message.reply(say("moved"))).toBeNull();
    discord.channels.delete(discord.channel);
    expect(await message.reply(say("moved"))).toBeNull();
    expect(discord.posts.size).toBe(0);
  });

  it("does not try where it may not post, and says so once", async () => {
    const { message } = await rig.hear("code", { channel: discord.addChannel({ deny: ["SendMessages"] }) });
    expect([await message.reply(say("a")), await message.reply(say("b"))]).toEqual([null, null]);
    expect(discord.sent(POSTS)).toEqual([]);
    expect(rig.log().match(/lacks the Send Messages permission/g)).toHaveLength(1);
  });

  it("takes a 403 for a missing permission", async () => {
    discord.fail(POSTS, { status: 403, body: { code: 50013, message: "Missing Permissions" } });
    expect(await (await rig.hear("code")).message.reply(say("moved"))).toBeNull();
    expect(rig.log()).toContain("Missing Permissions");
  });

  it("still answers without the permissions to attach files or read history", async () => {
    const channel = discord.addChannel({ deny: ["AttachFiles", "ReadMessageHistory"] });
    const id = await (await rig.hear("code", { channel })).message.reply(say("moved", { picture: picture() }));
    expect(discord.posts.get(id)).toMatchObject({ channel, to: undefined, files: [] });
  });
});
