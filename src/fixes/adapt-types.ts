import type { CompilerError, Edit, Suggestion } from "../compiler/diagnosis.ts";
import { applyEdits, replace } from "../compiler/edits.ts";

/** Suggestions that only add or remove a level of reference, or convert between a borrowed and an owned form. */
const HARMLESS =
  /borrow|dereferenc|remov\w+ the (?:leading )?`?&|conversion method|`Option::(?:copied|cloned|as_deref)`|as_ref|as_deref|`to_owned\(\)`|trait `(?:Clone|Send|Sync)`|derive\(Clone/;

/** A repair that changes a type leaves small mismatches at its uses. Applies rustc's cure for each, or gives null. */
export function adaptTypes(source: string, errors: CompilerError[]): string | null {
  const edits = new Map<string, Edit>();
  for (const error of errors) {
    const suggestion = error.suggestions.find(isHarmless);
    if (!suggestion) return null;
    for (const edit of suggestion.edits)
      edits.set(`${edit.start} ${edit.end}`, replace(edit, withoutPreludePaths(edit.text)));
  }
  return applyEdits(source, [...edits.values()]);
}

function isHarmless({ message, edits }: Suggestion): boolean {
  return HARMLESS.test(message) && !edits.some(({ text }) => /\/\*|unwrap|expect|todo!/.test(text));
}

export function withoutPreludePaths(text: string): string {
  return text.replace(/std::(?:marker|clone)::(?=Send|Sync|Copy|Clone)/g, "");
}
