/** Checks that each Rust example in an answer does what it claims. */

import { Lexer, type MarkedToken, type Token, walkTokens } from "marked";
import type { Edition } from "../analyzer/facts.ts";
import type { Diagnosis } from "../compiler/diagnosis.ts";

export type Diagnose = (source: string, options: { edition: Edition }) => Promise<Diagnosis>;

export interface ExampleReport {
  /** Of the opening fence, from 1, in the body. */
  line: number;
  /** `unchecked`: no engine could confirm or refute the claim. */
  result: "confirmed" | "wrong" | "unchecked";
  /** A predicate, to follow "The example on line 3". */
  remark: string;
}

interface Example {
  line: number;
  source: string;
  edition: Edition;
  /** Null when it claims to compile; otherwise the codes with which it claims to fail, if it names any. */
  fails: string[] | null;
}

const MAX_EXAMPLES = 12;

/** Never rejects. */
export async function checkExamples(body: string, diagnose: Diagnose): Promise<ExampleReport[]> {
  const reports: ExampleReport[] = [];
  // One at a time, so that a long answer does not crowd members' questions out of the queue.
  for (const example of findExamples(body)) {
    const { line, source, edition } = example;
    if (reports.length >= MAX_EXAMPLES) {
      reports.push({
        line,
        result: "unchecked",
        remark: `and any after it were not checked: the limit is ${MAX_EXAMPLES}.`,
      });
      break;
    }
    try {
      reports.push({ line, ...judge(example, await diagnose(source, { edition })) });
    } catch {
      // Going on could hold a worker for its whole time limit once for each example.
      reports.push({ line, result: "unchecked", remark: "and any after it were not checked: the analysis failed." });
      break;
    }
  }
  return reports;
}

export function findExamples(body: string): Example[] {
  const lines = body.split("\n");
  const examples: Example[] = [];
  let next = 0;
  walkTokens(Lexer.lex(body), (anyToken: Token): void => {
    const token = anyToken as MarkedToken;
    if (token.type !== "code" || token.codeBlockStyle === "indented") return;
    const raw = token.raw.trim().split("\n");
    const opening = lines.findIndex((line, index) => index >= next && line.includes(raw[0]?.trim() ?? ""));
    next = opening + raw.length;
    const [language = "", ...tags] = (token.lang ?? "").split(/[\s,]+/);
    const isRust = /^(rust|rs)$/i.test(language) || (language === "" && looksLikeRust(token.text));
    if (!isRust || tags.includes("ignore") || token.text.trim() === "") return;
    const edition = tags.includes("edition2021") ? "2021" : "2024";
    examples.push({ line: opening + 1, source: token.text, edition, fails: claimedFailure(tags, token.text) });
  });
  return examples;
}

/** Slack has no way to name a fence's language. Compiler output quotes Rust, but is no example. */
function looksLikeRust(text: string): boolean {
  return (
    /^[ \t]*(let\s|(pub\s+)?(fn|struct|enum|impl)\b)/m.test(text) && !/^[ \t]*(error(\[E\d+\])?:|--> )/m.test(text)
  );
}

/** By the fence's tags, or by a comment that opens with `error`, a code, or "does not compile". */
function claimedFailure(tags: string[], source: string): string[] | null {
  const tagged = tags.filter((tag) => /^(E\d{4}|error|compile_fail)$/i.test(tag));
  const comments = [...source.matchAll(/\/\/(.*)/g)]
    .map(([, comment = ""]) => comment)
    .filter((comment) =>
      /^\W*(E\d{4}\b|error(\[E\d{4}\]|\s*[:!]|\s+E\d{4}|\s*$)|(does not|doesn.t|won.t|will not|fails to) compile)/i.test(
        comment,
      ),
    );
  const claims = tagged.length > 0 ? tagged : comments;
  return claims.length === 0
    ? null
    : [
        ...new Set(
          claims
            .join(" ")
            .toUpperCase()
            .match(/\bE\d{4}\b/g) ?? [],
        ),
      ];
}

/** The errors that the built-in analyzer looks for. Its silence says nothing of any other. */
const ANALYZED = /^E0(106|373|38[124]|499|50[0-35-9]|51[05]|521|59[467]|621|716)$/;

function judge({ fails }: Example, diagnosis: Diagnosis): Omit<ExampleReport, "line"> {
  const { verdict, engine, completed, problems, otherErrors } = diagnosis;
  const found = [...new Set([...problems, ...otherErrors].map(({ code }) => code ?? "an error that has no code"))];
  const judgeName = engine === "builtin" ? "the built-in analyzer" : "rustc";
  const unchecked = (why: string): Omit<ExampleReport, "line"> => ({
    result: "unchecked",
    remark: `could not be checked: ${why}.`,
  });
  if (verdict === "unsure") return unchecked("it is incomplete, or uses something that the checker does not know");
  if (fails === null) {
    if (verdict === "ok") {
      const compiles = completed ? "compiles, given a `main` and imports." : "compiles.";
      return {
        result: "confirmed",
        remark: engine === "rustc" ? compiles : "has no ownership error (built-in analyzer).",
      };
    }
    const tag = found.find((code) => /^E\d{4}$/.test(code)) ?? "error";
    const remark = `does not compile: ${judgeName} reports ${found.join(" and ")}. If it is meant to fail, tag its fence \`rust,${tag}\`.`;
    return { result: "wrong", remark };
  }
  const missing = fails.filter((code) => !found.includes(code));
  const extra = fails.length === 0 ? [] : found.filter((code) => !fails.includes(code));
  if (verdict === "errors" && missing.length === 0 && extra.length === 0) {
    return { result: "confirmed", remark: `fails with ${found.join(" and ")}, as it says.` };
  }
  if (engine !== "rustc" && (fails.length === 0 || missing.some((code) => !ANALYZED.test(code)))) {
    return unchecked(`only rustc can tell whether it fails${fails.length === 0 ? "" : ` with ${fails.join(" and ")}`}`);
  }
  // The imports that the checker adds can mend the very error, and E0080 may arise only in a full build.
  if (missing.some((code) => code === "E0080" || (completed && !ANALYZED.test(code)))) {
    return unchecked(`the checker cannot always see ${missing.join(" or ")} in an example like this`);
  }
  const claim = fails.length === 0 ? "is said to fail" : `is said to fail with ${fails.join(" and ")}`;
  return { result: "wrong", remark: `${claim}, but ${judgeName} reports ${found.join(" and ") || "no error"}.` };
}
