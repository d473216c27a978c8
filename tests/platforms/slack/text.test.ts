import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { escapeMrkdwn } from "../../../src/platforms/slack/blocks.ts";
import { decodeCommandLine, decodeSlackText, messageText } from "../../../src/platforms/slack/text.ts";
import { anyText, SEEDED } from "../views.ts";

describe("the text field", () => {
  it.each([
    ["Vec&lt;&amp;str&gt;", "Vec<&str>"],
    ['"&amp;lt;"', '"&lt;"'],
    ["drop(<http://user.name|user.name>); // <http://main.rs|main.rs>:4", "drop(user.name); // main.rs:4"],
    ["<https://a.example/?a=1&amp;b=2>", "https://a.example/?a=1&b=2"],
    ["<mailto:a@b.example|a@b.example> <tel:5551234567|555-123-4567>", "a@b.example 555-123-4567"],
    ["<@U0BOT> ask <@U2> in <#C1|help> <!here>", " ask @someone in #help @here"],
    ["Vec<u8> and Box<std::io::Error> and HashMap<K,V>", "Vec<u8> and Box<std::io::Error> and HashMap<K,V>"],
  ])("%s", (sent, typed) => {
    expect(decodeSlackText(sent, "U0BOT")).toBe(typed);
  });

  it("gives back any text that was escaped", () => {
    fc.assert(
      fc.property(anyText, (text) => decodeSlackText(escapeMrkdwn(text)) === text.toWellFormed()),
      SEEDED,
    );
  });
});

it("gives a command the ids of channels, users and groups", () => {
  expect(decodeCommandLine("add <#C1|help> <@U2|ferris> <!subteam^S3|@mods> &amp;x")).toBe("add C1 U2 S3 &x");
});

describe("rich text", () => {
  const text = (value, style) => ({ type: "text", text: value, style });
  const read = (...elements) => messageText({ text: "fallback", blocks: [{ type: "rich_text", elements }] }, "U0BOT");
  const section = (...elements) => ({ type: "rich_text_section", elements });
  const preformatted = (...elements) => ({ type: "rich_text_preformatted", elements });

  it("rebuilds code from its text and links, without decoding it twice", () => {
    const link = { type: "link", url: "http://user.name", text: "user.name" };
    expect(
      read(
        section({ type: "user", user_id: "U0BOT" }, text(" why does "), text("n", { code: true }), text(" fail?")),
        preformatted(text("let n = &"), link, text('; "&lt;"')),
        section(text("thanks")),
      ),
    ).toBe(' why does `n` fail?\n```\nlet n = &user.name; "&lt;"\n```\nthanks');
  });

  it("takes a first line of rust for the fence's tag", () => {
    expect(read(preformatted(text("rust\nlet a = 1;")))).toBe("```rust\nlet a = 1;\n```");
  });

  it("undoes the emoji and styles that the composer found in unfenced code", () => {
    const emoji = { type: "emoji", name: "thread", unicode: "1f9f5" };
    expect(read(section(text("std:"), emoji, text(":spawn(|| "), text("a += ", { bold: true }), text("b)")))).toBe(
      "std::thread::spawn(|| *a += *b)",
    );
  });

  it("keeps quotes and lists on their own lines", () => {
    const list = { type: "rich_text_list", style: "bullet", elements: [section(text("a")), section(text("b"))] };
    expect(read({ type: "rich_text_quote", elements: [text("one\ntwo")] }, list)).toBe("> one\n> two\n- a\n- b");
  });

  it("falls back to the text field", () => {
    for (const blocks of [undefined, [], [{ type: "section", text: {} }], "nonsense"]) {
      expect(messageText({ text: "a &amp; b", blocks })).toBe("a & b");
    }
  });
});
