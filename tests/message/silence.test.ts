import { describe, expect, it } from "vitest";
import { holdsRust, readMessage } from "../../src/message/index.ts";

describe("holds no Rust", () => {
  it.each([
    "let me know if you use it; I can move it later",
    "1. borrow a laptop\n2. move the desk\n3. return it",
    "the battery does not live long enough",
    "a use of moved value is the classic beginner error",
    "use `let b = a.clone();` there",
    "see https://doc.rust-lang.org/error_codes/E0382.html",
    "we are in room E0204",
    "my printer shows E0502",
    "id 123e4567-e0382-12d3, or 1.5e0382, or E0382.png, or E03821",
    "Visual Studio says E0020",
    "E0401: Unable to import 'numpy' (import-error)",
    "```python\nx = 1  # noqa E0382\n```",
    "```\nlet a = 1;\na = 2;\n```",
    "let a = 1;\na = 2;\nconsole.log(a);",
    "```swift\nlet a = 1\na = 2\n```",
    "```rust\nlet a = 1;\na = 2;\nconsole.log(a);\n```",
    "in rust this fails, but not in js:\n```\nlet a = 1;\na = 2;\n```",
    "```\npub fn main() void {\n    const x = 1;\n    x = 2;\n}\n```",
    "```\n@fragment\nfn main() -> vec4<f32> {\n  let a = 1;\n  a = 2;\n}\n```",
    "```\nfunc main() {\n\ta := 1\n\tfmt.Println(a)\n}\n```",
    "```\nint main() {\n  Foo f = Foo::make();\n  return 0;\n}\n```",
    "main.c:5:3: error: use of undeclared identifier 'x'\n    5 |   x = 1;\n      |   ^",
    "error[E0382]: variable was moved\n --> src/lib.cairo:4:5",
    "```\nlet v = items.iter().map(x => x + 1);\nv = 3;\n```",
    "error: failed to push some refs",
    "warning: unused variable: `a`\n --> src/main.rs:2:9\n  |\n2 |     let a = String::new();\n  |         ^ help: prefix it",
    "| name | age |\n|------|-----|\n| Ann | 3 |",
  ])("%j", (text) => expect(holdsRust(readMessage(text))).toBe(false));
});

describe("code with no mark of its language is Rust", () => {
  const plain = "```\nlet a = 1;\na = 2;\n```";

  it.each([
    ["when the bot is asked", plain, true],
    ["when the message speaks of Rust", `cargo rejects this ${plain}`, false],
    ["when it names a code", `E0384 here ${plain}`, false],
  ])("%s", (_, text, addressed) => {
    expect(readMessage(text, { addressed }).snippets).toEqual([{ code: "let a = 1;\na = 2;\n", firstLine: 1 }]);
  });
});

describe("error codes", () => {
  it.each([
    ["E0499/E0502, or is it (e0505)?", ["E0499", "E0502", "E0505"]],
    ["I get error[E0382] again. E0382!", ["E0382"]],
    ["`E0507` and ||E0106||", ["E0507", "E0106"]],
    ["```E0507```", ["E0507"]],
    ["E0382って何？", ["E0382"]],
    ["rustc(E0597) and rustcE0716", ["E0597", "E0716"]],
    ["For more information about this error, try `rustc --explain E0515`.", ["E0515"]],
    ["coming from python, rust keeps giving me E0382", ["E0382"]],
  ])("%j", (text, codes) => expect(readMessage(text).codes).toEqual(codes));

  it("may be a bare number when the bot is asked", () => {
    expect(readMessage("explain 507", { addressed: true }).codes).toEqual(["E0507"]);
    expect(readMessage("explain 507").codes).toEqual([]);
  });
});

describe("someone who asks is told why nothing was read", () => {
  it.each([
    ["```js\nconsole.log(1);\n```", "does not look like Rust"],
    ["https://play.rust-lang.org/?gist=abc", "do not open links"],
  ])("%j", (text, words) => {
    expect(readMessage(text, { addressed: true }).refusals).toEqual([expect.stringContaining(words)]);
  });
});

it.each([
  ['edition = "2021"', "2021"],
  ["on the 2018 edition", "2021"],
  ["```rust,edition2024\nfn a() {}\n```", "2024"],
  ["works in edition 2021 but not edition 2024", null],
  ["since 2021", null],
])("the edition of %j is %s", (text, edition) => expect(readMessage(text).edition).toBe(edition));
