import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatFrontMatter, loadArticles, openKnowledge, parseFrontMatter } from "../../src/knowledge/index.ts";
import { article, folder } from "./support.ts";

describe("front matter", () => {
  it("is read through a byte-order mark and CRLF, with every scalar as typed", () => {
    const text = "\uFEFF---\r\ntitle: 2024\r\ncodes: [0507, E0382]\r\n---\r\n\r\nBody\r\n\r\n---\r\nMore\r\n";
    expect(parseFrontMatter(text)).toEqual({
      data: { title: "2024", codes: ["0507", "E0382"] },
      body: "Body\n\n---\nMore",
      bodyLine: 6,
    });
  });

  it.each([
    ["Just text", /must begin with front matter/],
    ["---\ntitle: never closed\n", /must begin with front matter/],
    ["---\ntitle: [\n---\n", /not valid YAML/],
    ["---\n- a list\n---\n", /`name: value` lines/],
  ])("refuses %j", (text, message) => {
    expect(() => parseFrontMatter(text)).toThrow(message);
  });

  it("survives being written and read", () => {
    const title = fc.oneof(fc.string(), fc.constantFrom("a\n---\nb", "&mut: x", "null"));
    const roundTrip = (title, aliases) => {
      const { data, body } = parseFrontMatter(formatFrontMatter({ title, aliases }, "Body"));
      expect({ data, body }).toEqual({ data: { title, aliases }, body: "Body" });
    };
    fc.assert(fc.property(title, fc.array(fc.string()), roundTrip), { seed: 1 });
  });
});

describe("an article", () => {
  it("is divided at the first heading outside a fence", () => {
    const body = "Why,\nwrapped.\n\nWhat to do.\n\n```rust\n## not a heading\n```\n\n## Depth\n\nMore.";
    expect(article("a", {}, body)).toMatchObject({
      reason: "Why, wrapped.",
      advice: "What to do.",
      summary: expect.stringMatching(/not a heading\n```$/),
      depth: "## Depth\n\nMore.",
    });
  });

  it("is refused by file and field", () => {
    const root = folder({ "bad.md": "---\ntitle: Bad\ncodes: [382]\n---\nText" });
    expect(() => loadArticles(root)).toThrow(/bad\.md: codes\.0: expected a code/);
  });
});

describe("the article for a finding", () => {
  const knowledge = openKnowledge();

  it("goes by its cause", () => {
    const causes = ["moved-in-loop", "moved-into-closure", "moved-by-method"];
    expect(causes.map((cause) => knowledge.articleForCause(cause, "E0382").id)).toEqual(causes);
  });

  it("is that of its code when no article has the cause", () => {
    expect(knowledge.articleForCause("unheard-of", "E0382").id).toBe("use-after-move");
    expect(knowledge.articleForCause("unheard-of", null)).toBeNull();
  });
});
