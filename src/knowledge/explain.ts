import type { Article } from "./article.ts";
import { articleForCode } from "./articles.ts";
import { codeNotice, codeStatus, codeTable, normalizeCode, officialUrl, successors } from "./codes.ts";
import { type KnownMessage, matchMessage } from "./messages.ts";
import type { Explanation } from "./results.ts";
import { splitExplanation, type ToolchainText } from "./toolchain.ts";

export interface ExplainSources {
  articles: readonly Article[];
  toolchain: ToolchainText;
  /** Articles that a search finds, best first. */
  search(text: string): Article[];
}

export interface CodeSuggestion {
  code: string;
  title: string;
}

const MAX_QUERY_LENGTH = 2000;
const MAX_SUGGESTIONS = 25;

const NOTHING: Explanation = {
  code: null,
  origin: "none",
  title: "Not recognised",
  status: "unknown",
  notice: "That is not an error code or a compiler message that I know. Try a code such as E0382.",
  summary: "",
  depth: "",
  article: null,
  credit: null,
  links: [],
};

/** Explains a code, however it is typed, or the text of a compiler message. */
export async function explain(query: string, sources: ExplainSources): Promise<Explanation> {
  const text = query.slice(0, MAX_QUERY_LENGTH);
  const code = normalizeCode(text) ?? normalizeCode(/\bE\d{3,4}\b/i.exec(text)?.[0] ?? "");
  return code === null ? explainMessage(text, sources) : explainCode(code, sources);
}

async function explainCode(code: string, { articles, toolchain }: ExplainSources): Promise<Explanation> {
  const status = codeStatus(code);
  const notice = codeNotice(code);
  if (status === "unknown" && !isNewerThanTable(code)) return { ...NOTHING, code, title: "No such code", notice };
  const links = [{ title: `${code} in the Rust error index`, url: officialUrl(code) }];
  const base = { ...NOTHING, code, status, notice, links, title: codeTitle(code) };

  const article = articleForCode(articles, code) ?? successorArticle(code, articles);
  if (article !== null) return withArticle(base, article);

  const text = await toolchain.explain(code);
  if (text) {
    const credit = `From rustc --explain ${code}, by the Rust project (MIT or Apache-2.0)`;
    const newer = status === "unknown" ? ({ status: "current", notice: null } as const) : {};
    return { ...base, ...newer, ...splitExplanation(text), origin: "toolchain", credit };
  }
  if (status === "unknown") return { ...NOTHING, code, title: "No such code", notice };
  const wording = codeTable().codes[code]?.messages?.[0];
  const lead = wording === undefined ? "" : `rustc words it like this: "${wording}". `;
  return { ...base, origin: "link", summary: `${lead}See [the official page of ${code}](${officialUrl(code)}).` };
}

async function explainMessage(text: string, sources: ExplainSources): Promise<Explanation> {
  const { articles } = sources;
  const codes = matchMessage(text, knownMessages()).toSorted(
    (a, b) => Number(articleForCode(articles, b) !== null) - Number(articleForCode(articles, a) !== null),
  );
  const [code, ...others] = codes;
  if (code === undefined) {
    const article = articleForMessage(text, articles) ?? sources.search(text)[0];
    return article ? withArticle({ ...NOTHING, status: "current", notice: null }, article) : NOTHING;
  }
  const explanation = await explainCode(code, sources);
  if (others.length === 0) return explanation;
  const list = new Intl.ListFormat("en").format(others.slice(0, 4));
  return {
    ...explanation,
    notice: `This is about ${code}. The same words also occur in ${list}: check your error's code.`,
  };
}

function withArticle(base: Explanation, article: Article): Explanation {
  const { title, summary, depth } = article;
  const links = [...base.links, ...article.links.filter((link) => link.url !== base.links[0]?.url)];
  return { ...base, origin: "article", title, summary, depth, article, links, credit: `Borrowbot article: ${title}` };
}

/** The reader of a retired code is better served by today's error than by the index's account of the old one. */
function successorArticle(code: string, articles: readonly Article[]): Article | null {
  const [next] = codeStatus(code) === "retired" ? successors(code) : [];
  if (next === undefined) return null;
  return next.code === null ? articleForMessage(next.message, articles) : articleForCode(articles, next.code);
}

/** Errors without a code are known by the aliases of their articles. */
function articleForMessage(text: string, articles: readonly Article[]): Article | null {
  const aliases = articles.flatMap((article) => article.aliases.map((alias) => ({ text: alias, meaning: article })));
  const matches = matchMessage(text, aliases);
  return matches.length === 1 ? (matches[0] ?? null) : null;
}

function knownMessages(): KnownMessage<string>[] {
  return Object.entries(codeTable().codes).flatMap(([code, record]) =>
    (record.messages ?? []).map((text) => ({ text, meaning: code })),
  );
}

/** A later toolchain may know codes that follow ours. */
function isNewerThanTable(code: string): boolean {
  return code < "E1000" && Object.keys(codeTable().codes).every((known) => known < code);
}

function codeTitle(code: string): string {
  const record = codeTable().codes[code];
  if (record?.retired) return "No longer emitted";
  return record?.messages?.[0]?.replaceAll("`", "") ?? "Compiler error";
}

/** For autocomplete: codes whose digits or wording match what has been typed, those with an article first. */
export function suggestCodes(typed: string, articles: readonly Article[]): CodeSuggestion[] {
  const text = typed.slice(0, 100).trim().toLowerCase();
  const digits = /^e?(\d*)$/.exec(text)?.[1];
  const exact = normalizeCode(text);
  return Object.entries(codeTable().codes)
    .flatMap(([code, record]) => {
      const article = articleForCode(articles, code);
      const title = record.retired || article === null ? codeTitle(code) : article.title;
      const wording = `${title} ${record.messages?.join(" ") ?? ""}`.toLowerCase();
      const matches =
        digits === undefined
          ? text.split(/\s+/).every((word) => wording.includes(word))
          : code.slice(1).startsWith(digits) || String(Number(code.slice(1))).startsWith(digits);
      if (!matches && code !== exact) return [];
      const weight = articles.filter((other) => other.codes.includes(code)).length;
      const isTyped = code === exact && text.replace("e", "").length >= 3;
      return [{ code, title, rank: isTyped ? Number.MAX_SAFE_INTEGER : record.retired ? -1 : weight }];
    })
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ code, title }) => ({ code, title }));
}
