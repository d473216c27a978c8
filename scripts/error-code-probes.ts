/**
 * Programs that stand in for the error index's example of a retired code, where it has none or where its example fails
 * today for an unrelated reason. An empty list means that nothing is claimed about the code's successor.
 */
export const RETIRED_PROBES: Record<string, string[]> = {
  E0002: ["fn f(x: Option<u8>) { match x {} }"],
  E0110: ["type Age = u8<'static>;"],
  E0132: ["#[start] fn begin<T>() {}"],
  E0138: ["#[start] fn a() {} #[start] fn b() {}"],
  E0165: ["fn f() { while let (a, b) = (1, 2) { if a < b { break; } } }"],
  E0211: ["fn f(x: u8) { match x { 0u8..=9i8 => (), _ => () } }"],
  E0230: [],
  E0253: ["trait Shape { type Unit; } use Shape::Unit;"],
  E0386: ["fn f(n: &mut u8) { let boxed = Box::new(n); **boxed = 1; }"],
  E0388: ["static LIMIT: u8 = 1; fn f() { LIMIT = 2; }"],
  E0412: ["fn f(x: Missing) {}"],
  E0430: ["use std::fmt::{self, self};"],
  E0457: ["#![feature(plugin)]"],
  E0466: ["#[macro_use(a(b))] extern crate core as other;"],
  E0523: [],
  E0536: ["#[cfg(not())] fn f() {}"],
  E0632: ['fn f<T>(a: T, b: impl Sized) {} fn g() { f::<u8>(1, "b"); }'],
  E0647: ["#[start] fn begin() where u8: Copy {}"],
  E0661: ['fn f() { llvm_asm!("nop"); }'],
  E0744: ["const N: u8 = { async { 1 }.await };"],
  E0759: [
    "fn f(text: &str) { std::thread::spawn(move || text.len()); }",
    "fn f(n: &u8) -> Box<dyn std::fmt::Debug> { Box::new(n) }",
    "fn f(v: &[u8]) -> impl Iterator<Item = u8> { v.iter().copied() }",
  ],
  E0788: ["#![feature(coverage_attribute)] #[coverage(off)] struct Plain;"],
  E0796: ["#![deny(static_mut_refs)] static mut N: u8 = 0; fn f() -> &'static u8 { unsafe { &N } }"],
};

/** Codes that still exist, but no longer for the mistake that older pages show them for: a program with that mistake. */
export const NARROWED_PROBES: Record<string, string[]> = {
  E0623: ["fn f(list: &mut Vec<&str>, word: &str) { list.push(word); }"],
};

/** Common mistakes whose wording the error index's examples do not bring out. */
export const MESSAGE_PROBES: string[] = [
  "fn f(x: u8) { let y: String = x; }",
  'fn f(x: Vec<u8>) { println!("{}", x); }',
  'struct A; fn f(x: A) { println!("{:?}", x); }',
  "fn f(x: u8) { x + 1.0; }",
  "fn f(x: u8) { x == 1u16; x == &1u8; }",
  "fn f(x: u8) { for _ in x {} }",
  "fn f(x: &str) { let _ = x[0]; }",
  "fn f(x: &str) { let y = *x; }",
  "fn f(x: Option<u8>) { x?; }",
  "fn f(x: u8) -> Option<u8> { x?; None }",
  "fn f(x: Result<u8, u8>) -> Result<u8, String> { Ok(x?) }",
  "fn f(x: Vec<u8>) { let y: String = x.iter().collect(); }",
  "fn f(x: std::rc::Rc<u8>) { std::thread::spawn(move || x); }",
  "fn f(x: &'static std::cell::Cell<u8>) { std::thread::spawn(move || x.get()); }",
  "async fn f(x: u8) { x.await; }",
  'fn f(x: bool) { let y = if x { 1 } else { "" }; }',
  'fn f(x: bool) { let y = match x { true => 1, false => "" }; }',
  "fn f() { missing(); }",
  "fn f() { missing; }",
  "fn f() { HashMap::new(); }",
  "fn f() { missing::item(); }",
  "fn f(x: u8) { x.missing(); }",
  "fn f() { String::missing(); }",
  "struct A; fn f(x: Vec<A>) { x.clone(); }",
  "fn g(a: u8) {} fn f() { g(); }",
  "fn f(mut x: Vec<u8>) { x.push(); }",
];
