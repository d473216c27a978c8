import { beforeEach, describe, expect, it } from "vitest";
import { checkSlack } from "../../../src/platforms/slack/check.ts";
import { connectSlack } from "../../../src/platforms/slack/index.ts";
import { SlackStandIn } from "../../support/slack.ts";
import { StandIn } from "../../support/stand-in.ts";
import { eventually, gate, say } from "../recording-bot.ts";
import { useRig } from "../rig.ts";

const rig = useRig(SlackStandIn, connectSlack);
const OPEN = /connections.open/;
const WRONG_APP_TOKEN = { transport: { kind: "socket", appToken: "xapp-wrong" } };
let slack = null;
beforeEach(() => {
  slack = rig.server;
});

describe("Socket Mode", () => {
  it("stops at a wrong bot token after one request", async () => {
    await expect(rig.connect({ botToken: "xoxb-wrong" })).rejects.toThrow(
      /rejected SLACK_BOT_TOKEN.*OAuth & Permissions/,
    );
    expect(slack.requests).toHaveLength(1);
  });

  it.each(["invalid_auth", "token_revoked", "not_allowed_token_type"])(
    "stops at an app token that is %s",
    async (refusal) => {
      slack.tokenRefusal = refusal;
      await expect(rig.connect(WRONG_APP_TOKEN)).rejects.toThrow(/rejected SLACK_APP_TOKEN.*connections:write/);
      expect(slack.sent(OPEN)).toHaveLength(1);
    },
  );

  it("reconnects a dropped socket through an outage, and gets what it missed", async () => {
    const connection = await rig.connect();
    await slack.outage(1300);
    expect(connection.isConnected()).toBe(false);
    await rig.hear("meanwhile");
    expect([connection.isConnected(), slack.sockets.length]).toEqual([true, 1]);
  });

  it("replaces a socket that Slack is about to retire", async () => {
    await rig.connect();
    const [old] = slack.sockets;
    old.send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" }));
    await eventually(() => expect(slack.sockets.map((socket) => socket === old)).toEqual([false]));
    expect((await rig.hear("after")).message.text).toBe("after");
  });

  it("reports an app token that is revoked while it runs", async () => {
    const connection = await rig.connect();
    Object.assign(slack, { appToken: "xapp-new", tokenRefusal: "token_revoked" });
    slack.dropSockets();
    expect((await connection.failure).message).toMatch(/rejected SLACK_APP_TOKEN/);
  });

  it("goes on after an event that it cannot read", async () => {
    await rig.connect();
    slack.sendEvent({ type: "message", channel: slack.channel, text: "secret_code" });
    expect((await rig.hear("next")).message.text).toBe("next");
    expect(rig.log()).toContain("could not be read");
    expect(rig.log()).not.toContain("secret_code");
  });

  it("lets go of its socket, then finishes the replies in flight", async () => {
    const connection = await rig.connect();
    const work = gate();
    rig.bot.message.mockImplementation((message) => work.opened.then(() => message.reply(say("moved"))));
    const { sent } = await rig.hear("code");
    const closed = connection.close();
    await eventually(() => expect(slack.sockets).toEqual([]));
    work.open();
    await closed;
    expect(slack.repliesTo(sent)).toHaveLength(1);
  });
});

describe("signed HTTP", () => {
  const transport = (port) => ({ kind: "http", signingSecret: slack.signingSecret, host: "127.0.0.1", port });

  it("takes signed events and commands, and no others", async () => {
    const spare = await new StandIn().start();
    await spare.stop();
    const connection = await rig.connect({ transport: transport(Number(new URL(spare.url).port)) });
    slack.requestUrl = `${spare.url}/slack/events`;
    const event = {
      type: "message",
      channel: slack.channel,
      ts: slack.newTs(),
      user: slack.member.id,
      text: "unsigned",
    };
    expect((await slack.sendSigned("events_api", { type: "event_callback", event }, "wrong")).status).toBe(401);
    const challenge = await slack.sendSigned("events_api", { type: "url_verification", challenge: "abc" });
    expect(await challenge.json()).toEqual({ challenge: "abc" });
    await rig.hear("signed");
    slack.command("explain 382");
    expect((await rig.bot.heard("commandLine")).slice(1)).toEqual(["explain", "382"]);
    expect(await rig.texts()).toEqual(["signed"]);
    await connection.close();
    expect([connection.isConnected(), slack.sent(OPEN)]).toEqual([false, []]);
  });

  it("names the settings when the port is taken", async () => {
    await expect(rig.connect({ transport: transport(Number(new URL(slack.url).port)) })).rejects.toThrow(/SLACK_PORT/);
  });
});

describe("doctor", () => {
  const trouble = async (settings) =>
    (await checkSlack({ ...slack.settings, ...settings })).filter(({ status }) => status !== "ok");

  it("finds nothing wrong with a good set-up, and opens no socket", async () => {
    expect([await trouble(), slack.sockets]).toEqual([[], []]);
  });

  it("names each wrong token", async () => {
    expect((await trouble({ botToken: "xoxb-wrong", ...WRONG_APP_TOKEN })).map(({ detail }) => detail)).toEqual([
      "Slack rejected SLACK_BOT_TOKEN.",
      "Slack rejected SLACK_APP_TOKEN.",
    ]);
  });

  it("names missing scopes", async () => {
    slack.scopes = slack.scopes.filter((scope) => !scope.startsWith("files"));
    expect(await trouble()).toMatchObject([
      { status: "warning", detail: "The Slack bot token lacks files:read, files:write." },
    ]);
  });
});
