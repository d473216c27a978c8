import { marked } from "marked";

const FENCE = /^rust(?:,(?<failure>E\d{4}|error))?(?:,edition(?<edition>2021))?$/;

/** The fenced blocks of an article. `failure` is the claimed code, "error" for an uncoded one, or null. */
export function examplesOf(article) {
  const blocks = [];
  marked.walkTokens(marked.lexer(`${article.summary}\n\n${article.depth}`), (token) => {
    if (token.type === "code") blocks.push(token);
  });
  return blocks.map(({ lang, text }, index) => {
    const name = `${article.id}, example ${index + 1}`;
    const fence = FENCE.exec(lang ?? "");
    if (!fence) throw new Error(`${name} has the fence "${lang}", which no test would compile.`);
    return { name, text, failure: fence.groups.failure ?? null, edition: fence.groups.edition ?? "2024" };
  });
}

/** An example without a `main` of its own is the body of one. */
export const programOf = ({ text }) => (/^fn main\(/m.test(text) ? text : `fn main() {\n${text}\n}`);
