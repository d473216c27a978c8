import { beforeAll, describe, expect, it } from "vitest";
import { analyze } from "../../src/analyzer/index.ts";
import { diagnose, openCompiler } from "../../src/compiler/index.ts";
import { checkExamples, findExamples } from "../../src/curation/examples.ts";
import { hasSandbox, lacks } from "../support/needs.ts";

const FINE = 'let a = String::new();\nlet b = &a;\nprintln!("{a} {b}");';
const MOVED = 'let a = String::new();\nlet b = a;\nprintln!("{a} {b}");';
const MISTYPED = 'fn main() {\n    let n: i32 = "one";\n}';
const fence = (tags, code) => `\`\`\`${tags}\n${code}\n\`\`\``;

const checkWith = (compiler, body) =>
  checkExamples(body, (source, options) => diagnose(source, { analyze, compiler, ...options }));

const AGREED = [
  ["rust", FINE, "confirmed"],
  ["rust", MOVED, "wrong"],
  ["", MOVED, "wrong"],
  ["rust,E0382", MOVED, "confirmed"],
  ["rust,compile_fail", MOVED, "confirmed"],
  ["rust", `${MOVED} // error[E0382]: moved`, "confirmed"],
  ["rust", `// does not compile\n${MOVED}`, "confirmed"],
  ["rust", `${FINE} // no E0382 now; error handling comes later`, "confirmed"],
  ["rust,E0382", FINE, "wrong"],
  ["rust,E0499", MOVED, "wrong"],
  ["rust", "let a = load();\nprocess(a);", "unchecked"],
];

describe("with the built-in analyzer", () => {
  it.each([...AGREED, ["rust,E0308", MISTYPED, "unchecked"], ["rust,error", FINE, "unchecked"]])(
    "%s %j is %s",
    async (tags, code, result) => {
      expect(await checkWith(null, fence(tags, code))).toMatchObject([{ result }]);
    },
  );
});

describe.skipIf(lacks(hasSandbox()))("with rustc", () => {
  let compiler: unknown;
  beforeAll(async () => {
    ({ compiler } = await openCompiler({}));
  });
  it.each([
    ...AGREED,
    ["rust,E0308", MISTYPED, "confirmed"],
    ["rust", MISTYPED, "wrong"],
    ["rust,E0433", "fn main() {\n    let _ = HashMap::<u8, u8>::new();\n}", "unchecked"],
    ["rust,error", FINE, "wrong"],
  ])("%s %j is %s", async (tags, code, result) => {
    expect(await checkWith(compiler, fence(tags, code))).toMatchObject([{ result }]);
  });
});

it("finds examples in lists and quotes by their lines, and skips what is no example", () => {
  const body = [
    fence("toml", "let = 1"),
    fence("", "error[E0382]: moved\nlet a = b;"),
    fence("rust,ignore", "let a;"),
    "- item\n  ```rust,edition2021\n  let a = 1;\n  ```",
    "> ```rust\n> let b = 2;\n> ```",
  ].join("\n\n");
  expect(findExamples(body)).toMatchObject([
    { line: 15, source: "let a = 1;", edition: "2021" },
    { line: 19, source: "let b = 2;", edition: "2024" },
  ]);
});

it("says where it stopped: at its limit, or when the analysis fails", async () => {
  const body = Array(20).fill(fence("rust", FINE)).join("\n");
  const reports = await checkWith(null, body);
  expect(reports.map(({ result }) => result)).toEqual([...Array(12).fill("confirmed"), "unchecked"]);
  expect(await checkExamples(body, () => Promise.reject(new Error("busy")))).toEqual([
    { line: 1, result: "unchecked", remark: expect.stringContaining("analysis failed") },
  ]);
});
