import { afterEach, beforeEach, expect } from "vitest";
import { eventually, recordingBot, recordingLogger } from "./recording-bot.ts";

/** Gives each test a fresh stand-in and recording bot, and fails it if the stand-in saw a request it would refuse. */
export function useRig(StandIn, connect) {
  const rig = {};
  let connections = [];
  beforeEach(async () => {
    Object.assign(rig, { server: await new StandIn().start(), bot: recordingBot(), ...recordingLogger() });
  });
  afterEach(async () => {
    await Promise.all(connections.map((connection) => connection.close()));
    connections = [];
    await rig.server.stop();
    expect(rig.server.violations).toEqual([]);
  });
  rig.connect = async (settings = {}, bot = rig.bot) => {
    const connection = await connect({ ...rig.server.settings, ...settings }, bot, rig.logger);
    connections.push(connection);
    return connection;
  };
  /** A member's message, and what the bot was given for it. */
  rig.hear = async (...said) => {
    const index = rig.bot.message.mock.calls.length;
    const sent = rig.server.say(...said);
    const [message] = await rig.bot.heard("message", index);
    return { sent, message };
  };
  /** The texts that the bot was given, once all that was sent before now has arrived. */
  rig.texts = async (method = "message") => {
    rig.server.say("last", { channel: rig.server.addChannel({ kind: "direct" }) });
    await eventually(() => expect(rig.bot.message.mock.calls.map(([{ text }]) => text)).toContain("last"));
    return rig.bot[method].mock.calls.map(([{ text }]) => text).filter((text) => text !== "last");
  };
  return rig;
}
