import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { storedCases } from "../../bench/accuracy/corpora.ts";
import { INTERNAL_FAULT } from "../../src/analyzer/analyze.ts";
import { analyze } from "../../src/analyzer/index.ts";

const cases = ["snippets.jsonl", "forum.jsonl"].flatMap((file) =>
  ["program", "fragment"].flatMap((kind) => storedCases(file, kind)),
);
const tokensOf = (source) => source.match(/\s+|'?\w+|"(?:\\.|[^"\\])*"|::|->|=>|[\s\S]/g) ?? [];

const source = fc.constantFrom(...cases.map((it) => it.source));
const position = fc.nat({ max: 9973 });
const stray = fc.constantFrom(
  ..."{ } ( ) [ ] < > & &mut * ' \" /* // ... .. ; , : :: ! ? | || _ # $ r#\" 'a 'static é 🦀 \0 \r \ud800".split(" "),
  ..."self Self impl dyn fn let mut move async .await return break loop match where for as ref".split(" "),
);

/** A test's own timeout cannot interrupt a synchronous loop, but a script's can. */
const HANG_MS = 30_000;
const analyzeOrTimeOut = (text, options) =>
  runInNewContext("run()", { run: () => analyze(text, options) }, { timeout: HANG_MS });

function spansIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return "start" in value && "end" in value ? [value] : Object.values(value).flatMap(spansIn);
}

function expectSoundAnalysis(text, edition = "2021") {
  const analysis = analyzeOrTimeOut(text, { edition, trace: true });
  const isInside = ({ start, end }) => Number.isInteger(start) && start >= 0 && start <= end && end <= text.length;
  expect(spansIn(analysis).filter((span) => !isInside(span))).toEqual([]);
  // `analyze` turns its own exceptions into gaps, which must not hide them from this test.
  expect(analysis.gaps.filter(({ what }) => what.startsWith(INTERNAL_FAULT))).toEqual([]);
  expect(analysis.verdict === "errors").toBe(analysis.findings.length > 0);
  if (analysis.verdict === "ok") expect([...analysis.gaps, ...analysis.possible]).toEqual([]);
  if (analysis.verdict === "unsure") expect(analysis.gaps.length + analysis.possible.length).toBeGreaterThan(0);
  return analysis;
}

function holdsFor(texts) {
  const property = fc.property(texts, fc.constantFrom("2021", "2024"), (text, edition) => {
    expectSoundAnalysis(text, edition);
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
}

function edited(parts, edits, apply) {
  const result = [...parts];
  for (const [a, b, extra] of edits) apply(result, a % result.length, b % result.length, extra);
  return result;
}

const edits = (extra = fc.constant(null)) =>
  fc.array(fc.tuple(position, position, extra), { minLength: 1, maxLength: 4 });

function swap(parts, a, b) {
  [parts[a], parts[b]] = [parts[b], parts[a]];
}

describe("damaged programs never make the analyzer throw, hang or point outside the text", () => {
  test("cut off at the end", () => {
    holdsFor(fc.tuple(source, position).map(([text, at]) => text.slice(0, at % text.length)));
  });

  test("cut off at the start", () => {
    holdsFor(fc.tuple(source, position).map(([text, at]) => text.slice(at % text.length)));
  });

  test("lines swapped", () => {
    holdsFor(fc.tuple(source, edits()).map(([text, swaps]) => edited(text.split("\n"), swaps, swap).join("\n")));
  });

  test("tokens swapped", () => {
    holdsFor(fc.tuple(source, edits()).map(([text, swaps]) => edited(tokensOf(text), swaps, swap).join("")));
  });

  test("tokens replaced by stray ones", () => {
    const replace = (parts, at, _, token) => parts.splice(at, 1, ` ${token} `);
    holdsFor(fc.tuple(source, edits(stray)).map(([text, all]) => edited(tokensOf(text), all, replace).join("")));
  });

  test("names confused, which keeps the syntax and breaks the types", () => {
    const confuse = (parts, a, b) => {
      const names = parts.flatMap((part, index) => (/^'?[A-Za-z]/.test(part) ? [index] : []));
      parts[names[a % names.length]] = parts[names[b % names.length]];
    };
    holdsFor(fc.tuple(source, edits()).map(([text, all]) => edited(tokensOf(text), all, confuse).join("")));
  });

  test("two programs spliced", () => {
    const splice = ([a, b, end, start]) => a.slice(0, end % a.length) + b.slice(start % b.length);
    holdsFor(fc.tuple(source, source, position, position).map(splice));
  });

  test("noise", () => {
    holdsFor(
      fc.oneof(
        fc.string({ unit: "binary" }),
        fc.array(stray, { maxLength: 60 }).map((all) => all.join(" ")),
      ),
    );
  });
});

const doubling = (step) => Array.from({ length: 40 }, (_, n) => step(n, n + 1)).join("\n");

test.each([
  ["an alias of itself", "type A = Vec<A>; fn f(a: A) { let b = a; }"],
  [
    "imports of each other",
    "mod a { pub use crate::b::*; pub use crate::b::X; } mod b { pub use crate::a::*; pub use crate::a::X; } fn f(x: a::X) {}",
  ],
  ["supertraits of each other", "trait A: B {} trait B: A {} fn f<T: A>(t: T) { t.go(); }"],
  [
    "a type that derefs to itself",
    "struct S; impl std::ops::Deref for S { type Target = S; fn deref(&self) -> &S { self } } fn f(s: S) { s.go(); }",
  ],
  ["a bound that grows", "trait T {} impl<X> T for X where Vec<X>: T {} fn need<X: T>(x: X) {} fn f() { need(1u8); }"],
  [
    "a projection of itself",
    "trait T { type O; } impl T for u8 { type O = <u8 as T>::O; } fn f(x: <u8 as T>::O) { let y = x; }",
  ],
  ["a value that holds itself", "fn f() { let mut v = Vec::new(); v.push(v); }"],
  ["a macro that calls itself twice", "macro_rules! m { ($e:expr) => { m!($e) + m!($e) } } fn f() { m!(1); }"],
  ["deep brackets", `fn f() { ${"(".repeat(5000)} }`],
])("%s ends, and is not called ok", (_, text) => {
  expect(expectSoundAnalysis(text).verdict).not.toBe("ok");
});

test.each([
  ["values that double", `fn f(x0: &u8) { ${doubling((a, b) => `let x${b} = (x${a}, x${a});`)} }`],
  ["aliases that double", `type T0 = u8; ${doubling((a, b) => `type T${b} = (T${a}, T${a});`)} fn f(x: T40) {}`],
  [
    "structs that double",
    `struct S0; ${doubling((a, b) => `struct S${b}(S${a}, S${a});`)} fn f(s: S40) { std::thread::spawn(move || drop(s)); }`,
  ],
  ["a struct that grows", "struct S<T>(T, Option<Box<S<(T, T)>>>); fn f(s: Vec<S<u8>>) { let t = &s; }"],
  ["a long chain of calls", `fn f(s: String) { s${".clone()".repeat(3000)}; }`],
  ["a long chain of adaptors", `fn f(v: Vec<u8>) { v.iter()${".map(|x| x).filter(|_| true)".repeat(40)}.count(); }`],
  ["a long sum", `fn f() -> u8 { 0${" + 0".repeat(5000)} }`],
  ["many alternatives", `fn f(t: (${"u8,".repeat(30)})) { match t { (${"1 | 2,".repeat(30)}) => {} _ => {} } }`],
])("%s ends without a finding", (_, text) => {
  expect(expectSoundAnalysis(text).findings).toEqual([]);
});
