import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMessage } from "../../src/message/index.ts";
import { packagePath } from "../../src/package-root.ts";

const MOVED = `fn main() {
    let title = String::from("Dune");
    let shelf = vec![title];
    println!("{} is one of {}", title, shelf.len());
}`;
const fence = (code, tag = "rust") => `\`\`\`${tag}\n${code}\n\`\`\``;
const eachLine = (code, change) => code.split("\n").map(change).join("\n");
const programs = (text, options) => readMessage(text, options).snippets.map(({ code }) => code.trimEnd());

const WRAPPINGS = {
  "a fence": (code) => `why?\n${fence(code)}\nthanks`,
  "a fence with no tag": (code) => fence(code, ""),
  "a fence on the code's own lines": (code) => `look: \`\`\`${code}\`\`\` any idea?`,
  "a fence with attributes": (code) => fence(code, "rust,ignore"),
  "a fence with a file name": (code) => fence(code, "rust:main.rs"),
  "four backticks": (code) => `\`\`\`\`rs\n${code}\n\`\`\`\``,
  tildes: (code) => `~~~rust\n${code}\n~~~`,
  "acute accents": (code) => `´´´\n${code}\n´´´`,
  "forum tags": (code) => `[code]${code}[/code]`,
  "a fence closed with two backticks": (code) => `\`\`\`rust\n${code}\n\`\``,
  "only a closing fence": (code) => `${code}\n\`\`\``,
  "a spoiler": (code) => `||${fence(code)}||`,
  "a quotation": (code) => eachLine(fence(code), (line) => `> ${line}`),
  "a long quotation": (code) => `>>> ${fence(code)}`,
  "no fence": (code) => `Hi all, I don't get this one:\n${code}\nWhat's wrong with it?`,
  "no fence, in another tongue": (code) => `なぜコンパイルできませんか\n${code}\nよろしくお願いします`,
  "numbers and a space": (code) => eachLine(code, (line, at) => `${at + 1} ${line}`),
  "numbers aligned right": (code) => fence(eachLine(code, (line, at) => `${String(at + 1).padStart(3)}  ${line}`)),
  "numbers and a tab": (code) => eachLine(code, (line, at) => `${String(at + 1).padStart(6)}\t${line}`),
  "numbers and a bar": (code) => eachLine(code, (line, at) => `${String(at + 1).padStart(4)} │ ${line}`),
  "numbers and a colon": (code) => eachLine(code, (line, at) => `${at + 1}: ${line}`),
  "numbers and a dot": (code) => eachLine(code, (line, at) => `${at + 1}. ${line}`),
  "numbers run into the code": (code) => fence(eachLine(code, (line, at) => `${at + 1}${line}`)),
  "a column of numbers": (code) => `${eachLine(code, (_, at) => at + 1)}\n${code}`,
  "numbers between the lines": (code) => eachLine(code, (line, at) => `${at + 1}\n${line}`),
};

