import type { Expr } from "../../analyzer/syntax/ast.ts";
import { insert, replace } from "../../compiler/edits.ts";
import { type Code, within } from "../code/code.ts";
import { changeWouldBeLost, isChangedByTaker, receiversOf } from "../code/effects.ts";
import { argumentsOf, type Call, calledName, calleesOf, isCall } from "../code/items.ts";
import { prepend, quote, unwrap } from "../code/rewrite.ts";
import { isHandle, isScalar } from "../code/traits.ts";
import { bindingOf, isPlace, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { type Edits, propose, RANK } from "../rank.ts";
import { isMove, type Site } from "../site.ts";

const FREE = "Nothing is copied; the value stays with its owner.";

/** Borrows where the code moves: `&x` in a `let`, a loop, a `match`, an operand or a generic argument. */
export function borrowValue(site: Site): Candidate[] {
  const { code, moved } = site;
  if (!isMove(site) || site.movedInto) return [];
  if (!moved) return patternDereferences(site, null);
  return [...atTheMove(site, moved), ...patternDereferences(site, moved), ...cursor(code, moved)];
}

function atTheMove(site: Site, moved: Expr): Candidate[] {
  const { code } = site;
  const parent = code.parent(moved);
  const mutable = isChangedByTaker(code, moved) || site.type.startsWith("&mut ");
  const name = quote(code, moved);
  const lend = (isMutable: boolean): Edits => {
    const isReference =
      moved.kind === "unary" &&
      moved.operator === "*" &&
      code.typeOf(moved.operand).startsWith(isMutable ? "&mut " : "&");
    if (isReference) return unwrap(moved, moved.operand);
    return prepend(
      code,
      moved,
      `${isMutable ? "&mut " : "&"}${site.type.startsWith("&mut ") && parent?.kind !== "match" ? "*" : ""}`,
    );
  };
  const title = (isMutable: boolean): string => `Borrow ${name}${isMutable ? " mutably" : ""} instead of moving it`;
  const offer = (rank: number, isMutable: boolean, ...more: Edits[]): Candidate[] =>
    propose("borrow-value", rank, title(isMutable), FREE, lend(isMutable), more);

  if (
    parent?.kind === "for" ||
    parent?.kind === "let-condition" ||
    (parent?.kind === "match" && parent.scrutinee === moved) ||
    parent?.kind === "let"
  ) {
    if (moved.kind === "reference") return [];
    const takers = receiversOf(code, moved);
    const isNamed = parent.kind === "let" && parent.pattern.kind === "binding";
    // `let mut b = a;` asks for a value of its own as often as for a way to change `a`.
    const wantsOwnValue = isNamed && mutable && !changeWouldBeLost(code, moved) && !site.type.startsWith("&mut ");
    if (wantsOwnValue) return [];
    // Through a reference, bindings borrow by themselves; edition 2024 refuses `ref` and `mut` there.
    const modifiers = takers
      .filter((binding) => binding.byReference || binding.mutable)
      .map((binding) => replace({ start: binding.span.start, end: binding.name.span.start }, ""));
    const annotation =
      parent.kind === "let" && parent.type ? insert(parent.type.span.start, mutable ? "&mut " : "&") : [];
    const assigned = takers
      .flatMap((binding) => usesOf(code, binding))
      .filter((use) => {
        const outer = code.parent(use);
        return mutable && outer?.kind === "assign" && outer.target === use && !site.type.startsWith("&mut ");
      });
    const scalars = mutable || isNamed ? [] : takers.filter((binding) => isScalar(code.typeOf(binding)));
    const copies = parent.kind === "for" && scalars[0] === parent.pattern ? insert(parent.pattern.span.start, "&") : [];
    const rank = RANK.idiomatic + (isNamed && site.error === "E0382" ? 8 : 0) + (isHandle(site.type) ? 10 : 0);
    return offer(
      rank,
      mutable,
      modifiers,
      annotation,
      copies,
      assigned.map((use) => insert(use.span.start, "*")),
    );
  }
  if (parent?.kind === "binary" || (parent?.kind === "unary" && parent.operator !== "*"))
    return site.type === "String" ? [] : offer(RANK.good + 5, false);
  if (isCall(parent) && parent.args.includes(moved)) return asArgument(site, parent, moved, offer);
  return [];
}

const TAKES_ANY_FORM =
  /^(?:new|open|create\w*|read\w*|write|remove_\w+|copy|rename|metadata|arg|args|join|zip|chain|extend|eq|connect|bind|current_dir|set_var|var|canonicalize|contains|replace|split|starts_with|ends_with|map|filter|for_each|with_capacity)$/;

/** A generic parameter often accepts a reference as well as the value. */
function asArgument(
  site: Site,
  call: Call,
  moved: Expr,
  offer: (rank: number, mutable: boolean) => Candidate[],
): Candidate[] {
  const { code } = site;
  const [callee] = calleesOf(code, call);
  const type = callee?.parameters[argumentsOf(call).indexOf(moved)]?.type;
  if (callee) {
    const isGeneric =
      type?.kind === "impl-type" || callee.generics.types.some(({ name }) => type && name.text === code.text(type));
    // Lending a closure to the function's own recursive call would nest `&&&F` without end, which only code generation reports.
    if (!isGeneric || within(callee, call)) return [];
    const needsMutable =
      /FnMut|Write|Read|Iterator/.test(
        code.text({ start: callee.span.start, end: callee.body?.span.start ?? callee.span.end }),
      ) || isChangedByTaker(code, moved);
    return offer(RANK.idiomatic, needsMutable);
  }
  if (!TAKES_ANY_FORM.test(calledName(call)) || /^(?:Box|Rc|Arc|RefCell|Cell|Mutex|RwLock)::/.test(code.text(call)))
    return [];
  const isFile = /^(?:File|TcpStream|String|PathBuf)$/.test(site.type);
  if (calledName(call) === "new" && !/Buf(?:Reader|Writer)|Command|Cursor/.test(code.text(call))) return [];
  return [...offer(isFile ? RANK.idiomatic : RANK.good + 5, false), ...(isFile ? [] : offer(RANK.fair, true))];
}

/** `for &x in v.iter()` and `|&x|` move out of the reference that they take apart. */
function patternDereferences({ code, spans }: Site, moved: Expr | null): Candidate[] {
  const bindings = [
    ...(moved ? receiversOf(code, moved) : []),
    ...spans.flatMap((span) =>
      /^(?:binding|reference-pattern)$/.test(code.nodeAt(span).kind) ? code.all("binding", span) : [],
    ),
  ];
  const patterns = bindings.flatMap((binding) => code.enclosing(binding, "reference-pattern") ?? []);
  const edits = patterns.map((pattern) => replace({ start: pattern.span.start, end: pattern.inner.span.start }, ""));
  return propose(
    "borrow-value",
    RANK.idiomatic,
    "Drop the `&` from the pattern",
    "Nothing is copied; the variable is then a reference.",
    edits,
  );
}

/** A variable that walks a list, or keeps the best element so far, must borrow at each of its assignments. */
function cursor(code: Code, moved: Expr): Candidate[] {
  const statement = code.parent(moved);
  if (statement?.kind !== "let" || statement.pattern.kind !== "binding") return [];
  const steps = code
    .all("assign")
    .filter(({ target, operator }) => !operator && bindingOf(code, target) === statement.pattern);
  if (steps.length === 0 || !steps.every(({ value }) => isPlace(value))) return [];
  const edits = [moved, ...steps.map(({ value }) => value)].map((value) =>
    code.typeOf(value).startsWith("&") ? [] : prepend(code, value, "&"),
  );
  return propose(
    "borrow-value",
    RANK.idiomatic + 2,
    `Keep a reference in ${quote(code, statement.pattern.name)}`,
    FREE,
    edits,
  );
}
