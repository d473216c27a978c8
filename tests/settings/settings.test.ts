import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "dotenv";
import iconv from "iconv-lite";
import { afterAll, describe, expect, it } from "vitest";
import { packagePath } from "../../src/package-root.ts";
import { loadAllSettings, loadSettings, readEnvironment } from "../../src/settings/index.ts";
import { VARIABLES } from "../../src/settings/variables.ts";

const folder = mkdtempSync(join(tmpdir(), "borrowbot-settings-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe("settings", () => {
  const example = parse(readFileSync(packagePath(".env.example")));

  it("are all in .env.example, which works as it is", () => {
    expect(Object.keys(example).sort()).toEqual(Object.keys(VARIABLES).sort());
    expect(loadAllSettings(example)).toEqual(loadAllSettings({}));
    expect(loadAllSettings(example)).toMatchObject({ discord: null, slack: null, model: null });
  });

  it("choose Slack's transport by the secrets given", () => {
    const slack = (extra) => loadAllSettings({ SLACK_BOT_TOKEN: "xoxb-1", ...extra }).slack.transport;
    expect(slack({ SLACK_APP_TOKEN: "xapp-1", SLACK_SIGNING_SECRET: "s" })).toEqual({
      kind: "socket",
      appToken: "xapp-1",
    });
    expect(slack({ SLACK_SIGNING_SECRET: "s" })).toEqual({
      kind: "http",
      signingSecret: "s",
      host: "127.0.0.1",
      port: 3000,
    });
  });

  it.each([
    [{ SLACK_BOT_TOKEN: "xoxb-1" }, "SLACK_APP_TOKEN or SLACK_SIGNING_SECRET is missing"],
    [{ SLACK_APP_TOKEN: "xapp-1" }, "SLACK_BOT_TOKEN is missing"],
    [{ SLACK_BOT_TOKEN: "xapp-1", SLACK_APP_TOKEN: "xoxb-1" }, "SLACK_BOT_TOKEN must be"],
    [{ DISCORD_TOKEN: "a b" }, "DISCORD_TOKEN must be"],
    [{ DISCORD_TOKEN: "t", DISCORD_SHARDS: "0" }, "DISCORD_SHARD_COUNT is missing"],
    [{ DISCORD_TOKEN: "t", DISCORD_SHARDS: "0,2", DISCORD_SHARD_COUNT: "2" }, "DISCORD_SHARDS must lie from 0 to 1"],
    [{ DATABASE_URL: "mysql://x" }, "DATABASE_URL must be"],
    [{ BORROWBOT_WORKERS: "0" }, "BORROWBOT_WORKERS must be a whole number from 1 to 64"],
    [{ BORROWBOT_PICTURES: "maybe" }, "BORROWBOT_PICTURES must be on or off"],
    [{ BORROWBOT_ENGINE: "gcc" }, "BORROWBOT_ENGINE must be one of auto, builtin, rustc"],
    [{ BORROWBOT_WORKER: "2" }, "BORROWBOT_WORKER is not a setting"],
    [{ OPENAI_MODEL: "m" }, "OPENAI_API_KEY or OPENAI_BASE_URL is missing"],
    [{ OPENAI_BASE_URL: "localhost:8080" }, "OPENAI_BASE_URL must be an http"],
  ])("refuse %o by name", (environment, message) => {
    expect(() => loadAllSettings(environment)).toThrow(message);
  });

  it("never repeat a wrong value, which may be a secret", () => {
    expect(() => loadAllSettings({ SLACK_BOT_TOKEN: "hunter2", DATABASE_URL: "hunter2" })).toThrow(/^(?!.*hunter2)/s);
  });

  it("leave other groups unchecked", () => {
    expect(loadSettings(["analysis"], { DATABASE_URL: "mysql://x" }).analysis.engine).toBe("auto");
  });

  it.each(["utf-8", "utf-16le", "utf-16be"])("are read from a %s file with a mark and CRLF", (encoding) => {
    const file = join(folder, encoding);
    writeFileSync(file, iconv.encode("DISCORD_TOKEN=abc\r\nBORROWBOT_WORKERS=3\r\n", encoding, { addBOM: true }));
    expect(readEnvironment(file, { BORROWBOT_WORKERS: "1" })).toEqual({ DISCORD_TOKEN: "abc", BORROWBOT_WORKERS: "1" });
  });
});
