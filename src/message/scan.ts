/** Just enough of Rust's lexical grammar to tell code from strings and comments, a line at a time. */

export interface ScanState {
  /** Open brackets of every kind. */
  depth: number;
  deepest: number;
  /** What ends the string that is open: `"`, `"##`, or `”` for one opened with a typographic quote. */
  closer: string | null;
  raw: boolean;
  comments: number;
}

export interface ScannedLine {
  /** The line with the work of autocorrect undone, outside strings and comments. */
  text: string;
  /** `text` with comments and the insides of literals blanked. Of the same length. */
  bare: string;
  state: ScanState;
}

export const START: ScanState = { depth: 0, deepest: 0, closer: null, raw: false, comments: 0 };

const CURLY_QUOTES = "“”„‟＂«»";
const REPAIRS: Record<string, string> = {
  "‘": "'",
  "’": "'",
  "…": "...",
  "–": "-",
  "—": "-",
  "−": "-",
  "→": "->",
  "⇒": "=>",
  "；": ";",
  "：": ":",
  "，": ",",
  "（": "(",
  "）": ")",
  "｛": "{",
  "｝": "}",
  "！": "!",
  // Outside a literal it can only be a Markdown escape, as in `\*x` and `my\_name`.
  "\\": "",
};
const CHARACTER = /['‘’](\\(?:u\{\w{1,8}\}|x\w\w|.)|[^\\'\n])['‘’]/uy;
const RAW_OPENER = /(?<![\w])[bc]?r(#{0,255})"/y;

export function scanLine(line: string, before: ScanState): ScannedLine {
  const state = { ...before };
  let text = "";
  let bare = "";
  const emit = (shown: string, masked: string = " ".repeat(shown.length)): void => {
    text += shown;
    bare += masked;
  };
  for (let at = 0; at < line.length; ) {
    if (state.closer !== null) at += scanString(line, at, state, emit);
    else if (state.comments > 0) at += scanComment(line, at, state, emit);
    else at += scanCode(line, at, state, emit);
  }
  return { text, bare, state };
}

export function scanText(code: string): ScannedLine {
  let state = START;
  const lines = code.split("\n").map((line) => {
    const scanned = scanLine(line, state);
    state = scanned.state;
    return scanned;
  });
  return { text: lines.map((line) => line.text).join("\n"), bare: lines.map((line) => line.bare).join("\n"), state };
}

export function isInLiteralOrComment(state: ScanState): boolean {
  return state.closer !== null || state.comments > 0;
}

type Emit = (shown: string, masked?: string) => void;

/** This and the next two emit one token and return how much of the line it took. */
function scanString(line: string, at: number, state: ScanState, emit: Emit): number {
  const character = line.charAt(at);
  const closer = state.closer ?? '"';
  const isCurly = closer === "”";
  if (isCurly ? `"${CURLY_QUOTES}`.includes(character) : line.startsWith(closer, at) || closesCurly(line, at, state)) {
    const shown = state.raw ? closer : '"';
    state.closer = null;
    emit(shown, '"'.padEnd(shown.length));
    return shown.length;
  }
  const token = character === "\\" && !state.raw ? line.slice(at, at + 2) : character;
  emit(token);
  return token.length;
}

/** Autocorrect may curl only the closing quote, as in `("Dune”);`. */
function closesCurly(line: string, at: number, state: ScanState): boolean {
  return (
    !state.raw && line[at] === "”" && /^[),;.]/.test(line.charAt(at + 1)) && !/["“]/.test(line.slice(at, at + 400))
  );
}

function scanComment(line: string, at: number, state: ScanState, emit: Emit): number {
  const change = line.startsWith("/*", at) ? 1 : line.startsWith("*/", at) ? -1 : 0;
  const length = change === 0 ? 1 : 2;
  state.comments += change;
  emit(line.slice(at, at + length));
  return length;
}

/** Characters that open nothing and need no repair. `b`, `c` and `r` may begin a raw string only before these. */
const PLAIN_RUN = /(?:[ad-qs-zA-Z0-9_ .,;:=<>&!+-]|[bcr](?![r#"]))+/y;

function scanCode(line: string, at: number, state: ScanState, emit: Emit): number {
  const run = matchAt(PLAIN_RUN, line, at)?.[0];
  if (run) {
    emit(run, run);
    return run.length;
  }
  const character = line.charAt(at);
  if (line.startsWith("/*", at)) return scanComment(line, at, state, emit);
  if (line.startsWith("//", at)) {
    emit(line.slice(at));
    return line.length - at;
  }
  const raw = "bcr".includes(character) ? matchAt(RAW_OPENER, line, at) : null;
  if (raw) {
    Object.assign(state, { closer: `"${raw[1]}`, raw: true });
    emit(raw[0], '"'.padEnd(raw[0].length));
    return raw[0].length;
  }
  if (character === '"' || CURLY_QUOTES.includes(character)) {
    Object.assign(state, { closer: character === '"' ? '"' : "”", raw: false });
    emit('"', '"');
    return 1;
  }
  const literal = "'‘’".includes(character) ? matchAt(CHARACTER, line, at) : null;
  if (literal) {
    emit(`'${literal[1]}'`, `'${" ".repeat(literal[0].length - 2)}'`);
    return literal[0].length;
  }
  const repaired = REPAIRS[character] ?? character;
  if (/^[([{]$/.test(repaired)) state.deepest = Math.max(state.deepest, ++state.depth);
  else if (/^[)\]}]$/.test(repaired)) state.depth = Math.max(0, state.depth - 1);
  emit(repaired, repaired);
  return 1;
}

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}
