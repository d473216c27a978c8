import { describe, expect, it } from "vitest";
import { readMessage } from "../../src/message/index.ts";

const OUTPUT = `error[E0502]: cannot borrow \`scores\` as mutable because it is also borrowed as immutable
 --> src/main.rs:4:5
  |
3 |     let best = &scores[1];
  |                 ------ immutable borrow occurs here
4 |     scores.push(4);
  |     ^^^^^^^^^^^^^^ mutable borrow occurs here
  |
help: consider cloning
  |
3 |     let best = scores[1].clone();
  |                         ++++++++`;

const READ = {
  code: "E0502",
  message: "cannot borrow `scores` as mutable because it is also borrowed as immutable",
  lines: [
    { line: 3, text: "    let best = &scores[1];" },
    { line: 4, text: "    scores.push(4);" },
  ],
  labels: [
    { line: 3, column: 17, length: 6, primary: false, text: "immutable borrow occurs here" },
    { line: 4, column: 5, length: 14, primary: true, text: "mutable borrow occurs here" },
  ],
};

describe("compiler output", () => {
  it.each([
    ["alone", OUTPUT],
    ["after words", `I get this: ${OUTPUT}`],
    ["without its first letter", OUTPUT.slice(1)],
    [
      "in cargo's",
      `$ cargo run\n   Compiling a v0.1.0 (/a)\nwarning: unused\n --> a.rs:1:1\n\n${OUTPUT}\n\nerror: could not compile \`a\``,
    ],
    ["with colours", OUTPUT.replace("error", "\x1b[1m\x1b[38;5;9merror").replaceAll("|", "\x1b[0m|")],
    ["with colours that lost their ESC", OUTPUT.replace("error", "[1m[38;5;9merror").replaceAll("|", "[0m|")],
    ["from a CI log", OUTPUT.replace(/^/gm, "2026-01-02T03:04:05.678Z ")],
    ["double-spaced", OUTPUT.split("\nhelp")[0].replaceAll("\n", "\n\n")],
    ["indented", OUTPUT.replace(/^/gm, "    ")],
    ["in Unicode", OUTPUT.replace("-->", "╭▸").replaceAll("|", "│").replaceAll("^", "━").replace("------", "──────")],
    ["as JSON", JSON.stringify({ reason: "compiler-message", message: { rendered: OUTPUT } })],
    ["in single backticks", `\`${OUTPUT}\``],
    ["twice", `${OUTPUT}\n\n${OUTPUT}`],
    ["from a judge", OUTPUT.replace(/^error\[E0502\]: (.*)\n.*/, "Line 4, Char 5: $1 (solution.rs)")],
  ])("%s", (_, text) => expect(readMessage(text)).toMatchObject({ snippets: [], codes: [], diagnostics: [READ] }));

  it("without its headline", () => {
    const text = OUTPUT.split("\n").slice(3, 7).join("\n");
    expect(readMessage(text)).toMatchObject({
      snippets: [],
      diagnostics: [{ ...READ, message: "mutable borrow occurs here" }],
    });
  });

  it("with its spaces collapsed has no columns", () => {
    const [{ labels }] = readMessage(OUTPUT.replace(/^ +/gm, "").replace(/ +/g, " ")).diagnostics;
    expect(labels).toEqual(READ.labels.map((label) => ({ ...label, column: null })));
  });

  it("in one block with its code", () => {
    const request = readMessage(`\`\`\`rust\nfn main() {}\nwhich gives:\n${OUTPUT}\n\`\`\``);
    expect(request).toMatchObject({
      snippets: [{ code: "fn main() {}\n" }],
      diagnostics: [READ],
      question: "which gives:",
    });
  });

  it("gives each stacked label to its underline", () => {
    const text = `error[E0499]: twice
  |
2 |     swap(&mut v, &mut v);
  |     ---- ------  ^^^^^^ second
  |     |    |
  |     |    first
  |     later used by call`;
    expect(readMessage(text).diagnostics[0].labels.map(({ column, text }) => [column, text])).toEqual([
      [5, "later used by call"],
      [10, "first"],
      [18, "second"],
    ]);
  });

  it("takes the margin of a long span off the source", () => {
    const text = `error[E0373]: closure may outlive
  |
3 | /     spawn(|| {
4 | |         v.len();
  | |         ^ borrowed here
5 | |     });
  | |______- must be static`;
    expect(readMessage(text).diagnostics[0]).toMatchObject({
      lines: [{ text: "    spawn(|| {" }, { text: "        v.len();" }, { text: "    });" }],
      labels: [
        { line: 3, column: 5, primary: false, text: "must be static" },
        { line: 4, column: 9, primary: true, text: "borrowed here" },
      ],
    });
  });

  it.each([
    ["src/main.rs:4:5: error[E0382]: borrow of moved value: `a`", "E0382"],
    ["src/main.rs:3:5: 3:6 error: use of moved value: `a` [E0382]", "E0382"],
    ["error: lifetime may not live long enough\n --> src/lib.rs:2:5", null],
    ["error: expected `;`, found `x`\n --> src/lib.rs:2:5", null],
    ["why do I get cannot borrow `v` as mutable more than once at a time?", "E0499"],
    ["temporary value dropped while borrowed", "E0716"],
    ['it says "borrowed value does not live long enough"', "E0597"],
  ])("%j is %s", (text, code) => expect(readMessage(text).diagnostics).toMatchObject([{ code }]));
});
