/** A part of a document. `weight` counts each of its terms that many times. */
export interface Field {
  terms: readonly string[];
  weight: number;
}

export interface Postings {
  documents: number[];
  /** How strongly each of those documents is about the term: from 0, approaching 1. */
  strengths: number[];
}

export interface Bm25Parameters {
  /** The weighted count at which a term's strength is one half. */
  saturation: number;
  /** From 0 to 1: how much a long field dilutes its terms. */
  dilution: number;
}

/**
 * An inverted index with BM25F weights. It is our own because ranking needs each term's strength in each document
 * (the best of a word's synonyms counts, once; a passage lends its terms to its neighbours), and search libraries
 * give only the total.
 */
export class TermIndex {
  readonly size: number;
  readonly #postings = new Map<string, Postings>();

  /** Every document has the same fields in the same order. */
  constructor(documents: readonly (readonly Field[])[], { saturation, dilution }: Bm25Parameters) {
    this.size = documents.length;
    const averages = (documents[0] ?? []).map(
      (_, at) => documents.reduce((sum, fields) => sum + (fields[at]?.terms.length ?? 0), 0) / documents.length,
    );
    for (const [document, fields] of documents.entries()) {
      for (const [at, { terms, weight }] of fields.entries()) {
        const count = weight / (1 - dilution + (dilution * terms.length) / (averages[at] || 1));
        for (const term of terms) this.#add(term, document, count);
      }
    }
    for (const postings of this.#postings.values()) {
      postings.strengths = postings.strengths.map((count) => count / (count + saturation));
    }
  }

  postings(term: string): Postings | undefined {
    return this.#postings.get(term);
  }

  /** The number of documents that hold the term. */
  frequency(term: string): number {
    return this.#postings.get(term)?.documents.length ?? 0;
  }

  /** Inverse document frequency, scaled so that a term of one document has 1 whatever the size of the index. */
  rarity(term: string): number {
    const idf = (frequency: number): number => Math.log(1 + (this.size - frequency + 0.5) / (frequency + 0.5));
    return this.size === 0 ? 1 : idf(Math.max(1, this.frequency(term))) / idf(1);
  }

  #add(term: string, document: number, count: number): void {
    const postings = this.#postings.get(term);
    if (postings === undefined) {
      this.#postings.set(term, { documents: [document], strengths: [count] });
    } else if (postings.documents.at(-1) === document) {
      postings.strengths.push((postings.strengths.pop() ?? 0) + count);
    } else {
      postings.documents.push(document);
      postings.strengths.push(count);
    }
  }
}
