import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { combine } from "../../src/curation/changes.ts";
import { EMPTY_CONTENT, trimBody } from "../../src/curation/fields.ts";
import { applyValues, chatFencesToMarkdown, submittedValues, toValues } from "../../src/curation/form.ts";

const answer = (fields) => ({ ...EMPTY_CONTENT, title: "T", ...fields });

describe("the form", () => {
  it("reads codes and causes however they are typed", () => {
    expect(
      applyValues(EMPTY_CONTENT, { targets: "e0382; 499 and error[E0502], `Moved_In_Loop`, E0382" }),
    ).toMatchObject({
      codes: ["E0382", "E0499", "E0502"],
      causes: ["moved-in-loop"],
    });
  });

  it("leaves an answer of any length unchanged when it is opened and submitted", () => {
    const piece = fc.constantFrom(
      "word ",
      "\n",
      "\n\n",
      "    indented",
      "🦀",
      "\n```rust\nlet a;\n\nlet b;\n```\n",
      "\n```\n",
    );
    const bodies = fc.array(piece, { maxLength: 30 }).map((pieces) => trimBody(pieces.join("")));
    fc.assert(
      fc.property(bodies, (body) => {
        const content = answer({ body, aliases: ["a, b", "c"], codes: ["E0382"] });
        const values = toValues(content, 100);
        expect(Math.max(...Object.values(values).map((value) => value.length))).toBeLessThanOrEqual(100);
        expect(applyValues(content, submittedValues(content, values, 100))).toEqual(content);
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  it("clears a field that the platform leaves out because it is empty", () => {
    const content = answer({ body: "B", aliases: ["old"] });
    expect(applyValues(content, submittedValues(content, { title: "T", body: "B" }, 100)).aliases).toEqual([]);
  });

  it.each([
    ["Try ```let a = 1;``` here", "Try\n```\nlet a = 1;\n```\nhere"],
    ["```rust\nlet a;\nlet b;```", "```rust\nlet a;\nlet b;\n```"],
    ["One.\n\n```rust,E0382\n  let a;\n```\n\nTwo.", "One.\n\n```rust,E0382\n  let a;\n```\n\nTwo."],
  ])("turns the chat's fences in %j into Markdown's", (chat, markdown) => {
    expect(chatFencesToMarkdown(chat)).toBe(markdown);
  });
});

describe("combining two edits", () => {
  const base = answer({ body: "one\ntwo\nthree\nfour\nfive" });
  const edited = (from, to, fields = {}) => ({ ...base, body: base.body.replace(from, to), ...fields });

  it("takes both where they are apart", () => {
    expect(
      combine(base, edited("one", "ONE", { title: "Theirs" }), edited("five", "FIVE", { codes: ["E0382"] })),
    ).toEqual(answer({ title: "Theirs", codes: ["E0382"], body: "ONE\ntwo\nthree\nfour\nFIVE" }));
  });

  it("refuses where they meet", () => {
    expect(combine(base, edited("two", "2"), edited("two", "II"))).toBeNull();
    expect(combine(base, { ...base, title: "A" }, { ...base, title: "B" })).toBeNull();
  });
});