describe("every sample program comes out as it went in", () => {
  const samples = readFileSync(packagePath("tests/cases/snippets.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const whole = samples.filter(({ kind }) => kind === "program").map(({ code }) => code.trim());

  it.each(Object.entries(WRAPPINGS))("from %s", (_, wrap) => {
    for (const code of whole) expect(programs(wrap(code))).toEqual([code]);
  });

  it("fragments too", () => {
    for (const { code } of samples) expect(programs(fence(code.trimEnd()))).toEqual([code.trimEnd()]);
  });
});

describe("typing accidents", () => {
  it.each([
    ["curly quotes", MOVED.replaceAll(/"([^"]*)"/g, "“$1”")],
    ["German quotes", MOVED.replaceAll(/"([^"]*)"/g, "„$1“")],
    ["one curly quote", MOVED.replace('Dune"', "Dune”")],
    ["invisible characters", MOVED.replace("let", "\u200blet\u2060").replace("fn", "\u202afn\u00ad")],
    ["wide spaces", MOVED.replaceAll("    ", "\u00a0\u2003\u00a0\u3000")],
    ["full-width punctuation", MOVED.replace("];", "]；")],
    ["a phone's capitals", MOVED.replace("fn", "Fn").replaceAll("let", "Let").replace("println", "Println")],
    ["Markdown escapes", MOVED.replace("vec![title]", "vec!\\[title\\]")],
    ["backticks on each line", eachLine(MOVED, (line) => `\`${line}\``)],
    ["single backticks", `see \`${MOVED}\` please`],
    ["a spoiler with no fence", `||${MOVED}||`],
    ["a question before the code", `why does this fail? ${MOVED}`],
    ["a question after the code", `${MOVED} why is that`],
    ["an emoji after the code", `${MOVED} 🤔`],
    ["a word before the code", `Code: ${MOVED}`],
    ["a mention before the code", `<@123> ${MOVED}`],
    ["file names around the code", `**main.rs**\n${MOVED}\n*really*\n... anyone?`],
    ["spoilers on each line", eachLine(MOVED, (line) => `||${line}||`)],
    ["another language's tag", fence(MOVED, "js")],
    [
      "a diff",
      fence(
        eachLine(MOVED, (line, at) => (at === 2 ? `-    old();\n+${line}` : ` ${line}`)),
        "diff",
      ),
    ],
    ["hidden lines", fence(MOVED.replace(/^(?=fn|\})/gm, "# "))],
    ["a Playground link", `see https://play.rust-lang.org/?edition=2024&code=${encodeURIComponent(MOVED)}`],
  ])("%s", (_, text) => expect(programs(text)).toEqual([MOVED]));

  it("mends lifetimes, arrows, entities and elisions", () => {
    expect(programs("fn f<’a>(x: &amp;’a str) –&gt; char {\n…\n[...]\n‘x’\n}")).toEqual([
      "fn f<'a>(x: &'a str) -> char {\n...\n...\n'x'\n}",
    ]);
  });

  it.each([
    ["help: let a = vec![1]; drop(a); drop(a) doesn't compile", "let a = vec![1]; drop(a); drop(a)"],
    ["day 3 ||let a = vec![1]; drop(a);|| help", "let a = vec![1]; drop(a);"],
    ["12 | let a = vec![1];", "let a = vec![1];"],
    ["fn a() {\nb();\nwhy?", "fn a() {\nb();"],
    ["fn a(b: u8) -> u8 {\nb", "fn a(b: u8) -> u8 {\nb"],
  ])("finds the code of %j", (text, code) => expect(programs(text)).toEqual([code]));

  it("turns remarks into comments", () => {
    expect(programs(fence("let a = vec![1];\ndrop(a); <-- moved\n     ^ right here\ndrop(a);"))).toEqual([
      "let a = vec![1];\ndrop(a); // <-- moved\n     // ^ right here\ndrop(a);",
    ]);
  });

  it.each([
    ["quotes in a string", 'let mut s = "“it’s” … &amp; 👩‍💻"; // “so”'],
    ["closures", "let mut f = || a || b;\nlet g = ||\n    1;"],
    ["a fence in a doc comment", "/// ```\n/// f();\n/// ```\nfn f() {}"],
    ["a fence in a string", 'let mut s = "```";'],
    ["numbered match arms", 'match n {\n1 => a(),\n2 => b(),\n3 | 4 => c(),\n_ => panic!("no"),\n}'],
    ["output in a raw string", 'let mut s = r#"\nerror[E0382]: use of moved value\nand more words\n"#;'],
    ["output in a comment", "let mut a = 1; // error[E0382]: use of moved value: `a`\n// error[E0499]: no\ndrop(a);"],
    ["a block comment", "/* this is\nwhat I have */\nfn f() {}"],
    ["a where clause", "fn f<T>(t: T)\nwhere\n    T: Clone,\n{\n}"],
    ["long generics", "fn f() -> Result<\n    u8,\n    (),\n> {\n    Ok(1)\n}"],
    ["words in a macro", "fn f() {\n    sql! {\n        SELECT name FROM users\n    }\n}"],
    ["a negation", "fn f() -> i32 {\n-1\n}"],
  ])("leaves %s alone", (_, code) => {
    for (const text of [fence(code), code]) {
      expect(readMessage(text)).toMatchObject({ snippets: [{ code: `${code}\n` }], diagnostics: [], codes: [] });
    }
  });
});

describe("line numbers", () => {
  it("are the asker's own, from 0 too", () => {
    const text = `My code:\n// one:\n${eachLine(MOVED, (line, at) => `${at} ${line.trim()}`)}\nWhy is line 3 wrong?`;
    const { snippets, question } = readMessage(text);
    expect(snippets).toEqual([{ code: `${eachLine(MOVED, (line) => line.trim())}\n`, firstLine: 0 }]);
    expect(question).toBe("My code:\nWhy is line 3 wrong?");
  });

  it("hold across a gap", () => {
    expect(readMessage("10 | let a = vec![1];\n...\n13 | drop(a);").snippets).toEqual([
      { code: "let a = vec![1];\n...\n\ndrop(a);\n", firstLine: 10 },
    ]);
  });
});

describe("several blocks", () => {
  const book = "struct Book(String);";
  const bad = "fn main() { let a = Book(String::new()); drop(a); drop(a); }";
  const good = "fn main() { let a = Book(String::new()); drop(a); }";

  it("are one program when they add up", () => {
    expect(programs(`I have\n${fence(book)}\nand use it so\n${fence(bad)}`)).toEqual([`${book}\n\n${bad}`]);
    expect(programs(`${fence("let a = vec![1];\ndrop(a);")}\nand later\n${fence("a.len();", "")}`)).toEqual([
      "let a = vec![1];\ndrop(a);\n\na.len();",
    ]);
  });

  it("are versions when they declare the same name, and each has the shared types", () => {
    expect(programs([book, bad, good].map((code) => fence(code)).join("\n"))).toEqual([
      `${book}\n\n${bad}`,
      `${good}\n\n${book}`,
    ]);
  });

  it("are not joined when offered as alternatives", () => {
    const text = `${fence("let a = vec![1];\nlet b = a;")}\nor should I do\n${fence("let c = a;")}`;
    expect(programs(text)).toEqual(["let a = vec![1];\nlet b = a;", "let c = a;"]);
  });

  it("are joined when the second uses the first's variables, unless it rewrites a statement", () => {
    const followedBy = (code) => programs(`${fence("let a = vec![1];\nshow(a);")}\nwhy is this\n${fence(code)}`);
    expect(followedBy("a.len();")).toEqual(["let a = vec![1];\nshow(a);\n\na.len();"]);
    expect(followedBy("show(&a);")).toEqual(["let a = vec![1];\nshow(a);", "show(&a);"]);
  });

  it("do not take in code quoted in a sentence", () => {
    expect(programs(`${fence("let a = vec![1];\nlet b = a;")}\nI could write \`let c = a;\` too`)).toEqual([
      "let a = vec![1];\nlet b = a;",
    ]);
  });

  it("end at prose when a brace is missing", () => {
    const open = MOVED.slice(0, -2);
    for (const text of [`${open}\nand I do not see why`, fence(`${open}\nand I do not see why`)]) {
      expect(readMessage(text)).toMatchObject({ snippets: [{ code: `${open}\n` }], question: "and I do not see why" });
    }
  });
});

describe("limits", () => {
  it.each([
    [fence("let mut a = 1;\n".repeat(5000)), "74 KiB of code, and I read up to 64"],
    [fence(`fn main() ${"{".repeat(201)}`), "more than 200 brackets deep"],
    ["a ".repeat(140_000), "256 KiB of text"],
  ])("refuse in a sentence (%#)", (text, words) => {
    expect(readMessage(text)).toMatchObject({ snippets: [], refusals: [expect.stringContaining(words)] });
  });

  it("hold for any text", () => {
    const bits = [
      "```",
      "`",
      "rust",
      "\n",
      "fn a() {",
      "}",
      '"',
      "“",
      "||",
      "> ",
      "1 | ",
      "2 ",
      " | ^^ x",
      "|__^",
      "error[E0382]: a",
      "/*",
      "E0507",
      "let mut a;",
      "why not",
      "%",
      "https://play.rust-lang.org/?code=",
    ];
    const text = fc.array(fc.oneof(fc.constantFrom(...bits), fc.constantFrom(...bits), fc.string({ unit: "binary" })), {
      size: "medium",
    });
    const property = fc.property(text, fc.boolean(), (parts, addressed) => {
      const { snippets, codes, diagnostics } = readMessage(parts.join(""), { addressed });
      expect(snippets.length).toBeLessThanOrEqual(4);
      for (const { code } of snippets) expect(code.trim()).not.toBe("");
      for (const code of codes) expect(code).toMatch(/^E\d{4}$/);
      for (const { lines, labels } of diagnostics) {
        for (const label of labels) expect(lines.map(({ line }) => line)).toContain(label.line);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
