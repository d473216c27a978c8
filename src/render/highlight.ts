export interface Token {
  kind: "keyword" | "string" | "comment" | "number" | "macro" | "type" | "lifetime";
  start: number;
  end: number;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  (
    "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move " +
    "mut pub ref return self static struct super trait true type unsafe use where while"
  ).split(" "),
);

const TOKEN =
  /(?<comment>\/\/.*|\/\*[\s\S]*?(?:\*\/|$))|(?<string>b?r(?<hashes>#*)"[\s\S]*?(?:"\k<hashes>|$)|b?"(?:\\[\s\S]|[^"\\])*"?|b?'(?:\\.[^'\n]{0,8}|[^'\\\n])')|(?<lifetime>'\w+)|(?<number>\d\w*(?:\.\d\w*)?)|(?<word>[\p{L}_][\p{L}\p{N}_]*(?:!(?!=))?)/gu;

/** The parts of Rust text that get a colour. It is lexical only, so it also works on one line of a broken paste. */
export function highlight(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const kind = kindOf(match.groups ?? {});
    if (kind !== null) tokens.push({ kind, start: match.index, end: match.index + match[0].length });
  }
  return tokens;
}

function kindOf(groups: Record<string, string | undefined>): Token["kind"] | null {
  const { word } = groups;
  if (word === undefined) {
    return (["comment", "string", "lifetime", "number"] as const).find((kind) => groups[kind] !== undefined) ?? null;
  }
  if (word.endsWith("!")) return "macro";
  if (KEYWORDS.has(word)) return "keyword";
  return /^\p{Lu}/u.test(word) ? "type" : null;
}
