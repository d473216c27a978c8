import { readFileSync } from "node:fs";
import { packagePath } from "../../src/package-root.ts";
import type { Program } from "../accuracy/case.ts";

export const OWN_SETS = ["everyday", "lifetimes", "puzzles"] as const;

/** The programs of one file in this folder. Each follows a line of `=== name`. */
export function ownPrograms(set: (typeof OWN_SETS)[number]): Program[] {
  const [, ...entries] = readFileSync(packagePath("bench", "fixes", `${set}.txt`), "utf8").split(/^=== /m);
  return entries.map((entry) => {
    const end = entry.indexOf("\n");
    return { id: entry.slice(0, end), source: entry.slice(end + 1), edition: "2021" };
  });
}
