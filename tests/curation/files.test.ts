import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { oneLine, trimBody } from "../../src/curation/fields.ts";
import { readAnswerFile } from "../../src/curation/files/read.ts";
import { formatAnswerFile } from "../../src/curation/files/write.ts";
import { packagePath } from "../../src/package-root.ts";

function read(text) {
  const result = readAnswerFile(text);
  expect(result.faults).toBeUndefined();
  return result.answer;
}

const HANDWRITTEN = `---
# Ask Ana before changing this.
title:   "Moves: a start"
curator: {name: Ana, id: "101"}
codes:
  - e0382   # the common one
  - 505
reviewed: 2026-01-05
---
A move ends the old name.  

---

More.


`;

describe("reading", () => {
  it("needs only a title and codes, and then replaces the article", () => {
    expect(read("---\ntitle: Moves\ncodes: [E0382]\n---\nText.\n")).toMatchObject({
      content: { title: "Moves", codes: ["E0382"], mode: "replace", body: "Text." },
      curator: null,
    });
  });

  it.each([
    ["codes: E0382", ["E0382"]],
    ["codes: E0382, e0499", ["E0382", "E0499"]],
    ["codes: [0382, E0382]", ["E0382"]],
    ["codes:", []],
  ])("reads %s", (line, codes) => {
    expect(read(`\n--- \ntitle: 2024\n${line}\n---\nText.`).content).toMatchObject({ title: "2024", codes });
  });

  it.each([
    ["Text only.", 1, /must begin with front matter/],
    ["---\ntitle: A\n\nText.", 1, /no closing line/],
    ["---\n---\nText.", 1, /`title`: is missing/],
    ["---\ncodes: [E0382]\ntitle:\n---\nText.", 3, /`title`: is empty/],
    ["---\ntitle: A\ncodes:\n  - E0382\n  - borrow\n---\nText.", 5, /"borrow" is not an error code/],
    ["---\ntitle: A\ncodes: [E0382\nmode: note\n---\nText.", 3, /not valid YAML/],
    ['---\ntitle: "A\ncodes: [E0382]\n---\nText.', 2, /not valid YAML/],
    ["---\ncodes: [E0382]\ntitle: E0382: moves\n---\nText.", 3, /in quotes/],
    ["---\ncodes: []\ntitle: *mut\n---\nText.", 3, /in quotes/],
    ["---\ncodes: []\ntitle: &mut explained\n---\nText.", 3, /in quotes/],
    ["---\ncodes: []\ntitle: !Send futures\n---\nText.", 3, /in quotes/],
    ["---\ntitle: A\naliases:\n  - use #[derive(Clone)]\n---\nText.", 4, /in quotes/],
    ["---\ntitle: A\ntitle: B\n---\nText.", 3, /unique/],
    ["---\ntitle: A\ncode: E0382\n---\nText.", 3, /did you mean `codes`/],
    ["---\ntitle: A\ncauses: [moved-in-lop]\n---\nText.", 3, /Did you mean moved-in-loop/],
    ["---\ntitle: A\nmode: append\n---\nText.", 3, /`note` or `replace`/],
    ["---\ntitle: A\nlinks:\n  - title: B\n    url: javascript:alert(1)\n---\nText.", 5, /links.url.*http/],
    ["---\n- a\n---\nText.", 2, /name: value/],
    ["---\ntitle: A\n---\n\n", 3, /no text/],
    ["---\ntitle: A\n---\nText.\n<<<<<<< HEAD\nMine.", 5, /git conflict/],
  ])("names the line of the fault in %j", (text, line, message) => {
    expect(readAnswerFile(text).faults).toEqual([{ line, message: expect.stringMatching(message) }]);
  });

  it("warns of what is odd but may be meant", () => {
    expect(readAnswerFile("---\ntitle: A #1\ncodes: [E9999]\n---\n\nText.\n```rust\nlet a;").warnings).toEqual([
      { line: 3, message: expect.stringContaining("no error E9999") },
      { line: 7, message: "this code fence is never closed" },
    ]);
  });
});

describe("the round trip", () => {
  it("gives back every built-in article byte for byte", () => {
    const files = readdirSync(packagePath("knowledge")).filter((name) => name.endsWith(".md"));
    expect(files.length).toBeGreaterThan(0);
    for (const name of files) {
      const text = readFileSync(packagePath("knowledge", name), "utf8");
      expect(formatAnswerFile(read(text))).toBe(text);
    }
  });

  it("keeps comments, unknown keys and spacing, and changes only what was edited", () => {
    const text = HANDWRITTEN.replace(/curator.*\n/, "");
    const answer = read(text);
    expect(formatAnswerFile(answer)).toBe(text);
    const edited = { ...answer, content: { ...answer.content, codes: ["E0499"], mode: "note" } };
    expect(formatAnswerFile(edited)).toBe(
      text.replace(/codes:.*505\n/s, "codes: [E0499]\n").replace("05\n---", "05\nmode: note\n---"),
    );
  });

  it("keeps people out of the stored layout, where erasure could not reach them", () => {
    const answer = read(HANDWRITTEN);
    expect(answer.curator).toEqual({ id: "101", name: "Ana" });
    expect(JSON.stringify(answer.content)).not.toMatch(/name: Ana|101/);
    expect(read(formatAnswerFile(answer))).toEqual(answer);
    expect(read(formatAnswerFile({ ...answer, curator: null })).curator).toBeNull();
  });

  it("survives an edit of front matter that cannot be changed line by line", () => {
    const answer = read("---\n{title: A, codes: [E0382]}\n---\nText.\n");
    const again = read(formatAnswerFile({ ...answer, content: { ...answer.content, title: "B" } }));
    expect(again.content).toMatchObject({ title: "B", codes: ["E0382"] });
  });

  it("loses nothing that can be typed into a form", () => {
    const piece = fc.oneof(
      fc.string({ unit: "grapheme", maxLength: 8 }),
      fc.constantFrom("---", ": ", "#", "&mut", "*", "null", "~", "\n", "```", "'", '"', "[", "0x1"),
    );
    const text = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
    const line = text.map(oneLine).filter((each) => each !== "" && each.length <= 100);
    const person = fc.record({ id: fc.constantFrom(null, "123456789012345678", "U01"), name: line });
    const answers = fc.record({
      content: fc.record({
        title: line,
        body: text.map(trimBody).filter(Boolean),
        codes: fc.subarray(["E0382", "E0499"]),
        causes: fc.subarray(["moved-in-loop"]),
        aliases: fc.uniqueArray(line, { maxLength: 3 }),
        mode: fc.constantFrom("note", "replace"),
        links: fc.constant([]),
        layout: fc.constant(null),
      }),
      curator: fc.option(person),
      credit: fc.option(person.map((each) => ({ ...each, link: "https://chat.example/1?a=b#c" }))),
    });
    const nullCurator = {
      content: read("---\ntitle: A\ncodes: []\nmode: note\n---\n\nText.\n").content,
      curator: { id: null, name: "null" },
      credit: null,
    };
    fc.assert(
      fc.property(answers, (answer) => void expect(read(formatAnswerFile(answer))).toEqual(answer)),
      { seed: 7, numRuns: 300, examples: [[nullCurator]] },
    );
  });
});
