import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { complete } from "../../src/compiler/complete.ts";
import { applyEdits, offsetAfter, offsetBefore } from "../../src/compiler/edits.ts";
import { outline } from "../../src/compiler/outline.ts";

const completed = (source) => complete(source, outline(source), { imports: [], elidingComments: false, probes: [] });

describe("completion", () => {
  it.each([
    "fn main() { let s = \"... } {\"; let c = '{'; /* ... /* } */ */ }",
    "#![allow(unused)]\nuse std::{fmt, io};\npub(crate) struct A;\nconst B: A = A {};\nstatic C: u8 = { 1 };",
    "macro_rules! make { () => { struct A; } }\nmake!();\nunsafe impl Send for A {}",
    'fn f(p: P) { let P { .. } = p; match p { P { .. } => {} } let v = &x[..]; let r = r#"..."#; }',
    "pub const fn f() {}\nasync fn g() {}\nextern crate std as s;\nunion U { a: u8 }",
  ])("leaves a whole program alone: %s", (source) => {
    expect(completed(source).edits).toEqual([]);
  });

  it.each([
    ["fn f() -> u8 { ... }", "fn f() -> u8 { __borrowbot_elided() }"],
    ["fn f() { a(); ... b(); }", "fn f() { a();  b(); }"],
    ["struct S { a: u8, ... }", "struct S { a: u8,  }"],
    ["fn f() { match x { A => 1, ... } }", "A => 1, _ => __borrowbot_elided(), }"],
    ["fn f() { let s = S { a: 1, … }; }", "S { a: 1, ..__borrowbot_elided() }"],
    ["fn f() { if x { g(", "g(\n)}}"],
    ["pub fn len(&self) -> u8 { 1 }", "impl __BorrowbotSelf { pub fn len(&self) -> u8 { 1 } }"],
    ["let x = f().await;", "async fn __borrowbot_snippet() { let x"],
  ])("completes %s", (source, expected) => {
    expect(completed(source).program).toContain(expected);
  });

  it("maps every character that it keeps back to where it was, whatever the text", () => {
    const pieces = fc.constantFrom(
      "fn f(&self)",
      "{",
      "}",
      "(",
      ")",
      "...",
      "let é = 1",
      ";",
      '"',
      "'",
      "/*",
      "\n",
      "#",
      "match x",
      "?",
      "🦀",
      "struct S",
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 25 }), (parts) => {
        const source = parts.join(" ");
        const { program, edits } = completed(source);
        expect(applyEdits(source, edits)).toBe(program);
        for (let offset = 0; offset < source.length; offset++) {
          if (edits.some(({ start, end }) => start <= offset && offset < end)) continue;
          const after = offsetAfter(edits, offset);
          expect(program[after]).toBe(source[offset]);
          expect(offsetBefore(edits, after, "start")).toEqual({ offset, added: false });
        }
      }),
      { seed: 4, numRuns: 150 },
    );
  });
});
