/**
 * A fixture is Rust with carets in a comment under each expected error: `// ^^^ E0382 moved-into-call`. `error` stands for
 * an error without a code, and `possible` marks one that rests on an assumption. Whole programs are put to rustc too.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { analyze } from "../../src/analyzer/index.ts";
import { LineIndex } from "../../src/analyzer/lines.ts";
import { hasRustc, lacks } from "../support/needs.ts";

const folder = join(import.meta.dirname, "fixtures");
const scratch = mkdtempSync(join(tmpdir(), "borrowbot-fixtures-"));
const withoutRustc = lacks(hasRustc());
afterAll(() => rmSync(scratch, { recursive: true }));

function readFixtures(file) {
  const parts = readFileSync(join(folder, file), "utf8")
    .split(/^\/\/@ /m)
    .slice(1);
  return parts.map((part) => {
    const [name, ...lines] = part.split("\n");
    const code = [];
    const marks = [];
    for (const line of lines) {
      const [, lead, carets, possible = "", error, cause] = /^(\/\/ *)(\^+) (possible )?(\S+) (\S+)$/.exec(line) ?? [];
      if (!carets) code.push(line);
      else
        marks.push({
          line: code.length,
          text: `${code.length}:${lead.length + 1}+${carets.length} ${possible}${error} ${cause}`,
          error,
        });
    }
    return { name, source: code.join("\n"), marks };
  });
}

function marksOf(source, { findings, possible }) {
  const lines = new LineIndex(source);
  return [...findings, ...possible].map(({ span, code, cause, assumptions }) => {
    const { line, column } = lines.position(span.start);
    const length = source.slice(span.start, span.end).split("\n")[0].length;
    return `${line}:${column}+${length} ${assumptions.length > 0 ? "possible " : ""}${code ?? "error"} ${cause}`;
  });
}

function rustcErrors(source) {
  const args = [
    "--edition=2021",
    "--crate-type=lib",
    "--emit=metadata",
    "--error-format=json",
    "-Awarnings",
    "--out-dir",
    scratch,
    "-",
  ];
  return spawnSync("rustc", args, { input: source, encoding: "utf8" })
    .stderr.split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line))
    .filter(({ level, spans }) => level === "error" && spans.length > 0)
    .map(({ code, spans }) => `${spans.find((span) => span.is_primary).line_start} ${code?.code ?? "error"}`);
}

describe.each(readdirSync(folder))("%s", (file) => {
  const areFragments = file === "fragments.rs";
  for (const { name, source, marks } of readFixtures(file)) {
    test(name, () => {
      const analysis = analyze(source, { edition: "2021" });
      expect(marksOf(source, analysis).sort()).toEqual(marks.map((mark) => mark.text).sort());
      if (analysis.findings.length === 0) expect(analysis.verdict).toBe(areFragments ? "unsure" : "ok");
    });
    if (areFragments) continue;
    test.skipIf(withoutRustc)(`${name}, according to rustc`, () => {
      expect(rustcErrors(source).sort()).toEqual(marks.map((mark) => `${mark.line} ${mark.error}`).sort());
    });
  }
});
