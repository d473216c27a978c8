import type { SearchOptions, SearchResult } from "../knowledge/results.ts";

/** The optional language model. Nothing leaves the host except through a session. */
export interface Model {
  /** Null unless the community has opted in. `community` is the server's or workspace's id. */
  session(community: string): Promise<ModelSession | null>;
  /** Abandons the requests under way. */
  close(): void;
}

/** No method rejects. Out of budget, or on any failure, each gives what there would be without a model. */
export interface ModelSession {
  /** As `Knowledge.search`, with embeddings joining the ranking. */
  search(query: string, options?: SearchOptions): Promise<SearchResult[]>;
  /** Null: show the plain answer. */
  answer(question: ModelQuestion): Promise<ModelAnswer | null>;
  /** Null unless a proposal passed `check`. */
  proposeFix<Fix>(problem: FixProblem<Fix>): Promise<Fix | null>;
}

export interface ModelQuestion {
  question: string;
  /** What a search found. Without any, the model is not asked. */
  sources: readonly SearchResult[];
  /** The asker's code, if any. */
  code?: string;
  /** What the analyzer or compiler established about it, as sentences. */
  facts?: readonly string[];
  /** For a follow-up, the text of the bot's message that it replies to. */
  previous?: string;
}

export interface ModelAnswer {
  /** Markdown without links or images. To be shown marked as model-written. */
  text: string;
  /** Those of the given sources that it rests on; never empty. */
  sources: SearchResult[];
  model: string;
}

export interface FixProblem<Fix> {
  source: string;
  /** The errors to repair, one an entry, such as `line 4: E0382: borrow of moved value`. */
  errors: readonly string[];
  /** The checks that every fix must pass. `feedback` goes back to the model. */
  check(proposal: { title: string; source: string }): Promise<{ fix: Fix } | { feedback: string }>;
}
