import { afterEach, beforeEach, expect, it } from "vitest";
import { download, ownHosts } from "../../src/platforms/download.ts";
import { StandIn } from "../support/stand-in.ts";

let own = null;
let foreign = null;
beforeEach(async () => {
  [own, foreign] = await Promise.all([new StandIn().start(), new StandIn().start()]);
});
afterEach(() => Promise.all([own.stop(), foreign.stop()]));

const get = (url, fields = {}) =>
  download(
    { name: "main.rs", url, size: 1, authorization: "Bearer t", isOwnHost: ownHosts([], own.url), ...fields },
    1024,
  );
const redirect = (path, location) => own.serve(path, { status: 302, headers: { location } });

it("follows a redirect within the platform's hosts", async () => {
  own.serve("/file", { body: "a".repeat(1024) });
  expect(await get(redirect("/moved", "/file"))).toHaveLength(1024);
});

it("sends nothing to another host, directly or by redirect", async () => {
  const elsewhere = foreign.serve("/file", { body: "fn main() {}" });
  for (const url of [elsewhere, redirect("/moved", elsewhere)]) {
    await expect(get(url)).rejects.toThrow("main.rs is stored outside this chat, so it was not read.");
  }
  expect(foreign.requests).toEqual([]);
});

it("keeps the token from a second host even when that host is allowed", async () => {
  await get(redirect("/moved", foreign.serve("/file", { body: "a" })), { isOwnHost: () => true });
  expect([own, foreign].map(({ requests }) => requests[0].headers.authorization)).toEqual(["Bearer t", undefined]);
});

it("refuses a file over the cap, whatever size was declared", async () => {
  const url = own.serve("/file", { body: "a".repeat(1025) });
  await expect(get(url, { size: 1025 })).rejects.toThrow("main.rs is over the limit of 1 KiB");
  expect(own.requests).toEqual([]);
  await expect(get(url, { size: 1 })).rejects.toThrow("main.rs is over the limit of 1 KiB");
});

it("gives up on a redirect loop, a missing file and a sign-in page", async () => {
  const page = own.serve("/sign-in", { body: "<html>", headers: { "content-type": "text/html" } });
  for (const url of [redirect("/loop", "/loop"), `${own.url}/missing`, page, "not an address"]) {
    await expect(get(url)).rejects.toThrow("main.rs could not be downloaded.");
  }
});

it("knows a host by its whole origin", () => {
  const isOwn = (address) => ownHosts(["files.example"], null)(new URL(address));
  expect(isOwn("https://files.example/a")).toBe(true);
  const lookalikes = [
    "http://files.example/a",
    "https://files.example:8443/a",
    "https://files.example.other.example/a",
    "https://files.example@other.example/a",
    "blob:https://files.example/a",
  ];
  expect(lookalikes.filter(isOwn)).toEqual([]);
});
