import { beforeAll, describe, expect, it } from "vitest";
import { analyze } from "../../src/analyzer/index.ts";
import { type Compiler, causeOf, diagnose, openCompiler } from "../../src/compiler/index.ts";
import { hasSandbox, lacks } from "../support/needs.ts";

const MOVE = "let a = String::new(); let b = a; a.len();";
const silent = () => ({ verdict: "unsure", findings: [], possible: [], gaps: [], traces: [] });
const codes = ({ problems }) => problems.map(({ code }) => code);
const under = (source, { span }) => source.slice(span.start, span.end);

/** An analyzer that raises an alarm at each `alarm` in the text, right or wrong. */
const alarmist = (source) => ({
  ...silent(),
  verdict: "errors",
  findings: [...source.matchAll(/alarm/g)].map(({ index }) => ({
    code: "E0382",
    cause: "moved-by-assignment",
    span: { start: index, end: index + 5 },
    steps: [],
    assumptions: [],
  })),
});

it("rests on the analyzer when there is no compiler", async () => {
  const diagnosis = await diagnose(MOVE, { analyze, compiler: null });
  expect(diagnosis).toMatchObject({ verdict: "errors", engine: "builtin", rustcVersion: null, edition: "2024" });
  expect(codes(diagnosis)).toEqual(["E0382"]);
});

it("rests on the analyzer when rustc gives no verdict, and says why", async () => {
  const compiler = { version: "1.95.0", check: async () => ({ outcome: "time-limit" }) };
  const diagnosis = await diagnose(MOVE, { analyze, compiler });
  expect(diagnosis).toMatchObject({ verdict: "errors", engine: "builtin", rustcFailure: "time-limit" });
});

