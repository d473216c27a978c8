import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { type Program, withoutRepeats } from "./case.ts";
import { Unavailable } from "./toolchain.ts";

/** The code in the forum pages beside the project, which are plain text without fences or indentation. */
export function documentPrograms(): Program[] {
  const folder = packagePath("..", "shared", "documents");
  if (!existsSync(folder)) throw new Unavailable("../shared/documents is absent");
  const programs = readdirSync(folder)
    .sort()
    .flatMap((file) =>
      codeRuns(readFileSync(join(folder, file), "utf8")).map(
        ({ line, source }): Program => ({ id: `${file.slice(0, 3)}-${line}`, source, edition: "2021" }),
      ),
    );
  return withoutRepeats(programs);
}

const ITEM_START =
  /^(pub|fn|async fn|unsafe (fn|impl)|struct|enum|impl|trait|mod|extern)\b|^(use|type|const|static) .*[;{]/;
const STATEMENT_START = /^(let |for \S+ in |while |if |match |loop |[\w.:*]+!?(\(| [-+]?= ))/;
const ATTACHED = /^(#!?\[|\/\/|where\b|\{|macro_rules!|$)/;
const LONGEST_RUN = 250;

/** Each stretch of lines that begins like Rust and whose brackets close. Bare statements are put into a function. */
export function codeRuns(text: string): { line: number; source: string }[] {
  const lines = text.split("\n").map((line) => line.trim());
  const runs: { line: number; source: string }[] = [];
  for (let start = 0; start < lines.length; start++) {
    const { end, hasStatements } = runFrom(lines, start);
    if (end - start < 2) continue;
    const code = `${lines.slice(start, end).join("\n")}\n`;
    runs.push({ line: start + 1, source: hasStatements ? `fn statements() {\n${code}}\n` : code });
    start = end - 1;
  }
  return runs;
}

function runFrom(lines: string[], start: number): { end: number; hasStatements: boolean } {
  const run = { end: start, hasStatements: false };
  let depth = 0;
  let inStatement = false;
  for (const [offset, line] of lines.slice(start, start + LONGEST_RUN).entries()) {
    const code = line.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])'|\/\/.*/g, "").trim();
    if (depth === 0 && !ITEM_START.test(line) && !ATTACHED.test(line)) {
      if (!STATEMENT_START.test(line) || !/[;{(]$/.test(code)) break;
      inStatement = true;
    }
    depth += (code.match(/[{([]/g)?.length ?? 0) - (code.match(/[})\]]/g)?.length ?? 0);
    if (depth < 0) break;
    if (depth === 0 && /[;}]$/.test(code)) Object.assign(run, { end: start + offset + 1, hasStatements: inStatement });
  }
  return run;
}
