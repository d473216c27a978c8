import { insert, replace } from "../../compiler/edits.ts";
import { resultsOf } from "../code/items.ts";
import { droppingUnused } from "../code/lifetimes.ts";
import { borrowingParameter } from "../code/parameters.ts";
import { quote, unwrap } from "../code/rewrite.ts";
import { signatureOf } from "../code/signature.ts";
import { isScalar } from "../code/traits.ts";
import { freeVariables, letOf, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { flatten, propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** A result that points into an argument needs that argument to be borrowed, not owned or copied. */
export function borrowArgument(site: Site): Candidate[] {
  const { code, owner, variable } = site;
  if (!owner?.output || !/^E0(?:106|515|713)$/.test(site.error)) return [];
  const used = resultsOf(code, owner).flatMap((result) => freeVariables(code, result));
  const parameters = owner.parameters.flatMap((parameter, index) => {
    const { pattern, type } = parameter;
    const isSource =
      pattern.kind === "binding" &&
      (site.error === "E0106" ? used.includes(pattern) || owner.parameters.length === 1 : pattern === variable);
    if (!isSource || !type || type.kind === "reference-type" || isScalar(code.text(type)) || pattern.mutable) return [];
    const signature = signatureOf(code, owner);
    const results =
      flatten(
        signature.output
          .filter(
            ({ name }) =>
              name !== null && !signature.inputs.some(({ slots }) => slots.some((slot) => slot.name === name)),
          )
          .map((slot) => slot.clear()),
      ) ?? [];
    const edits = borrowingParameter(
      code,
      owner,
      index,
      signature.output.some(({ isMutable }) => isMutable),
    );
    const title = `Let ${quote(code, owner.name)} borrow ${quote(code, pattern)}`;
    return propose(
      "borrow-parameter",
      RANK.idiomatic + 2,
      title,
      "Nothing is copied: the result points into the caller's value.",
      edits,
      results,
      droppingUnused(code, results),
    );
  });
  return [...parameters, ...withoutCopy(site)];
}

/** `let copy = input.to_vec();` followed by a borrow of `copy` can borrow `input` instead. */
function withoutCopy({ code, error, variable, borrowed }: Site): Candidate[] {
  const statement = letOf(code, variable);
  const copy = borrowed?.kind === "method" ? borrowed : statement?.value;
  if (error !== "E0515" || copy?.kind !== "method" || !/^(?:clone|to_vec|to_string|to_owned)$/.test(copy.name.text))
    return [];
  const title = `Borrow ${quote(code, copy.receiver)} instead of a copy of it`;
  const removal = replace({ start: copy.receiver.span.end, end: copy.span.end }, "");
  if (copy === borrowed) return propose("borrow-original", RANK.idiomatic, title, "Saves an allocation.", removal);
  if (!variable || variable.mutable || statement?.type) return [];
  const lent = usesOf(code, variable).map((use) =>
    code.parent(use)?.kind === "reference" ? unwrap(code.parent(use) ?? use, use) : [],
  );
  return propose(
    "borrow-original",
    RANK.idiomatic,
    title,
    "Saves an allocation.",
    code.typeOf(copy.receiver).startsWith("&") ? [] : insert(copy.span.start, "&"),
    removal,
    lent,
  );
}
