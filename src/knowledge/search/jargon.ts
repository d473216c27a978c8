import { type Token, termsOf, tokenize } from "./tokens.ts";

/**
 * Ranking rewards rare words, but it is the words that all articles use that show a question to be ours. These are
 * seldom said outside Rust, or outside talk about a program's values.
 */
const RUST_WORDS = `vec &mut &self &str & 'static 'a *mut *const mut fn impl dyn struct enum trait closure lifetime rc arc
  refcell mutex rwlock hashmap option unwrap unsafe slice tuple println ownership immutable mutable mutate deref iterator
  iter i32 u8 u32 usize f64 heap pointer destructor memcpy ffi`;

/** These have a life elsewhere too. */
const PROGRAMMING_WORDS = `borrow move clone copy reference ref value variable function method field return pass call
  argument parameter compile compiler thread spawn string vector array element buffer memory stack box drop own static
  global lock loop push assign let self type lambda allocate`;

/** Tools, crates and trades that no article is about, though one may mention them. */
const OTHER_SUBJECTS = `cargo toml rustup rustfmt clippy rustdoc analyzer install publish dependency workspace linker
  editor ide vscode vim intellij plugin debugger serde json yaml csv regex clap axum actix reqwest diesel sqlx bevy tauri
  egui gui wasm react css html npm git github docker kubernetes aws linux ubuntu macos database postgres sql bash tutorial course
  learn career salary meetup conference laptop`;

/** A question of these alone says nothing. */
const VAGUE_WORDS = "error work code problem question issue wrong bug broken stuck compile";

export function isVague(tokens: readonly Token[]): boolean {
  const vague = termsOf(tokenize(VAGUE_WORDS));
  return termsOf(tokens).every((term) => vague.includes(term));
}

let weights: Map<string, number> | undefined;

/**
 * How plainly the words are about Rust's values: 1 for each of Rust's own words, less for a programmer's, and a loss for
 * each that names another subject.
 */
export function jargonWeight(tokens: readonly Token[]): number {
  const weigh = (words: string, weight: number): [string, number][] =>
    tokenize(words).map(({ term }) => [term, weight]);
  weights ??= new Map([...weigh(PROGRAMMING_WORDS, 0.5), ...weigh(RUST_WORDS, 1), ...weigh(OTHER_SUBJECTS, -1.25)]);
  let total = 0;
  for (const term of new Set(termsOf(tokens))) total += weights.get(term) ?? 0;
  return total;
}

/** Syntax that a learner shows because they do not know its name. */
const SYNTAX_NAMES: [RegExp, string][] = [
  [/\w\[\w+\]/, "index"],
  [/\b(\w+)\[\w+\].*\b\1\[\w+\]/, "elements"],
  [/&(mut )?\*\w/, "reborrow"],
  [/(^|[\s(=])\*(?!mut\b|const\b)\w|\s\*\s+(?![\d(])/, "dereference"],
  [/\|[&\w, ]*\|/, "closure"],
  [/\bas [iuf](\d+|size)\b/, "cast"],
  [/(^|\s)!(\s|$)/, "macro"],
  [/(=\s?|\s)"[^"{]{1,16}"/, "literal"],
  [/\{:p\}|\b0x[\da-f]{4}/, "address"],
  [/\bself\.\w+\b(?!\()/, "field"],
  [/\.\w+\(/, "method"],
  [/\blet &|\|&/, "pattern"],
  [/\b\d+ ?[kmg]b\b|\d{5}/i, "large"],
  [/\[\w+; ?\w+\]/, "array"],
];

export function syntaxTerms(question: string): string[] {
  return SYNTAX_NAMES.flatMap(([pattern, name]) => (pattern.test(question) ? termsOf(tokenize(name)) : []));
}