describe.skipIf(lacks(hasSandbox()))("with rustc", () => {
  let compiler: Compiler;
  beforeAll(async () => {
    ({ compiler } = await openCompiler({ limits: { timeMs: 30_000 } }));
  });
  const alone = (source, edition = null) => diagnose(source, { analyze: silent, compiler, edition });

  it("keeps the analyzer's facts where the two agree", async () => {
    const { problems, engine } = await diagnose(`fn main() { ${MOVE} }`, { analyze, compiler });
    expect(engine).toBe("rustc");
    expect(problems).toMatchObject([
      { finding: { cause: "moved-by-assignment" }, rustc: { message: "borrow of moved value: `a`" } },
    ]);
  });

  it("maps spans through wrapping, imports and wide characters", async () => {
    const source = 'let é = "🦀"; let map: HashMap<u8, u8> = HashMap::new();\ndrop(map);\nmap.len();';
    const diagnosis = await alone(source);
    expect(diagnosis.completed).toBe(true);
    expect(diagnosis.problems[0].span.start).toBe(source.lastIndexOf("map"));
    expect(diagnosis.problems[0].rustc.labels.map((label) => under(source, label))).toEqual(["map", "map", "map"]);
  });

  it("points at the user's macro argument, not into std", async () => {
    const source = 'let a = vec![1]; drop(a); println!("{a:?}");';
    expect(under(source, (await alone(source)).problems[0])).toBe("a");
  });

  it("overrules the analyzer only in functions that it borrow-checked", async () => {
    const source =
      "fn checked() { let alarm = 1; }\nfn skipped() { let alarm = missing(); }\nfn tainted() { let alarm = make(); }\nfn make() -> Missing { todo!() }";
    const diagnosis = await diagnose(source, { analyze: alarmist, compiler });
    expect(diagnosis.problems.map(({ span }) => source.slice(0, span.start).split("\n").length)).toEqual([2, 3]);
    expect(diagnosis.engine).toBe("both");
  });

  it("clears a false alarm in code that it accepts", async () => {
    const diagnosis = await diagnose("fn main() { let alarm = 1; }", { analyze: alarmist, compiler });
    expect(diagnosis).toMatchObject({ verdict: "ok", problems: [], engine: "rustc", completed: false });
    expect(diagnosis.doubts).toHaveLength(1);
  });

  it("does not vouch for code that cfg hides", async () => {
    const diagnosis = await diagnose('#[cfg(feature = "x")]\nfn f() { let alarm = 1; }\nfn main() {}', {
      analyze: alarmist,
      compiler,
    });
    expect(codes(diagnosis)).toEqual(["E0382"]);
  });

  it("checks test functions", async () => {
    expect(codes(await alone(`#[test]\nfn moves() { ${MOVE} }`))).toEqual(["E0382"]);
  });

  it.each([
    ["a function", "fn main() { let config = load_config(); }"],
    ["a crate", "use serde::Serialize;\n#[derive(Serialize)]\nstruct A;\n#[tokio::main]\nasync fn main() {}"],
    ["a method", "struct A;\nfn f(a: A) { a.run(); }"],
    ["the impl around a method", "fn name(&self) -> String { self.name }"],
    ["whether Self is Copy", "fn twice(self) -> (Self, Self) { (self, self) }"],
    ["a body", "fn f() -> u8 { ... }"],
    ["a body, behind a comment", "fn f() -> u8 {\n    // ...\n}"],
    ["an assignment", 'let x: u8;\n...\nprintln!("{x}");'],
    ["an early return", "let a = String::new();\nif a.is_empty() { drop(a); ... }\na.len();"],
    ["the function around a return", "if true { return 5; }"],
    ["the loop around a break", "if true { break; }"],
    ["a closing brace", "fn main() { let a = 1;"],
    ["a file", 'fn main() { include_str!("data.txt"); }'],
  ])("is unsure, and blames nobody, when the paste leaves out %s", async (_, source) => {
    const diagnosis = await alone(source);
    expect(diagnosis).toMatchObject({ verdict: "unsure", problems: [], otherErrors: [] });
    expect(diagnosis.gaps).not.toEqual([]);
    expect(JSON.stringify(diagnosis)).not.toMatch(/__borrowbot/i);
  });

  it.each([
    "let m = Mutex::new(1);\nlet g = m.lock()?;",
    "let mut out = io::stdout();\nout.flush().unwrap();",
    "fn main() {\n    // ...\n}",
  ])("accepts valid code: %s", async (source) => {
    expect((await alone(source)).verdict).toBe("ok");
  });

  it("still borrow-checks the code after an elision", async () => {
    expect(codes(await alone(`fn f() { let n: u8 = ...; ... ${MOVE} }`))).toEqual(["E0382"]);
  });

  it("keeps other mistakes apart from ownership errors", async () => {
    const source = 'fn main() { let n: u8 = "one"; }';
    const diagnosis = await alone(source);
    expect(diagnosis).toMatchObject({ verdict: "errors", problems: [], otherErrors: [{ code: "E0308" }] });
    expect(under(source, diagnosis.otherErrors[0])).toBe('"one"');
  });

  it("follows the edition, and notices code that only 2021 accepts", async () => {
    const source =
      "fn indexes(v: &Vec<u8>) -> impl Iterator<Item = usize> { 0..v.len() }\nfn main() { let mut v = vec![1]; for _ in indexes(&v) { v.push(1); } }";
    expect(await alone(source)).toMatchObject({ verdict: "errors", acceptedUnder2021Only: true });
    expect(await alone(source, "2021")).toMatchObject({ verdict: "ok", acceptedUnder2021Only: false });
  });

  it.each([
    ["let v = vec![1]; for _ in v {} v.len();", "moved-by-for-loop"],
    ["let v = vec![String::new()]; let s = v[0];", "move-out-of-index"],
    ["struct A { s: &str }", "missing-lifetime-in-type"],
    ["let r = Rc::new(1); thread::spawn(move || drop(r));", "not-send"],
    ["fn f<'a, 'b>(x: &'a u8) -> &'b u8 { x }", "lifetime-too-short"],
  ])("names the cause of an error that only it found: %s", async (source, cause) => {
    expect(causeOf((await alone(source)).problems[0])).toBe(cause);
  });
});
