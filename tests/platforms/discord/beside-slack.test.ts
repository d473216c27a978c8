import { expect, it } from "vitest";
import { picture, say } from "../recording-bot.ts";
import { useRig } from "../rig.ts";

// Each SDK brings its own major version of undici, and the first to load sets the dispatcher for both.
await import("@slack/bolt");
const { connectDiscord } = await import("../../../src/platforms/discord/index.ts");
const { DiscordStandIn } = await import("../../support/discord.ts");
const rig = useRig(DiscordStandIn, connectDiscord);

it("uploads a picture when Bolt was loaded first", async () => {
  await rig.connect();
  const id = await (await rig.hear("code")).message.reply(say("moved", { picture: picture() }));
  expect(rig.server.picturesOf(rig.server.posts.get(id))).toMatchObject([{ bytes: Buffer.from(picture().png) }]);
});
