/**
 * Scraped pages run threads together, some of them about other languages and in the same vocabulary. Nothing may mark
 * where one ends, so each line is weighed for the language that it shows, and the cheapest division of the file into
 * Rust and foreign stretches is taken: a change costs little where a thread may start, and much elsewhere. A C header
 * quoted in a Rust thread is therefore kept, and the prose around a Go program goes with it.
 */
import type { Line } from "./lines.ts";

const RUST =
  /\b[Rr]ust(c|up)?\b|\bcargo\b|\bfn \w+|\blet (mut|ref)\b|&mut\b|&self\b|&str\b|'static\b|\bimpl\b|\b(Vec|Box|Option|Result|Rc|Arc|RefCell|Mutex)(<|::)|\b(println|vec|assert_eq|format)!|#\[derive|\bE0\d{3}\b|\b[iu](8|32|64|size)\b|\.unwrap\(\)|\bborrow(ed|ing|s| checker)?\b|\blet \w+(: .+)? = .*;/;

const FOREIGN_CODE =
  /\bfunc\b.*[({]|\w :?= (range|make\(|append\()|\w := |^package \w+$|^import ["(]|\bfmt\.[A-Z]|^type \w+ (struct|interface)\b|\bnil\b|\binterface\{\}|^\s*def \w+.*:$|^from \w+ import|^>>> |\bfun \w+\(|^\s*(val|var) \w+|\bSystem\.out|\bpublic (static|class|void)\b|\bconsole\.log|\bfunction\b ?\w*\(|#include\b|^\s*(void|int|char|size_t)\b[ *]+\w+ ?[(=;]|\bstd::(cout|vector|unique_ptr)/;

const FOREIGN_NAME =
  /\b([Gg]olang|[Pp]ython|[Kk]otlin|Java(Script)?|TypeScript|Ruby|PHP|Haskell|Scala|Swift|Frama-C|[Gg]oroutines?)\b|(?<=[a-z,] )Go\b|\b(in|learning) (go|D)\b(?! to)|\bGo (is|has|does|doesn't)\b/;

const OPENING =
  /^(hi\b|hello\b|(i['’]m|i am|i['’]ve been|i was|i have been) (\w+ing|new|a |still|confused|not sure)|i(['’]ve| have| got| just| often| want| need| cannot| can't| wrote| recently)\b|(how|why|what|when|is|can|does|are|should)\b.*\?$)/i;

const CHANGE_AT_TITLE = 2.5;
const CHANGE_AT_OPENING = 3;
const CHANGE_IN_PROSE = 4.5;
const CHANGE_IN_CODE = 7;
/** A community's pages are about Rust until they show otherwise. */
const FOREIGN_FROM_START = 2;
const FOREIGN_LINE = 0.01;

/** Whether the line reads like the first of a question. Answers often begin in the same way. */
export function mayOpenThread(line: Line): boolean {
  return line.kind === "prose" && OPENING.test(line.text.trim());
}

/** For each line, whether it belongs to a thread about another language. */
export function findForeignLines(lines: readonly Line[]): boolean[] {
  let rust = 0;
  let foreign = FOREIGN_FROM_START;
  const changes = lines.map((line, at) => {
    const change = changeCost(line, lines[at - 1]);
    const step = { toRust: foreign + change < rust, toForeign: rust + change < foreign };
    const showsRust = RUST.test(line.text);
    const against = showsRust ? 0 : foreignEvidence(line);
    [rust, foreign] = [
      Math.min(rust, foreign + change) + against,
      Math.min(foreign, rust + change) + (showsRust ? 3 : FOREIGN_LINE),
    ];
    return step;
  });
  let isForeign = foreign < rust;
  return changes
    .reverse()
    .map((step) => {
      const here = isForeign;
      if (isForeign ? step.toForeign : step.toRust) isForeign = !isForeign;
      return here;
    })
    .reverse();
}

function changeCost(line: Line, previous: Line | undefined): number {
  if (line.kind === "heading" || previous?.kind === "break") return CHANGE_AT_TITLE;
  if (mayOpenThread(line)) return CHANGE_AT_OPENING;
  return line.kind === "code" ? CHANGE_IN_CODE : CHANGE_IN_PROSE;
}

function foreignEvidence(line: Line): number {
  if (FOREIGN_NAME.test(line.text)) return line.kind === "heading" ? 6 : 2;
  return FOREIGN_CODE.test(line.text) ? 1.5 : 0;
}
