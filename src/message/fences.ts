/** Splits a message at its code fences, however they were typed. */

import { isLanguageTag } from "./language.ts";

export interface Region {
  /** `inline` is code quoted within a sentence: an example by itself, never a part of a longer program. */
  kind: "prose" | "fenced" | "inline";
  /** The fence's info string in lower case, such as `rust,edition2021`; empty without one. */
  tag: string;
  text: string;
}

const OPENER = /`+|(?<=^|\s)['´‘’]{3}|^(?:~{3,}|"{3})(?=\w*$)|\[code\]|<pre><code>|<code>|<pre>/gm;
const TAG_CLOSERS: Record<string, RegExp> = {
  "[code]": /\[\/code\]/g,
  "<code>": /<\/code>/g,
  "<pre>": /<\/pre>/g,
  "<pre><code>": /<\/code><\/pre>/g,
};
const LOOK_BACK = 400;

export function splitFences(message: string): Region[] {
  // Some people put each line of a program between backticks of its own.
  const text = message.replace(/^( *)`([^`\n]*[;{}(,] *)` *$/gm, "$1$2");
  const regions: Region[] = [];
  const opener = new RegExp(OPENER);
  let proseStart = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (isInsideCode(text, match.index)) continue;
    const mark = match[0];
    const start = match.index + mark.length;
    const block = /^``?$/.test(mark) ? readSpan(text, start, mark) : readBlock(text, start, mark);
    opener.lastIndex = block.end;
    if (block.region === null) continue;
    regions.push({ kind: "prose", tag: "", text: text.slice(proseStart, match.index) }, block.region);
    proseStart = block.end;
  }
  regions.push({ kind: "prose", tag: "", text: text.slice(proseStart) });
  return regions.filter((region) => region.text.trim() !== "");
}

interface Block {
  region: Region | null;
  end: number;
}

function readBlock(text: string, start: number, mark: string): Block {
  const closer = new RegExp(TAG_CLOSERS[mark] ?? closerOf(mark));
  closer.lastIndex = start;
  let match = closer.exec(text);
  while (match && !closes(text, match, start)) match = closer.exec(text);
  // A fence that was never closed, or closed with too few marks, runs to the end.
  if (!match) return { region: tagged(text.slice(start).replace(/(?<=[\n;}])(?:``?|''')$/, "")), end: text.length };
  const after = match.index + match[0].length;
  const opensNext = /^(?:rust|rs)\n/.test(text.slice(after, after + 5));
  return { region: tagged(text.slice(start, match.index)), end: opensNext ? match.index : after };
}

function closerOf(mark: string): RegExp {
  if (mark.startsWith("`")) return /`{3,}/g;
  if (mark.startsWith("~")) return /^~{3,}$/gm;
  return mark.startsWith('"') ? /^"{3}$/gm : /['´‘’`]{3}/g;
}

/** A doc comment's own fence, or one in a string, does not end the block. One that ends a line of code does. */
function closes(text: string, match: RegExpExecArray, start: number): boolean {
  const before = lineBefore(text, match.index, start);
  if (/^\s*\/\/[/!]/.test(before)) return false;
  const after = match.index + match[0].length;
  return !(isInString(before) && /^[^\n]*"/.test(text.slice(after, after + LOOK_BACK)));
}

/** Backticks in an unfenced comment, string or compiler label are not markup. */
function isInsideCode(text: string, at: number): boolean {
  const before = lineBefore(text, at, 0);
  return /(?:^|\s)\/\/|^\s*\d*\s*\| /.test(before) || (/[=(]\s*"/.test(before) && isInString(before));
}

function isInString(before: string): boolean {
  return before.replace(/\\.|'"'/g, "").split('"').length % 2 === 0;
}

function lineBefore(text: string, at: number, from: number): string {
  const near = text.slice(Math.max(from, at - LOOK_BACK), at);
  return near.slice(near.lastIndexOf("\n") + 1);
}

/** One or two backticks mostly quote a name, which stays in its sentence. */
function readSpan(text: string, start: number, mark: string): Block {
  const isApostrophe = /\w/.test(text[start - mark.length - 1] ?? "");
  const close = isApostrophe ? -1 : text.indexOf(mark, start);
  if (close === -1) return { region: null, end: start };
  const body = text.slice(start, close);
  let end = close + mark.length;
  while (text[end] === "`") end++;
  const statements = body.match(/;|\bfn \w+/g)?.length ?? 0;
  if (body.includes("\n") && statements > 0) return { region: tagged(body), end };
  if (statements < 2 && !/\bfn \w+[^{]{0,300}\{/.test(body)) return { region: null, end };
  return { region: { ...tagged(body), kind: "inline" }, end };
}

function tagged(body: string): Region {
  const ownLine = /^ ?\{?\.?([\w+#.,=-]{1,60})\}?(?:[ :][\w./="-]{1,60})? *\n/.exec(body);
  // Slack's composer has no tags, so people type one as the block's first line; others run it into the code.
  const match = ownLine ?? /^\s{0,4}(rust|rs)(?: *\n| +|(?=fn |use |let |struct |#\[))/i.exec(body);
  const tag = match?.[1]?.toLowerCase() ?? "";
  const isTag = match !== null && (isLanguageTag(tag) || /^[a-z]+\n$/.test(match[0]));
  const text = isTag ? body.slice(match[0].length) : body.replace(/^ *\n/, "");
  const isQuoted = text.split("\n").every((line) => /^>+(?: |$)|^$/.test(line));
  return { kind: "fenced", tag: isTag ? tag : "", text: isQuoted ? text.replace(/^>+ ?/gm, "") : text };
}
