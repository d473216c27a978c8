import type { Expr } from "../../analyzer/syntax/ast.ts";
import type { Code } from "../code/code.ts";
import { changeWouldBeLost, isChangedByTaker } from "../code/effects.ts";
import { calledName, isCall } from "../code/items.ts";
import { append, quote, surround, unwrap } from "../code/rewrite.ts";
import { granting, isCollection, isHandle } from "../code/traits.ts";
import { isPlace, methodOn } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isMove, type Site } from "../site.ts";

/** `.clone()`: first for a shared handle or a second owner, last where a borrow would do. */
export function clone(site: Site): Candidate[] {
  const { code, moved, type } = site;
  if (!isMove(site) || !moved || site.movedInto) return [];
  const parent = code.parent(moved);
  if (parent?.kind === "call" && parent.callee === moved) return [];
  const handle = isHandle(type);
  if (!handle && changeWouldBeLost(code, moved)) return [];
  // Dropping a clone frees nothing.
  if (isCall(parent) && calledName(parent) === "drop") return [];
  const derives = granting(code, type, "Clone", moved);
  const pointer = /^(Rc|Arc)</.exec(type)?.[1];
  const isDereference =
    moved.kind === "unary" && moved.operator === "*" && !/^(?:Rc|Arc|Box)</.test(code.typeOf(moved.operand));
  const edits = isDereference
    ? [unwrap(moved, moved.operand), append(code, moved.operand, ".clone()")]
    : pointer && isPlace(moved) && !methodOn(code, moved)
      ? surround(code, moved, `${pointer}::clone(&`, ")")
      : append(code, moved, ".clone()");
  const name = quote(code, isDereference ? moved.operand : moved);
  if (handle)
    return propose(
      "clone",
      RANK.idiomatic,
      `Clone the handle ${name}`,
      "Cheap: both handles share the one value.",
      edits,
    );
  const isRepeated = code.enclosing(moved, "for", "while", "loop", "closure") !== null;
  const what = isCollection(type)
    ? "Copies every element"
    : type === "String"
      ? "Copies the text"
      : "Makes a second, independent value";
  const title = derives?.some(({ text }) => !/^(?::| \+)/.test(text))
    ? `Derive \`Clone\` and clone ${name}`
    : `Clone ${name}`;
  const rank =
    (needsSecondOwner(code, moved) ? RANK.fair - 5 : RANK.fallback - 5) +
    (isCollection(type) ? 4 : 0) +
    (derives?.length ? 3 : 0) +
    (site.error === "E0505" ? 6 : 0) -
    (isWorkingCopy(code, moved) ? 14 : 0);
  return propose("clone", rank, title, `${what}${isRepeated ? ", each time this runs" : ""}.`, edits, derives);
}

/** Whether the value is being stored, so that no borrow could take its place. */
function needsSecondOwner(code: Code, moved: Expr): boolean {
  const parent = code.parent(moved);
  if (parent?.kind === "let") return parent.pattern.kind === "binding" && parent.pattern.mutable;
  if (isCall(parent))
    return parent.args.includes(moved) && /^(?:push\w*|insert|entry|send|new|[A-Z]\w*)$/.test(calledName(parent));
  return /^(?:struct-literal|tuple|array|assign|closure)$/.test(parent?.kind ?? "");
}

/** `let mut b = a;` where `b` is then changed and both are read. */
function isWorkingCopy(code: Code, moved: Expr): boolean {
  return code.parent(moved)?.kind === "let" && isChangedByTaker(code, moved);
}
