import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fits, toModal, toPayload } from "../../../src/platforms/slack/payload.ts";
import { descendants, messageFaults } from "../../support/slack-rules.ts";
import { say } from "../recording-bot.ts";
import { anyView, SEEDED } from "../views.ts";

const note = (...text) => toPayload({ blocks: [{ kind: "note", text }], buttons: [] }).blocks[0];

describe("over arbitrary text", () => {
  it("a payload is within every limit and pings nobody", () => {
    let cut = 0;
    const property = fc.property(anyView, (view) => {
      const payload = toPayload(view);
      cut += Number(JSON.stringify(payload).includes("Cut short"));
      expect(messageFaults(payload)).toEqual([]);
    });
    fc.assert(property, SEEDED);
    expect(cut).toBeGreaterThan(10);
  });

  it("code arrives whole, in a preformatted element of its own", () => {
    const property = fc.property(anyView, ({ blocks }) => {
      fc.pre(fits({ blocks, buttons: [] }));
      const sent = descendants(toPayload({ blocks, buttons: [] }).blocks);
      const written = blocks.filter((block) => block.kind === "code" && block.text.trim() !== "");
      expect(sent.filter(({ type }) => type === "rich_text_preformatted").map(({ elements }) => elements)).toEqual(
        written.map(({ text }) => [{ type: "text", text: text.toWellFormed() }]),
      );
    });
    fc.assert(property, { ...SEEDED, numRuns: 150 });
  });
});

it("escapes the notification, and leaves rich text literal", () => {
  const payload = toPayload(say("&v is a Vec<T>, <!channel>"));
  expect(payload.text).toBe("&amp;v is a Vec&lt;T&gt;, &lt;!channel&gt;");
  expect(payload.blocks[0].elements[0].elements).toEqual([{ type: "text", text: "&v is a Vec<T>, <!channel>" }]);
});

it("sets a note in small print, unless mrkdwn would misread it", () => {
  expect(note("Box<T> · ", { kind: "link", text: "E0382", url: "https://a.example/x_y?a&b" })).toEqual({
    type: "context",
    elements: [{ type: "mrkdwn", text: "Box&lt;T&gt; · <https://a.example/x_y?a&amp;b|E0382>", verbatim: true }],
  });
  for (const text of ["*a * b*", "std::thread::spawn"]) {
    expect(note(text).elements[0].elements).toEqual([{ type: "text", text, style: { italic: true } }]);
  }
});

it("refuses a form whose text would be cut", () => {
  const field = { name: "body", label: "Body", multiline: true, required: true };
  const form = (length) => ({ action: "save", title: "Edit", fields: [{ ...field, value: "a".repeat(length) }] });
  expect(toModal(form(3000), "").blocks[0].element.initial_value).toHaveLength(3000);
  expect(() => toModal(form(3001), "")).toThrow(/"body" is over the limit of 3000/);
});
