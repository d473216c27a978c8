import { insert, replace } from "../../compiler/edits.ts";
import type { Code } from "../code/code.ts";
import { itemOfType, lastName, resultsOf } from "../code/items.ts";
import { indentOf, indentStep, quote, rewritten } from "../code/rewrite.ts";
import { implementsTrait } from "../code/traits.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** A wrapper that implements `Deref` alone can be read through, but not written through. */
export function derefMut(site: Site): Candidate[] {
  const { code, error, cause } = site;
  if (!/^E059[46]$/.test(error) || cause === "binding-not-mutable") return [];
  return [...withTwin(code, "Deref", "deref"), ...withTwin(code, "Index", "index")];
}

function withTwin(code: Code, trait: string, method: string): Candidate[] {
  return code.all("impl").flatMap((impl) => {
    const item = itemOfType(code, impl.type);
    const reader = impl.items.find((member) => member.kind === "function");
    if (
      !impl.trait ||
      lastName(impl.trait) !== trait ||
      !item ||
      implementsTrait(code, item, `${trait}Mut`) ||
      reader?.kind !== "function"
    )
      return [];
    const references = [reader.parameters[0]?.type, reader.output, ...resultsOf(code, reader)];
    const mutable = references.map((part) =>
      part?.kind === "reference-type" || part?.kind === "reference" ? insert(part.span.start + 1, "mut ") : null,
    );
    if (!mutable.every((edit) => edit !== null)) return [];
    const header = { start: impl.span.start, end: impl.span.start + code.text(impl).indexOf("{") + 1 };
    const name = replace(impl.trait.span, `std::ops::${trait}Mut${/<.*>$/.exec(code.text(impl.trait))?.[0] ?? ""}`);
    const writer = rewritten(code, reader, [replace(reader.name.span, `${method}_mut`), ...mutable]);
    const indent = indentOf(code, impl);
    const text = `\n\n${indent}${rewritten(code, header, [name])}\n${indent}${indentStep(code)}${writer}\n${indent}}`;
    const cost = "No run-time cost, but any user of the type can then change its contents.";
    return propose(
      "implement-mut",
      RANK.good,
      `Implement \`${trait}Mut\` for ${quote(code, item.name)}`,
      cost,
      insert(impl.span.end, text),
    );
  });
}
