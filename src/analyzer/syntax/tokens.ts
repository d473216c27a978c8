export interface Token {
  text: string;
  start: number;
  end: number;
}

const TOKEN = new RegExp(
  [
    String.raw`\/\/[^\n]*|\/\*`,
    String.raw`[bc]?r(#*)"[^]*?"\1`,
    String.raw`[bc]?"(?:[^"\\]|\\[^])*"`,
    String.raw`b?'(?:[^'\\\n]|\\[^\n][^'\n]{0,8})'`,
    String.raw`\d\w*(?:\.\d\w*)?`,
    String.raw`(?:'|r#)?[\p{L}_][\p{L}\p{N}_]*`,
    String.raw`\.\.[.=]?\.*|=>|->|::|[=!<>+\-*/]=|&&|\|\||\S`,
  ].join("|"),
  "gu",
);

/** Enough of Rust's lexer to match brackets and macro rules. Comments are dropped. */
export function tokenize(text: string, from: number = 0, to: number = text.length): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = from;
  for (let match = TOKEN.exec(text); match && match.index < to; match = TOKEN.exec(text)) {
    const word = match[0];
    if (word === "/*") TOKEN.lastIndex = endOfBlockComment(text, match.index);
    else if (!word.startsWith("//")) tokens.push({ text: word, start: match.index, end: TOKEN.lastIndex });
  }
  return tokens;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export function isCloser(text: string): boolean {
  return text === ")" || text === "]" || text === "}";
}

/** The index after the token, or the whole bracketed group, that starts at `at`. */
export function skipGroup(tokens: readonly Token[], at: number): number {
  let depth = 0;
  let next = at;
  do {
    const text = tokens[next++]?.text ?? "";
    if (CLOSERS.has(text)) depth++;
    else if (isCloser(text)) depth--;
  } while (depth > 0 && next < tokens.length);
  return next;
}

export function endOfBlockComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}
