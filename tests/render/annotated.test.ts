import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { annotate, PHONE_COLUMNS } from "../../src/render/annotated.ts";
import { tidyLines } from "../../src/render/columns.ts";
import { Listing } from "../../src/render/excerpt.ts";

const at = (source, text, label, conflict = false) => {
  const start = source.lastIndexOf(text);
  return { span: { start, end: start + text.length }, label, conflict };
};
const show = (source, annotations, firstLine = 1) => annotate(new Listing(source, firstLine).excerpt(annotations));

/** The text that stands above a row's carets, by screen column. */
function aboveCarets(text) {
  const rows = text.split("\n");
  const row = rows.findIndex((line) => line.includes("^"));
  const [from, to] = [rows[row].indexOf("^"), rows[row].lastIndexOf("^") + 1];
  let column = 0;
  let found = "";
  for (const { segment } of new Intl.Segmenter().segment(rows[row - 1])) {
    if (column >= from && column < to) found += segment;
    column += stringWidth(segment);
  }
  return found;
}

describe("annotated code", () => {
  it("labels the lines under the asker's numbers, and folds those between", () => {
    const source = "fn main() {\n    let b = a;\n    one();\n    two();\n    show(a );\n}";
    expect(show(source, [at(source, "a;", "moved"), at(source, "a )", "used", true)], 8)).toBe(
      [" 9| let b = a;", "  |         -- moved", "  :", "12| show(a );", "  |      ^^^ used"].join("\n"),
    );
  });

  it("puts a label before its marker when there is no room after it", () => {
    const source = "let to = price_of_everything(cart);";
    expect(show(source, [at(source, "cart", "moved here")]).split("\n")[1]).toBe(` | ${" ".repeat(18)}moved here ----`);
  });

  it.each([
    ["tabs", "\t\tshow(\t1,\tname);"],
    ["wide characters", 'show("日本語", name);'],
    ["emoji and combining marks", 'show("🦀👩‍👩‍👧e\u0301", name);'],
    ["markup", "let v: Vec<&str> = f(&<name);"],
    ["controls", 'show("\u202e\u001b[31m", name);'],
    ["a long line", `let x = ${"some_call(1, 2) + ".repeat(300)}show(name) + ${"y + ".repeat(300)}1;`],
  ])("keeps the marker under its text after %s", (_, source) => {
    const text = show(source, [at(source, "name", "here", true)]);
    expect(aboveCarets(text)).toBe("name");
    expect(text.split("\n").length).toBeLessThanOrEqual(4);
    expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  });

  it("leaves out a comment that would wrap, but not slashes in a string", () => {
    const commented = "show(name); // this is where the compiler complains";
    expect(show(commented, [at(commented, "name", "here")]).split("\n")[0]).toBe("1| show(name);");
    const quoted = 'show(name, "https://example.org/a/long/path");';
    expect(show(quoted, [at(quoted, "name", "here")])).toContain("/a/long/path");
  });

  it("never exceeds a phone's width, and never loses the marker", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab (),.;\t日🦀"), maxLength: 120, size: "max" });
    fc.assert(
      fc.property(text, text, fc.lorem({ maxCount: 12 }), (before, after, label) => {
        const source = `${before} NAME ${after}`;
        const shown = show(source, [at(source, "NAME", label, true)]);
        for (const row of shown.split("\n")) expect(stringWidth(row)).toBeLessThanOrEqual(PHONE_COLUMNS);
        expect(aboveCarets(shown)).toBe("NAME");
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});

describe("a huge line", () => {
  it("is cut to what is near its marks before it is measured", () => {
    const source = `${"f(🦀); ".repeat(2000)}first(); ${"g(日); ".repeat(2000)}show(name); ${"h(); ".repeat(2000)}`;
    const annotations = [at(source, "name", "here", true), at(source, "first", "there")];
    const [line] = tidyLines(new Listing(source).excerpt(annotations));
    expect(line.text.length).toBeLessThan(500);
    expect(line.text).not.toContain("\ufffd");
    expect(line.marks.map(({ start, end }) => line.text.slice(start, end))).toEqual(["name", "first"]);
  });
});
