import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readAttachments } from "../../src/message/attachments.ts";
import { readMessage } from "../../src/message/index.ts";

const file = (name, bytes) => ({ name, download: async () => bytes });

it("reads Rust files and long messages in any usual encoding", async () => {
  const { files, refusals } = await readAttachments([
    file("main.rs", iconv.encode('let a = "é";\r\n', "utf-16le", { addBOM: true })),
    file("message.txt", iconv.encode("Café question\r\n```rust\r\nfn b() {}\r\n```", "windows-1252")),
  ]);
  expect(refusals).toEqual([]);
  expect(readMessage("", { files })).toMatchObject({
    snippets: [{ code: 'let a = "é";\n\nfn b() {}\n' }],
    question: "Café question",
  });
});

it("downloads nothing else, and says what it could not read", async () => {
  const refuses = (name, message) => ({ name, download: () => Promise.reject(new Error(message)) });
  const attachments = [
    refuses("cat.png", "downloaded"),
    file("a.rs", new Uint8Array(9)),
    refuses("b.rs", "b.rs is too large."),
  ];
  expect(await readAttachments(attachments)).toEqual({
    files: [],
    refusals: ["a.rs is not a text file.", "b.rs is too large."],
  });
});
