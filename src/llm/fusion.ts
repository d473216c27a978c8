import type { SearchResult } from "../knowledge/results.ts";

/** Small, because only the first few places matter. */
const DAMPING = 3;

/**
 * Reciprocal rank fusion of the ranking by words with the ranking by embeddings. It goes by places and not by scores,
 * since every embedding model has its own scale. A tie goes to the words.
 */
export function fuse(byWords: readonly SearchResult[], byMeaning: readonly SearchResult[]): SearchResult[] {
  const fused = new Map<string, SearchResult>();
  for (const ranking of [byWords, byMeaning]) {
    for (const [place, result] of ranking.entries()) {
      const key = `${result.file}:${result.line}:${result.origin === "documents" ? result.text : ""}`;
      fused.set(key, { ...result, score: (fused.get(key)?.score ?? 0) + 1 / (DAMPING + place) });
    }
  }
  return [...fused.values()].sort((a, b) => b.score - a.score);
}
