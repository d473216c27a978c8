import { replace } from "../../compiler/edits.ts";
import { withoutPreludePaths } from "../adapt-types.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** Suggestions that the other kinds make with more care, or that change what the program does. */
const PASSED_OVER =
  /clon|assigning a value|use parentheses|introducing a named lifetime.*trait if|dereferenc|restricting type parameter .* `Copy`|`move` keyword/;

/** What rustc itself proposes, for the cases that no other kind covers. */
export function rustcSuggestion({ code, suggestions }: Site): Candidate[] {
  return suggestions.flatMap(({ message, edits }) => {
    if (PASSED_OVER.test(message) || edits.some(({ text }) => text.includes("/*"))) return [];
    // Tied to the type's own lifetime, `&'a mut self` compiles and then locks the value for good.
    if (edits.some(({ end, text }) => text.includes("'") && /^mut self/.test(code.source.slice(end)))) return [];
    const sentence = message
      .replace(/^(?:\.\.\.)?(?:consider|you can|you might want to|try) /, "")
      .replace(/[,:].*|\.\.\.$/s, "");
    const rank = edits.some(({ text }) => text.includes("'static")) ? RANK.lastResort : RANK.fallback + 4;
    const parts = edits.map((edit) => replace(edit, withoutPreludePaths(edit.text)));
    return propose(
      "rustc-suggestion",
      rank,
      `Follow rustc's hint: ${sentence}`,
      "The compiler proposes this; check that it is what you meant.",
      parts,
    );
  });
}
