import { expect, it, onTestFinished, vi } from "vitest";
import { connectDiscord } from "../../src/platforms/discord/index.ts";
import { connectSlack } from "../../src/platforms/slack/index.ts";
import { DiscordStandIn } from "../support/discord.ts";
import { SlackStandIn } from "../support/slack.ts";
import { MOVED, makeBot } from "./community.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

it.each([
  ["discord.js", DiscordStandIn, connectDiscord, "Save as answer"],
  ["Bolt", SlackStandIn, connectSlack, "save-answer"],
])(
  "turns a member's message into an answer that the next asker gets, through %s",
  async (_, StandIn, connect, saveAction) => {
    const { bot, logger } = makeBot();
    const server = await new StandIn().start();
    const connection = await connect(server.settings, bot, logger);
    onTestFinished(async () => {
      await connection.close();
      await server.stop();
    });
    const asModerator = { user: server.moderator };
    const postWith = (pattern) =>
      eventually(() => {
        const post = [...server.posts.values()].findLast((each) => !each.thinking && pattern.test(server.textOf(each)));
        expect(post, String(pattern)).toBeDefined();
        return post;
      });

    server.command("answer add");
    expect((await postWith(/^Only /)).private).toBe(true);

    const message = server.say("Think of `Box<T>` & co as a parcel.");
    server.messageAction(saveAction, message, asModerator);
    const opener = server.press(await postWith(/Preview/), "Edit", asModerator);
    await eventually(() =>
      expect(server.formOf(opener)).toMatchObject({ body: "Think of `Box<T>` & co as a parcel." }),
    );
    server.submit(opener, { title: "Parcels", targets: "E0382" });
    const preview = await postWith(/Adds a note to the article for E0382/);
    expect(preview.private).toBe(true);
    server.press(preview, "Save", asModerator);
    await postWith(/in effect now/);

    server.say(MOVED);
    const reply = await postWith(/let b = a;.*Box<T>.*parcel.*by corro.*ferris/s);
    expect(JSON.stringify(reply.body)).toMatch(new RegExp(`https:[^"]*${message.id.replace(".", "")}`));
    server.press(reply, "Not helpful");
    await postWith(/Counted as not helpful/);
    server.command("answer next", {}, asModerator);
    await postWith(/Parcels.*1 not helpful/);
    server.press(reply, "Dismiss");
    await eventually(() => expect(server.posts.has(reply.id)).toBe(false));

    server.command("answer remove", { name: "parcels" }, asModerator);
    server.press(await postWith(/no longer see it/), "Undo", asModerator);
    await postWith(/in effect again/);
    expect(server.violations).toEqual([]);
  },
);
