import type { Compiler, Edit } from "../../src/compiler/diagnosis.ts";
import { applyEdits, sameSpan } from "../../src/compiler/edits.ts";
import type { Program } from "../accuracy/case.ts";

const ROUNDS = 3;

/** Whether the program compiles after each error's first suggestion has been applied, for three rounds. */
export async function mendedBySuggestions({ source, edition }: Program, compiler: Compiler): Promise<boolean> {
  let text = source;
  for (let round = 0; ; round++) {
    const run = await compiler.check(text, edition);
    if (run.outcome !== "checked") return false;
    if (run.errors.length === 0) return true;
    if (round === ROUNDS) return false;
    const edits: Edit[] = [];
    for (const { suggestions } of run.errors) {
      const more = suggestions[0]?.edits ?? [];
      const repeats = more.some((edit) => edits.some((other) => sameSpan(edit, other)));
      if (!repeats && applyEdits(text, [...edits, ...more]) !== null) edits.push(...more);
    }
    if (edits.length === 0) return false;
    text = applyEdits(text, edits) ?? text;
  }
}
