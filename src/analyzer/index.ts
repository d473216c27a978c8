/** The analyzer's entry point, and the one place in it that reads files: the std declarations, once. */

import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";
import { analyzeWith } from "./analyze.ts";
import { withEffortFor } from "./effort.ts";
import type { Analysis, AnalyzeOptions } from "./facts.ts";
import type { Crate } from "./types/items/crate.ts";
import { buildStd } from "./types/items/std-crate.ts";

let std: Crate | undefined;

/** Finds the ownership errors in a program or a fragment. Any text is accepted; what is not understood becomes a gap. */
export function analyze(source: string, options: AnalyzeOptions = {}): Analysis {
  std ??= buildStd(readStdSources());
  const declarations = std;
  return withEffortFor(source, () => analyzeWith(declarations, source, options));
}

/** `std/iter.rs` and `std/iter.adapters.rs` together are the module `std::iter`. */
function readStdSources(): Map<string, string> {
  const sources = new Map<string, string>();
  for (const file of readdirSync(packagePath("std")).sort()) {
    if (!file.endsWith(".rs")) continue;
    const [module = ""] = file.split(".");
    sources.set(module, `${sources.get(module) ?? ""}${readFileSync(packagePath("std", file), "utf8")}\n`);
  }
  return sources;
}
