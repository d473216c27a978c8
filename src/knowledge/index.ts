import type { Article } from "./article.ts";
import { articleForCause, articleForCode, loadArticles } from "./articles.ts";

export type { Article } from "./article.ts";
export { loadArticles, parseArticle } from "./articles.ts";
export { FrontMatterError, formatFrontMatter, parseFrontMatter } from "./front-matter.ts";
export { splitBody } from "./markdown.ts";
export type { ArticleResult, Explanation, PassageResult, SearchOptions, SearchResult } from "./results.ts";

export interface KnowledgeOptions {
  /** Those of `knowledge/` when absent. */
  articles?: readonly Article[];
}

export class Knowledge {
  readonly articles: readonly Article[];

  constructor(options: KnowledgeOptions) {
    this.articles = options.articles ?? loadArticles();
  }

  article(id: string): Article | null {
    return this.articles.find((article) => article.id === id) ?? null;
  }

  articleForCode(code: string): Article | null {
    return articleForCode(this.articles, code);
  }

  /** `cause` is a finding's cause or an allowance's rule. */
  articleForCause(cause: string, code: string | null = null): Article | null {
    return articleForCause(this.articles, cause, code);
  }
}

export function openKnowledge(options: KnowledgeOptions = {}): Knowledge {
  return new Knowledge(options);
}
