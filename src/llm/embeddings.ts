import { createHash } from "node:crypto";
import type { Knowledge } from "../knowledge/index.ts";
import type { PassageResult, SearchResult } from "../knowledge/results.ts";
import { articleResult } from "../knowledge/search/searcher.ts";
import { ModelFailure } from "./client.ts";
import { readVectors, writeVectors } from "./vector-file.ts";

export interface EmbeddingOptions {
  knowledge: Pick<Knowledge, "articles" | "passages">;
  file: string;
  /** The server and the model: vectors of two models cannot be compared. */
  model: string;
  embed(texts: string[]): Promise<Float32Array[]>;
}

interface Item {
  result: SearchResult;
  text: string;
  key: string;
}

const BATCH = 64;
/** Within the 512 tokens that small local models take. */
const MAX_TEXT_LENGTH = 1500;

/** A vector for every article and passage, stored under the hash of its text so that only new texts are embedded. */
export class Embeddings {
  readonly #options: EmbeddingOptions;
  #vectors: Map<string, Float32Array> | undefined;
  #current: { passages: readonly PassageResult[]; items: Item[] } | undefined;
  #building: Promise<void> | undefined;

  constructor(options: EmbeddingOptions) {
    this.#options = options;
  }

  /** Embeds what has no vector yet. What it finished is kept even if it rejects. */
  update(): Promise<void> {
    this.#building ??= this.#embedMissing().finally(() => {
      this.#building = undefined;
    });
    return this.#building;
  }

  /** Nearest first. Null while any item of that origin lacks a vector, as it would be ranked last for no reason. */
  nearest(query: Float32Array, origin: SearchResult["origin"], limit: number): SearchResult[] | null {
    const vectors = this.#stored();
    // The server now has another model under the same name.
    if (vectors.values().next().value?.length !== query.length && !this.#building) vectors.clear();
    const scored: { result: SearchResult; similarity: number }[] = [];
    for (const { result, key } of this.#items()) {
      if (result.origin !== origin) continue;
      const vector = vectors.get(key);
      if (vector?.length !== query.length) return null;
      let similarity = 0;
      for (let at = 0; at < query.length; at++) similarity += (vector[at] ?? 0) * (query[at] ?? 0);
      scored.push({ result, similarity });
    }
    return scored
      .sort((a, b) => b.similarity - a.similarity)
      .slice(0, limit)
      .map(({ result }) => result);
  }

  async #embedMissing(): Promise<void> {
    const { embed, file, model } = this.#options;
    const vectors = this.#stored();
    const items = this.#items();
    const missing = items.filter(({ key }) => !vectors.has(key));
    const wanted = new Set(items.map(({ key }) => key));
    let changed = false;
    for (const key of vectors.keys()) if (!wanted.has(key)) changed = vectors.delete(key);
    try {
      for (let start = 0; start < missing.length; start += BATCH) {
        const batch = missing.slice(start, start + BATCH);
        const embedded = await embed(batch.map(({ text }) => text));
        changed = true;
        if (vectors.size > 0 && vectors.values().next().value?.length !== embedded[0]?.length) {
          vectors.clear();
          throw new ModelFailure("malformed", null, "the length of its vectors changed");
        }
        for (const [at, vector] of embedded.entries()) vectors.set(batch[at]?.key ?? "", vector);
      }
    } finally {
      if (changed) writeVectors(file, model, vectors);
    }
  }

  #stored(): Map<string, Float32Array> {
    this.#vectors ??= readVectors(this.#options.file, this.#options.model);
    return this.#vectors;
  }

  #items(): Item[] {
    const { knowledge } = this.#options;
    const passages = knowledge.passages();
    if (this.#current?.passages !== passages) {
      const articles = knowledge.articles.map((article) => articleResult({ article, score: 0 }));
      this.#current = { passages, items: [...articles, ...passages].map(toItem) };
    }
    return this.#current.items;
  }
}

function toItem(result: SearchResult): Item {
  const body =
    result.origin === "article" ? [...result.article.aliases, result.article.summary].join("\n") : result.text;
  const text = `${result.title}\n${body}`.slice(0, MAX_TEXT_LENGTH);
  return { result, text, key: createHash("sha256").update(text).digest("hex").slice(0, 24) };
}
