import { beforeEach, describe, expect, it } from "vitest";
import { connectDiscord } from "../../../src/platforms/discord/index.ts";
import { DiscordStandIn } from "../../support/discord.ts";
import { eventually, gate, picture, recordingBot, say } from "../recording-bot.ts";
import { useRig } from "../rig.ts";

const rig = useRig(DiscordStandIn, connectDiscord);
const FORM = {
  action: "save|7",
  title: "Edit",
  fields: [
    { name: "body", label: "Body", multiline: true, required: true, value: "  a &amp; b" },
    { name: "codes", label: "Codes", multiline: false, required: false, placeholder: "E0382" },
  ],
};
let discord = null;
let bot = null;
beforeEach(async () => {
  ({ server: discord, bot } = rig);
  await rig.connect();
});

const shown = (interaction) => discord.repliesTo(interaction).map((post) => [discord.textOf(post), post.private]);

async function postWithButton(visibility) {
  const view = say("page 1", { buttons: [{ label: "Next", action: "page:2" }] });
  bot.command.mockImplementationOnce((interaction) => interaction.respond(view, visibility));
  const command = discord.command("explain", { code: "382" });
  await eventually(() => expect(discord.repliesTo(command)).toHaveLength(1));
  return discord.repliesTo(command)[0];
}

describe("commands", () => {
  it("gives the path, the options and the member's standing", async () => {
    bot.command.mockImplementation((interaction) => interaction.respond(say("done"), "private"));
    const thread = discord.addChannel({ kind: "thread", parent: discord.channel });
    discord.command("settings mode", { mode: "quiet" }, { user: { ...discord.member, roles: ["5"] }, channel: thread });
    discord.command("explain", { code: "382" }, { user: { ...discord.member, permissions: ["ManageMessages"] } });
    discord.command("explain", { code: "382" }, { user: { ...discord.member, permissions: ["Administrator"] } });
    await bot.heard("command", 2);
    const [interaction, path, options] = bot.command.mock.calls[0];
    expect([path, options, interaction.origin.parentChannel]).toEqual([
      ["settings", "mode"],
      { mode: "quiet" },
      discord.channel,
    ]);
    expect(await Promise.all(bot.command.mock.calls.map(([each]) => each.standing()))).toEqual([
      { moderates: false, administers: false, roles: ["5"] },
      { moderates: true, administers: false, roles: [] },
      { moderates: true, administers: true, roles: [] },
    ]);
  });

  it("responds several times, and edits each response", async () => {
    bot.command.mockImplementation(async (interaction) => {
      const first = await interaction.respond(say("one", { picture: picture() }), "public");
      const second = await interaction.respond(say("two"), "private");
      await first.edit(say("one, fixed", { picture: picture(2) }));
      await second.edit(say("two, fixed"));
    });
    const command = discord.command("explain", { code: "382" });
    await eventually(() =>
      expect(shown(command)).toEqual([
        ["one, fixed", false],
        ["two, fixed", true],
      ]),
    );
    expect(discord.picturesOf(discord.repliesTo(command)[0])).toMatchObject([{ alt: "timeline 2" }]);
  });

  it("gives a message action its target", async () => {
    bot.messageAction.mockImplementation((interaction, id, { text }) =>
      interaction.respond(say(`${id} ${text}`), "public"),
    );
    const action = discord.messageAction("Explain this code", discord.say("let a = b;"));
    await eventually(() => expect(shown(action)).toEqual([["explain-code let a = b;", false]]));
  });

  it("completes within Discord's limits", async () => {
    bot.complete.mockResolvedValue(Array.from({ length: 30 }, (_, n) => ({ label: "a".repeat(150), value: `E0${n}` })));
    const typing = discord.command("explain", { code: "E0" }, { focused: "code" });
    await eventually(() => expect(typing.choices).toHaveLength(25));
    expect(bot.complete.mock.lastCall.slice(1)).toEqual([["explain"], "code", "E0"]);
  });
});

it("acknowledges everything while the handlers are still at work, and keeps each response's visibility", async () => {
  const post = await postWithButton("public");
  const work = gate();
  bot.command.mockImplementation(async (interaction, _path, { code }) => {
    await work.opened;
    await (code === "form" ? interaction.openForm(FORM) : interaction.respond(say(code), code));
  });
  bot.press.mockImplementation((interaction) => work.opened.then(() => interaction.update(say("page 2"))));
  bot.complete.mockImplementation(() => work.opened.then(() => [{ label: "late", value: "late" }]));
  const commands = [
    discord.command("explain", { code: "public" }),
    discord.command("explain", { code: "private" }),
    discord.command("settings mode", { code: "public" }),
    discord.command("explain", { code: "form" }),
  ];
  const others = [discord.press(post, "Next"), discord.command("explain", { code: "" }, { focused: "code" })];
  await eventually(() => expect([...commands, ...others].map(({ callback }) => callback)).toEqual([5, 5, 5, 5, 6, 8]));
  work.open();
  await eventually(() => {
    expect(commands.map(shown)).toEqual([
      [["public", false]],
      [["private", true]],
      [["public", false]],
      [["The form took too long to open. Please try again.", true]],
    ]);
    expect(discord.textOf(post)).toBe("page 2");
  });
});

it("acknowledges a handler that says nothing, without getting in the way of another instance", async () => {
  const other = recordingBot();
  other.command.mockImplementation(async (interaction, [name]) => name === "explain" && interaction.openForm(FORM));
  await rig.connect({}, other);
  const [answered, ignored] = [discord.command("explain"), discord.command("settings mode")];
  await eventually(() => expect(discord.sent(/callback/)).toHaveLength(4));
  expect([answered.callback, ignored.callback]).toEqual([9, 5]);
  await eventually(() => expect(discord.posts.size).toBe(0));
  expect(rig.log()).not.toContain('"level":50');
});

describe.each(["public", "private"])("a button on a %s message", (visibility) => {
  it("updates it, even after a response", async () => {
    const post = await postWithButton(visibility);
    bot.press.mockImplementation(async (interaction, action) => {
      await interaction.respond(say("noted"), "private");
      await interaction.update(say(action));
    });
    const press = discord.press(post, "Next");
    await eventually(() => expect(discord.textOf(post)).toBe("page:2"));
    expect(shown(press)).toEqual([["noted", true]]);
  });

  it("dismisses it", async () => {
    const post = await postWithButton(visibility);
    bot.press.mockImplementation((interaction) => interaction.dismiss());
    discord.press(post, "Next");
    await eventually(() => expect(discord.posts.size).toBe(0));
  });

  it("opens a form whose submission, as typed, can update it", async () => {
    const post = await postWithButton(visibility);
    bot.press.mockImplementation((interaction) => interaction.openForm(FORM));
    bot.submit.mockImplementation((interaction) => interaction.update(say("saved")));
    const press = discord.press(post, "Next");
    await eventually(() => expect(press.modal).toBeDefined());
    discord.submit(press, {});
    await eventually(() => expect(discord.textOf(post)).toBe("saved"));
    expect(bot.submit.mock.lastCall.slice(1)).toEqual(["save|7", { body: "  a &amp; b", codes: "" }]);
  });
});
