import type { Compiler } from "../../src/compiler/diagnosis.ts";
import { applyEdits } from "../../src/compiler/edits.ts";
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
    const edits = run.errors.reduce<Parameters<typeof applyEdits>[1]>((chosen, error) => {
      const more = [...chosen, ...(error.suggestions[0]?.edits ?? [])];
      const repeats = new Set(more.map(({ start, end }) => `${start} ${end}`)).size < more.length;
      return repeats || applyEdits(text, more) === null ? chosen : more;
    }, []);
    if (edits.length === 0) return false;
    text = applyEdits(text, edits) ?? text;
  }
}
