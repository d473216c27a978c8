/** Decides which pieces of code are parts of one program and which are versions of it. */

import type { Snippet } from "./request.ts";
import { scanText } from "./scan.ts";

export interface Piece {
  text: string;
  /** Null without a gutter. */
  firstLine: number | null;
  /** An example within a sentence. */
  inline: boolean;
  /** The prose since the previous piece. */
  introduction: string;
}

interface Part extends Piece {
  /** What it declares at its top level: `item:main`, `let:name`, `impl Shelf:add`. */
  names: Set<string>;
  words: Set<string>;
  hasStatements: boolean;
  isOpen: boolean;
}

/** Two alternatives joined into one program would show a use after a move that nobody wrote. */
const ALTERNATIVE =
  /\b(?:or|instead|vs|versus|whereas|while this|but (?:this|if|not|when)|tried|try|change[ds]?|replac\w+|works?|compiles?|also|either|compared?|unlike|should|fine|ok|okay|(?:what|how) (?:about|if)|alternative\w*|version|fix\w*)\b/i;
const CONTINUATION = /\b(?:then|later|after\w*|next|followed|below|further|continu\w+|rest|and)\b/i;
const MAX_GAP = 2000;
const MAX_PIECES = 40;

export function assemblePrograms(pieces: Piece[]): Snippet[] {
  const parts = pieces.slice(0, MAX_PIECES).map(describe);
  const programs: Part[][] = [];
  for (const part of parts) {
    const current = programs.findLast((program) => !program[0]?.inline);
    if (current && continues(current, part)) current.push(part);
    else programs.push([part]);
  }
  const snippets = programs.map((program) => join([...program, ...borrowedDefinitions(program, parts)]));
  return snippets.filter((snippet, at) => snippets.findIndex((other) => other.code === snippet.code) === at);
}

function continues(program: Part[], part: Part): boolean {
  if (part.inline || program.some((earlier) => clash(earlier, part))) return false;
  if (program.at(-1)?.isOpen && !ALTERNATIVE.test(part.introduction)) return true;
  const hasMain = (each: Part): boolean => each.names.has("item:main");
  if (part.hasStatements ? program.some(hasMain) : hasMain(part) && program.some((each) => each.hasStatements)) {
    return false;
  }
  if (!part.hasStatements || !program.some((each) => each.hasStatements)) return true;
  const between = part.introduction.trim();
  if (ALTERNATIVE.test(between) || program.some((earlier) => rewrites(part, earlier))) return false;
  const usesEarlier = program.some(({ names }) => [...part.words].some((word) => names.has(`let:${word}`)));
  return between === "" || CONTINUATION.test(between) || usesEarlier;
}

/** Whether it repeats one of the earlier statements with a borrow or a clone added or taken away. */
function rewrites(part: Part, earlier: Part): boolean {
  const linesOf = ({ text }: Part): string[] => text.split("\n").map((line) => line.trim());
  const core = (line: string): string => line.replace(/&(?:mut )?|\.(?:clone|iter|iter_mut|as_ref|to_owned)\(\)/g, "");
  const before = new Map(linesOf(earlier).map((line) => [core(line), line]));
  return linesOf(part).some((line) => (before.get(core(line)) ?? line) !== line);
}

function clash(one: Part, other: Part): boolean {
  return one.text === other.text || [...one.names].some((name) => other.names.has(name));
}

/** Versions of a function share the definitions pasted once. They go last, so that the version keeps its lines. */
function borrowedDefinitions(program: Part[], all: Part[]): Part[] {
  const borrowed: Part[] = [];
  for (const part of all.slice(0, all.indexOf(program[0] as Part)).reverse()) {
    const members = [...program, ...borrowed];
    if (part.hasStatements || part.isOpen || members.some((member) => member.isOpen || clash(member, part))) continue;
    const defined = [...part.names].flatMap((name) => name.split(/\W/).slice(1));
    if (defined.some((name) => members.some((member) => member.words.has(name)))) borrowed.push(part);
  }
  return borrowed.map((part) => ({ ...part, firstLine: null }));
}

function join(parts: Part[]): Snippet {
  // Items may stand in any order, so the numbered piece can come first and keep the asker's numbers.
  const canReorder = parts.every((part) => !part.isOpen && (part.firstLine !== null || !part.hasStatements));
  const ordered = canReorder
    ? parts.toSorted((a, b) => Number(a.firstLine === null) - Number(b.firstLine === null))
    : parts;
  const firstLine = ordered[0]?.firstLine ?? 1;
  let code = "";
  for (const part of ordered) {
    const gap = (part.firstLine ?? 0) - (firstLine + code.split("\n").length - 1);
    if (code !== "") code += "\n".repeat(gap > 0 && gap <= MAX_GAP ? gap : 2);
    code += part.text;
  }
  return { code: `${code}\n`, firstLine };
}

const ITEM =
  /^(?:pub\b|use |mod |fn |struct |enum |union |trait |impl\b|type |const |static |extern |async fn|unsafe (?:fn|impl|trait)|macro_rules|thread_local|lazy_static|#!?\[|\.\.\.$)/;

function describe(piece: Piece): Part {
  const { bare, state } = scanText(piece.text);
  const names = new Set<string>();
  let hasStatements = false;
  let depth = 0;
  let owner = "";
  for (const [, clause = "", end] of bare.matchAll(/([^{};]*)([{};]|$)/g)) {
    const head = clause.trim().replace(/^\.\.\.\s*/, "");
    const item = /\b(?:fn|struct|enum|union|trait|type) +(\w+)/.exec(head)?.[1];
    if (depth === 0 && head !== "") {
      const variable = /^let +(?:mut +)?(\w+)/.exec(head)?.[1];
      // What follows the `;` of an array type is the rest of a signature.
      if (!ITEM.test(head) && !/^\w+\]/.test(head)) hasStatements = true;
      if (item) names.add(`item:${item}`);
      else if (variable) names.add(`let:${variable}`);
      owner = /\bimpl\b.*/s.exec(head)?.[0].replace(/\s+/g, " ") ?? "";
    } else if (depth === 1 && item && owner !== "") names.add(`${owner}:${item}`);
    depth = Math.max(0, depth + (end === "{" ? 1 : end === "}" ? -1 : 0));
  }
  return { ...piece, names, words: new Set(bare.match(/\w+/g)), hasStatements, isOpen: state.depth > 0 };
}
