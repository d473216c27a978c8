import { type Command, InvalidArgumentError, Option } from "commander";
import type { Knowledge, SearchOptions, SearchResult } from "../knowledge/index.ts";
import { printJson, UsageError } from "./io.ts";
import { readQueries, warn } from "./queries.ts";

interface SearchFlags extends SearchOptions {
  json?: boolean;
  community?: string;
}

interface Searching {
  search(query: string, options: SearchOptions): SearchResult[] | Promise<SearchResult[]>;
}

const MAX_LIMIT = 100;

export function registerSearch(program: Command): void {
  program
    .command("search")
    .description("search the articles and the ingested documents")
    .argument("<query...>", "each argument is one question, so quote it; - reads one a line from standard input")
    .addOption(new Option("--origin <origin>", "search only these").choices(["articles", "documents"]))
    .option("--limit <count>", "the most results for each query (default: 5)", parseLimit)
    .option("--community <id>", "rank with embeddings too, on the budget of this opted-in community")
    .option("--json", "print JSON Lines")
    .action(run);
}

async function run(args: string[], flags: SearchFlags): Promise<void> {
  const { loadSettings } = await import("../settings/index.ts");
  const { openKnowledge } = await import("../knowledge/index.ts");
  const queries = await readQueries(args);
  const knowledge = openKnowledge({ dataDir: loadSettings(["storage"]).storage.dataDir, onWarning: warn });
  if (flags.origin === "documents" && knowledge.passages().length === 0) warn("No documents have been ingested.");
  if (flags.community === undefined) await searchAll(queries, knowledge, flags);
  else await searchWithModel(queries, knowledge, flags.community, flags);
}

async function searchWithModel(
  queries: string[],
  knowledge: Knowledge,
  community: string,
  flags: SearchFlags,
): Promise<void> {
  const { loadSettings } = await import("../settings/index.ts");
  const { storage, model: settings } = loadSettings(["storage", "model"]);
  if (!settings?.embeddingModel) throw new UsageError("--community needs an embedding model: see OPENAI_API_KEY.");
  const { openModel } = await import("../llm/index.ts");
  const { openStore } = await import("../store/index.ts");
  const store = openStore(storage);
  const logger = { warn: ({ reason }: { reason: string }, message: string): void => warn(`${message}: ${reason}.`) };
  try {
    const session = await openModel(settings, { knowledge, store, dataDir: storage.dataDir, logger }).session(
      community,
    );
    if (session === null) warn(`Community ${community} has not opted in to the model: searching by words alone.`);
    await searchAll(queries, session ?? knowledge, flags);
  } finally {
    await store.close();
  }
}

async function searchAll(queries: string[], index: Searching, flags: SearchFlags): Promise<void> {
  for (const [at, query] of queries.entries()) {
    const results = await index.search(query, flags);
    if (flags.json) {
      printJson({ query, results: results.map(toJson) });
      continue;
    }
    if (queries.length > 1) console.log(`${at > 0 ? "\n" : ""}${query}:`);
    console.log(results.length === 0 ? "Nothing relevant was found." : results.map(toText).join("\n"));
  }
}

function toJson(result: SearchResult): object {
  const { title, origin, file, line } = result;
  const passage = result.origin === "documents" && { endLine: result.endLine, text: result.text };
  return { title, origin, file, line, score: Number(result.score.toPrecision(4)), ...passage };
}

function toText(result: SearchResult, at: number): string {
  const place = `${at + 1}. ${result.title}\n   ${result.file}:${result.line}`;
  if (result.origin === "article") return place;
  const quote = result.text.replace(/\s+/g, " ");
  const shown = `${place} (unverified)\n   > ${quote.length > 160 ? `${quote.slice(0, 160)}…` : quote}`;
  // A page's own control characters must not drive the terminal.
  return shown.replace(/[^\P{Cc}\n]/gu, "");
}

function parseLimit(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_LIMIT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_LIMIT}.`);
}
