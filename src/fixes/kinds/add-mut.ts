import { insert, replace } from "../../compiler/edits.ts";
import { quote } from "../code/rewrite.ts";
import { isChanged, originOf, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** `let mut x`. */
export function addMut({ code, error, cause, variable }: Site): Candidate[] {
  if (!/^E0(?:384|594|596)$/.test(error) || !variable || variable.mutable || variable.byReference) return [];
  const origin = originOf(code, variable);
  if (origin?.kind === "parameter" && variable.name.text === "self" && origin.parameter.type?.kind === "reference-type")
    return [];
  const isCertain = error === "E0384" || cause === "binding-not-mutable";
  if (!isCertain && cause !== null && cause !== "mutation-in-fn-closure") return [];
  const parent = code.parent(variable);
  // `&mut x` would be another pattern altogether.
  const edit =
    parent?.kind === "reference-pattern"
      ? replace(variable.span, `(mut ${variable.name.text})`)
      : insert(variable.span.start, "mut ");
  const changesOnlyACopy =
    origin?.kind !== "let" &&
    usesOf(code, variable).every((use) => isChanged(code, use) && code.lineOf(use)?.node.kind === "expression");
  const name = quote(code, variable.name);
  if (changesOnlyACopy && !/^&|Guard|RefMut|Fn|^[A-Z]$|File|Stream|Writer/.test(code.typeOf(variable))) {
    return propose(
      "add-mut",
      RANK.fair,
      `Declare ${name} as \`mut\``,
      `The change stays in ${name}; nothing outside sees it.`,
      edit,
    );
  }
  return propose("add-mut", RANK.obvious, `Declare ${name} as \`mut\``, "No cost: it only permits the change.", edit);
}
