import type { Expr } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { within } from "../code/code.ts";
import { mayLeave, reachesField } from "../code/effects.ts";
import { fieldOf, valuesStoredIn } from "../code/items.ts";
import { append, insertAfter, quote, surround } from "../code/rewrite.ts";
import { granting, isCollection } from "../code/traits.ts";
import { bindingsIn, isChanged, isEverChanged, rootOf, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** An `Option` field can be emptied for a moment: to consume its value, or to lend `self` to it. */
export function optionalField(site: Site): Candidate[] {
  return /^E050[79]$/.test(site.error) ? wrapField(site) : isConflict(site) ? takeAndPutBack(site) : [];
}

/** A `JoinHandle`, an `FnOnce` or a boxed state has no clone and no default to leave behind. */
function wrapField({ code, moved, type, owner }: Site): Candidate[] {
  const found = moved?.kind === "field" ? fieldOf(code, moved) : null;
  if (
    !moved ||
    !found ||
    type.startsWith("Option<") ||
    isCollection(type) ||
    /^&(?!mut)/.test(code.typeOf(rootOf(moved)))
  )
    return [];
  const accesses = code
    .all("field")
    .filter((access) => access !== moved && fieldOf(code, access)?.field === found.field);
  const isAssigned = (access: Expr): boolean => code.all("assign").some(({ target }) => target === access);
  const isRefilled = accesses.some((access) => isAssigned(access) && owner && within(owner, access));
  // Anywhere else, the next call would find the field empty and panic.
  if (!isRefilled && owner?.name.text !== "drop" && owner?.parameters[0]?.type?.kind === "reference-type") return [];
  const parent = code.parent(moved);
  const isCalled = parent?.kind === "call" && parent.callee === moved;
  const reads = accesses
    .filter((access) => !isAssigned(access))
    .map((access) => {
      const outer = code.parent(access);
      const opening = isChanged(code, access) ? ".as_mut().unwrap()" : ".as_ref().unwrap()";
      return outer?.kind === "reference"
        ? replace(outer.span, code.text(access) + opening)
        : append(code, access, opening);
    });
  return propose(
    "optional-field",
    isCalled || granting(code, type, "Clone", moved) === null ? RANK.fair - 5 : RANK.fallback + 3,
    `Keep ${quote(code, moved)} in an \`Option\`, and \`take()\` it`,
    "Nothing is copied, but every use of the field must unwrap it.",
    replace(found.field.type.span, `Option<${code.text(found.field.type)}>`),
    valuesStoredIn(code, found.item, found.field).map((value) => surround(code, value, "Some(", ")")),
    replace(moved.span, `${code.text(moved).replace(/^\((.*)\)$/, "$1")}.take().unwrap()`),
    reads,
  );
}

/** `if let Some(child) = &mut self.child { child.update(self) }`. */
function takeAndPutBack({ code, borrowed, node }: Site): Candidate[] {
  const branch = code
    .ancestors(node)
    .find((outer) => outer.kind === "if" && borrowed && within(outer.condition, borrowed));
  if (branch?.kind !== "if" || branch.condition.kind !== "let-condition") return [];
  const { pattern, value } = branch.condition;
  const field = spineOf(value).find((part) => part.kind === "field");
  const [binding, ...others] = bindingsIn(code, pattern);
  const last = code.lines(branch.consequence).at(-1);
  if (
    field?.kind !== "field" ||
    !binding ||
    others.length > 0 ||
    !last ||
    !code.typeOf(field).startsWith("Option<") ||
    !/[;}]$/.test(code.text(last))
  )
    return [];
  if (mayLeave(code, branch.consequence) || reachesField(code, branch.consequence, field.name.text)) return [];
  const [place, name] = [code.text(field), binding.name.text];
  return propose(
    "take",
    RANK.good + 6,
    `Take ${quote(code, field)} out, then put it back`,
    "Nothing is copied; the field is `None` meanwhile.",
    replace(binding.span, isEverChanged(code, binding) ? `mut ${name}` : name),
    replace(value.span, `${place}.take()`),
    insertAfter(code, last, `${place} = Some(${name});`),
  );
}
