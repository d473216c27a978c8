/** A process that saves answers one after another, and prints each name once the store has confirmed it. */
import { writeSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { openStore } from "../../src/store/index.ts";

const { options, prefix, count, size } = JSON.parse(process.argv[2]);
const store = openStore(options);
const author = { id: "1", name: "Ana" };
const rest = { codes: [], causes: [], aliases: [], mode: "note", links: [], layout: null };
try {
  for (let n = 0; n < count; n++) {
    const content = { title: `${prefix} ${n}`, body: "x".repeat(size), ...rest };
    const draft = await store.drafts.create("g", {
      kind: "draft",
      author,
      base: null,
      suggestion: null,
      content,
      credit: null,
    });
    const { answer } = await store.drafts.publish("g", draft, author);
    writeSync(1, `${answer.name}\n`);
    // SQLite's lock has no queue, so a writer that never paused could starve the other.
    await setTimeout(2);
  }
} catch (error) {
  writeSync(2, `${error.name} ${error.fault}`);
}
await store.close();
