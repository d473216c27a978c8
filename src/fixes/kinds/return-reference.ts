import type { Expr } from "../../analyzer/syntax/ast.ts";
import type { Edit } from "../../compiler/diagnosis.ts";
import { replace } from "../../compiler/edits.ts";
import { familyOf, resultsOf, typeArguments, typeName } from "../code/items.ts";
import { append, prepend, quote, unwrap } from "../code/rewrite.ts";
import { isPlace } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** A getter that tries to move a field out returns a reference to it instead. */
export function returnReference({ code, error, moved, owner }: Site): Candidate[] {
  if (!/^E050[78]$/.test(error) || !moved || !owner?.output || !isPlace(moved) || familyOf(code, owner).length !== 1)
    return [];
  const results = resultsOf(code, owner);
  if (!results.includes(moved) || !results.every(isPlace)) return [];
  const type = code.text(owner.output);
  const [inner] = typeArguments(owner.output);
  const view = (owned: string): string => `&${owned.replace(/^String$/, "str").replace(/^Vec<(.*)>$/, "[$1]")}`;
  const option = typeName(owner.output) === "Option" && inner ? code.text(inner) : null;
  const borrowed = option ? `Option<${view(option)}>` : view(type);
  const lend = (result: Expr): Edit[] => {
    if (option) return append(code, result, view(option) === `&${option}` ? ".as_ref()" : ".as_deref()");
    return result.kind === "unary" ? unwrap(result, result.operand) : prepend(code, result, "&");
  };
  const cost = "Nothing is copied; a caller that needs its own value can clone it.";
  return propose(
    "return-reference",
    RANK.idiomatic + 4,
    `Return \`${borrowed}\` from ${quote(code, owner.name)}`,
    cost,
    replace(owner.output.span, borrowed),
    results.map(lend),
  );
}
