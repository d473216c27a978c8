import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DOCUMENTS, hasDocuments, isRight, readQuestions, THREAD_ARTICLES } from "../../bench/search/cases.ts";
import { ingest } from "../../src/knowledge/documents/ingest.ts";
import { openKnowledge } from "../../src/knowledge/index.ts";
import { pairsOf, termsOf, tokenize } from "../../src/knowledge/search/tokens.ts";
import { lacks } from "../support/needs.ts";
import { folder } from "./support.ts";

const knowledge = openKnowledge();
const first = (query) => knowledge.search(query)[0]?.article.id;

describe("tokens", () => {
  it.each([
    ["borrowing borrowed borrows", ["borrow", "borrow", "borrow"]],
    ["&'a mut self", ["&mut", "mut", "self"]],
    ["T: ’static + 'a", ["'static", "static", "'a"]],
    ["x && y, 'z', it's", []],
    ["split_at_mut", ["split_at_mut", "split", "mut"]],
    ["initialise initialize", ["initi", "initi"]],
    ["the constructor", ["constructor"]],
  ])("of %j", (text, terms) => {
    expect(termsOf(tokenize(text))).toEqual(terms);
  });

  it("keep the order of nested types", () => {
    expect(pairsOf(tokenize("Rc<RefCell<T>>"))).toEqual(["rc refcel"]);
  });
});

describe("a question", () => {
  it.each([
    ["'static", "static-lifetime"],
    ["Rc<RefCell<T>>", "mutation-through-shared-owner"],
    ["what is a lifetime?", "lifetime-annotations"],
    ["move", "ownership"],
    ["what does ? do", "question-mark-operator"],
    ["E0382", "use-after-move"],
    ["my homework gives E0384 on tuesdays", "assigned-twice"],
    ["What is the difference between Rc and Arc?", "shared-ownership"],
    ["explain lifetimes in rust", "lifetime-annotations"],
    ["how do I fix use of moved value", "use-after-move"],
    ["lifetmie elison", "lifetime-elision"],
    ["interoir mutabilty", "interior-mutability"],
    ["why does a dictionary lookup want an ampersand", "map-lookups"],
    ["coming from C++, where are the move constructors", "moves-in-memory"],
  ])("finds its article: %s", (query, id) => {
    expect(first(query)).toBe(id);
  });

  it.each([
    "",
    "   ",
    "???",
    "it doesn't work",
    "thanks!",
    "go slice append changes the array",
    "python closure scope",
  ])("is declined: %j", (query) => expect(knowledge.search(query)).toEqual([]));

  it("gives finite scores in order, whatever is typed", () => {
    const word = fc.oneof(fc.string(), fc.constantFrom("borrow", "&mut", "__proto__", "constructor", "'a", "vec"));
    const ordered = (words) => {
      const scores = knowledge.search(words.join(" ")).map(({ score }) => score);
      expect(scores.every((score) => score > 0 && Number.isFinite(score))).toBe(true);
      expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    };
    fc.assert(fc.property(fc.array(word), ordered), { seed: 1 });
  });
});

describe("a community's pages", () => {
  const withPages = (files) => {
    const dataDir = folder();
    ingest([folder(files)], dataDir);
    return openKnowledge({ dataDir });
  };

  it("rank below articles even where they match better", () => {
    const results = withPages({ "a.txt": "Interior mutability. ".repeat(9) }).search("interior mutability");
    const passage = results.findIndex(({ origin }) => origin === "documents");
    expect(passage).toBe(results.length - 1);
    expect(results[passage].score).toBeLessThan(results[passage - 1].score);
  });

  it("answer what no article covers, and nothing else", () => {
    const pages = withPages({ "ops.md": "# Releases\n\nDeploy the gateway with the amber script each Tuesday." });
    expect(pages.search("which day do we deploy the gatewya?")).toMatchObject([{ title: "Releases", line: 1 }]);
    expect(pages.search("is the amber ale on tap tonight")).toEqual([]);
  });
});

describe("the benchmark's questions", () => {
  const questions = readQuestions("questions.jsonl");
  const share = (asked, passes) => asked.filter(passes).length / asked.length;
  const onTopic = questions.filter(({ threads }) => threads.length > 0);

  it("are in no article", () => {
    const plain = (text) => text.toLowerCase().match(/\w+/g).join(" ");
    const indexed = plain(knowledge.articles.map((a) => [a.title, ...a.aliases, a.summary, a.depth]).join(" "));
    // A question that is just a compiler's message is bound to be there.
    const worded = questions.filter(({ question }) => !/^cannot /.test(question));
    expect(worded.filter(({ question }) => indexed.includes(plain(question)))).toEqual([]);
  });

  it("are scored against articles that exist, for all 101 threads", () => {
    expect(Object.keys(THREAD_ARTICLES)).toHaveLength(101);
    expect(
      Object.values(THREAD_ARTICLES)
        .flat()
        .filter((id) => knowledge.article(id) === null),
    ).toEqual([]);
  });

  it("meet the targets for articles and for declining", () => {
    const found = (q) => knowledge.search(q.question, { limit: 3 }).some((result) => isRight(result, q));
    expect(share(onTopic, found)).toBeGreaterThanOrEqual(0.9);
    const offTopic = questions.filter(({ threads }) => threads.length === 0);
    expect(share(offTopic, (q) => knowledge.search(q.question).length === 0)).toBeGreaterThanOrEqual(0.8);
  });

  it.skipIf(lacks(hasDocuments()))("meet the target for passages", () => {
    const dataDir = folder();
    ingest([DOCUMENTS], dataDir);
    const pages = openKnowledge({ dataDir });
    const found = (q) => pages.search(q.question, { origin: "documents", limit: 3 }).some((r) => isRight(r, q));
    expect(share(onTopic, found)).toBeGreaterThanOrEqual(0.7);
  });
});
