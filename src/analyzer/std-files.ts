/** The one place in the analyzer that touches files: the declarations of std, and the build's parsed copy of them. */

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";
import { parse } from "./syntax/parse.ts";
import type { StdModules } from "./types/items/std-crate.ts";

/** Beside the built code only. Parsing is most of a worker's start-up, and reading JSON is several times quicker. */
const SNAPSHOT = new URL("./std-snapshot.json", import.meta.url);

/** Nothing points into std's text, so its spans, and its many empty lists, are each stored as a number and shared. */
const NO_SPAN = 0;
const NO_ITEMS = 1;
const SHARED = [{ start: 0, end: 0 }, []];

export function readStdModules(): StdModules {
  const sources = readSources();
  const snapshot = existsSync(SNAPSHOT) ? JSON.parse(readFileSync(SNAPSHOT, "utf8")) : null;
  return snapshot?.digest === digestOf(sources) ? share(snapshot.modules) : parseAll(sources);
}

export function writeStdSnapshot(): void {
  const sources = readSources();
  writeFileSync(
    SNAPSHOT,
    JSON.stringify({ digest: digestOf(sources), modules: parseAll(sources) }, (key, value) =>
      key === "span" && value ? NO_SPAN : Array.isArray(value) && value.length === 0 ? NO_ITEMS : value,
    ),
  );
}

/** `std/iter.rs` and `std/iter.adapters.rs` together are the module `std::iter`. */
function readSources(): [string, string][] {
  const sources = new Map<string, string>();
  for (const file of readdirSync(packagePath("std")).sort()) {
    if (!file.endsWith(".rs")) continue;
    const [module = ""] = file.split(".");
    sources.set(module, `${sources.get(module) ?? ""}${readFileSync(packagePath("std", file), "utf8")}\n`);
  }
  return [...sources];
}

function digestOf(sources: [string, string][]): string {
  return createHash("sha256").update(JSON.stringify(sources)).digest("hex");
}

function parseAll(sources: [string, string][]): StdModules {
  return sources.map(([name, source]) => ({ name, items: parse(source).body.items }));
}

function share<T extends object>(node: T): T {
  for (const key in node) {
    const value = node[key];
    if (typeof value === "number") node[key] = SHARED[value] as typeof value;
    else if (typeof value === "object" && value !== null) share(value);
  }
  return node;
}
