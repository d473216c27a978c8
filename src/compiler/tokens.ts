/** A lexer that is just enough to find brackets, names and elisions in text that may not parse. */
import type { Span } from "../analyzer/facts.ts";
import { CLOSERS, endOfBlockComment } from "../analyzer/syntax/tokens.ts";

export interface Token extends Span {
  kind: "word" | "lifetime" | "literal" | "comment" | "punctuation";
  text: string;
}

/** Tried in order. Every pattern runs in linear time, and an unclosed literal takes the rest of the text. */
const PATTERNS: [Token["kind"] | "space", RegExp][] = [
  ["space", /\s+/y],
  ["comment", /\/\/[^\n]*/y],
  ["literal", /[bc]?r(#*)"[\s\S]*?(?:"\1|$)|[bc]?"(?:[^"\\]|\\[\s\S])*"?|b?'(?:[^'\\\n]|\\.[^'\n]{0,8})'/uy],
  ["literal", /\d\w*(?:\.\d\w*)?/y],
  ["lifetime", /'[\p{L}_][\p{L}\p{N}_]*/uy],
  ["word", /(?:r#)?[\p{L}_][\p{L}\p{N}_]*/uy],
  ["punctuation", /\.{3,}|\.\.=|\.\.|::|->|=>|[\s\S]/uy],
];

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; ) {
    const [kind, end] = text.startsWith("/*", start)
      ? (["comment", endOfBlockComment(text, start)] as const)
      : next(text, start);
    if (kind !== "space") tokens.push({ kind, start, end, text: text.slice(start, end) });
    start = end;
  }
  return tokens;
}

export function codeTokens(text: string): Token[] {
  return tokenize(text).filter((token): boolean => token.kind !== "comment");
}

function next(text: string, start: number): [Token["kind"] | "space", number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return [kind, pattern.lastIndex];
  }
  return ["punctuation", start + 1];
}

export { CLOSERS };

export interface Brackets {
  /** From an opening token's index to its closing token's; `tokens.length` where it is never closed. */
  closer: Map<number, number>;
  /** For each token, the index of the bracket that it stands in, or -1. */
  parent: number[];
  /** Indexes of closing brackets that open nothing. */
  strays: number[];
  /** Indexes of brackets still open at the end, outermost first. */
  unclosed: number[];
}

export function matchBrackets(tokens: Token[]): Brackets {
  const brackets: Brackets = { closer: new Map(), parent: [], strays: [], unclosed: [] };
  const open = brackets.unclosed;
  tokens.forEach((token, index): void => {
    const top = open.at(-1) ?? -1;
    brackets.parent.push(top);
    if (CLOSERS.has(token.text)) {
      open.push(index);
      brackets.closer.set(index, tokens.length);
    } else if (token.text === CLOSERS.get(tokens[top]?.text ?? "")) {
      brackets.closer.set(top, index);
      open.pop();
    } else if (top === -1 && token.text === "}") {
      brackets.strays.push(index);
    }
  });
  return brackets;
}
