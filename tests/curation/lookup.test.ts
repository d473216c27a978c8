import { describe, expect, it } from "vitest";
import { EMPTY_CONTENT } from "../../src/curation/fields.ts";
import { answersFor } from "../../src/curation/lookup.ts";
import { answerForTopic } from "../../src/curation/topics.ts";

const answer = (name, at, fields) => ({ name, at, content: { ...EMPTY_CONTENT, title: name, ...fields } });

it("shows one replacement and then notes, a cause before a code and the newer first", () => {
  const answers = [
    answer("old code note", 1, { codes: ["E0382"] }),
    answer("cause note", 2, { causes: ["moved-in-loop"] }),
    answer("cause replacement", 3, { causes: ["moved-in-loop"], mode: "replace" }),
    answer("code replacement", 4, { codes: ["E0382"], mode: "replace" }),
    answer("new code note", 5, { codes: ["E0382"] }),
  ];
  const names = (code, cause) => answersFor(answers, code, cause).map(({ name }) => name);
  expect(names("E0382", "moved-in-loop")).toEqual(["cause replacement", "cause note", "new code note"]);
  expect(names("E0382", null)).toEqual(["code replacement", "new code note", "old code note"]);
  expect(names("E0499", "two-mutable-borrows")).toEqual([]);
});

describe("topics", () => {
  const answers = [
    answer("Moves", 1, {}),
    answer("Our rules for homework", 2, { aliases: ["assignment deadline", "what do I do"] }),
    answer("Threads", 3, { aliases: ["share data between threads", "Arc<Mutex<T>>"] }),
    answer("Bevy", 4, { aliases: ["bevy"] }),
    answer("Bevy queries", 5, { aliases: ["bevy query conflict"] }),
    answer("Locks", 6, { aliases: ["lock", "error E0499"] }),
  ];

  it.each([
    ["when is the deadline for assignments?", "Our rules for homework"],
    ["when's the asignment deadline", "Our rules for homework"],
    ["homework rules?", "Our rules for homework"],
    ["What do I do?", "Our rules for homework"],
    ["how can I go about sharing my data between two threads", "Threads"],
    ["do I need an Arc<Mutex<Vec<u8>>> here", "Threads"],
    ["is there a good tutorial for bevy", "Bevy"],
    ["my bevy queries have a conflict", "Bevy queries"],
    ["what is a move", "Moves"],
    ["why can't I move a field out of a struct that implements Drop", null],
    ["what is a destructuring assignment", null],
    ["what is an unsafe block", null],
    ["error E0498", null],
    ["?!", null],
  ])("%s", (question, name) => {
    expect(answerForTopic(answers, question)?.name ?? null).toBe(name);
  });
});
