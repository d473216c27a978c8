import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { z } from "zod";
import type { SearchResult } from "../../src/knowledge/index.ts";
import { packagePath } from "../../src/package-root.ts";

export interface Question {
  question: string;
  /** The threads that answer it; none when it is off topic. */
  threads: string[];
  /** Weights, synonyms and aliases may be changed only on the evidence of the other half. */
  heldOut: boolean;
}

export const DOCUMENTS = packagePath("..", "shared", "documents");
const THREADS = packagePath("..", "shared", "cases", "threads.json");

const range = z.object({ file: z.string(), start: z.int(), end: z.int() });
const threadList = z.array(range.extend({ id: z.string(), repeats: z.array(range).default([]) }));
const readJson = (path: string): unknown => JSON.parse(readFileSync(path, "utf8"));

/** The odd lines of a file are for tuning and the even lines are held out. */
export function readQuestions(name: string): Question[] {
  const row = z.object({ question: z.string(), threads: z.array(z.string()) });
  return readFileSync(packagePath("bench", "search", name), "utf8")
    .trim()
    .split("\n")
    .map((line, at) => ({ ...row.parse(JSON.parse(line)), heldOut: at % 2 === 1 }));
}

export const hasDocuments = (): boolean => existsSync(DOCUMENTS) && existsSync(THREADS);

/** For each thread, the articles that teach its lesson. Model-labelled. */
export const THREAD_ARTICLES: Record<string, string[]> = z
  .record(z.string(), z.array(z.string()))
  .parse(readJson(packagePath("bench", "search", "thread-articles.json")));

/** For scoring only: nothing that is indexed knows where a thread starts or ends. */
const threads = hasDocuments() ? threadList.parse(readJson(THREADS)) : [];

export function isRight(result: SearchResult, question: Question): boolean {
  if (result.origin === "article") {
    return question.threads.some((thread) => THREAD_ARTICLES[thread]?.includes(result.article.id));
  }
  return threads
    .filter(({ id }) => question.threads.includes(id))
    .flatMap((thread) => [thread, ...thread.repeats])
    .some(({ file, start, end }) => file === basename(result.file) && start <= result.line && result.line <= end);
}
