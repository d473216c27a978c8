import { expect, test } from "vitest";
import { storedCases } from "../../bench/accuracy/corpora.ts";
import { analyze } from "../../src/analyzer/index.ts";
import { LineIndex } from "../../src/analyzer/lines.ts";

function judged(file, kind) {
  return storedCases(file, kind).map(({ id, source, edition, errors }) => {
    const { verdict, findings } = analyze(source, { edition });
    const lines = new LineIndex(source);
    const isFound = (error) =>
      findings.some(({ code, span }) => code === error.code && lines.line(span.start) === error.line);
    return { id, verdict, isValid: errors.length === 0, allFound: errors.every(isFound) };
  });
}

test.each([
  ["snippets.jsonl", "program", 1],
  ["snippets.jsonl", "fragment", 0.9],
  ["forum.jsonl", "program", 0.95],
  ["forum.jsonl", "fragment", 0.9],
])("%s, %ss", (file, kind, leastFound) => {
  const cases = judged(file, kind);
  const broken = cases.filter((each) => !each.isValid);
  expect(cases.filter((each) => each.isValid && each.verdict === "errors")).toEqual([]);
  expect(broken.filter((each) => each.verdict === "ok")).toEqual([]);
  expect(broken.filter((each) => each.allFound).length / broken.length).toBeGreaterThanOrEqual(leastFound);
});
