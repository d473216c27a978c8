import type { Expr } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { type Code, within } from "../code/code.ts";
import { receiversOf, runsOnce } from "../code/effects.ts";
import { holdersOf, isStoringCall } from "../code/holders.ts";
import { argumentsOf, type Call, calledName, calleesOf, isCall, resultsOf, typeNamed } from "../code/items.ts";
import { owningCall, owningItems, owningTypesIn, owningValue, splitType, targetOf } from "../code/owning.ts";
import { append, insertBefore, prepend, quote, tight, unwrap } from "../code/rewrite.ts";
import { granting, implementsTrait, isCollection, isHandle, isScalar } from "../code/traits.ts";
import {
  type Binding,
  bindingOf,
  chainFrom,
  freshName,
  isChanged,
  lastWord,
  letOf,
  originOf,
  usesOf,
} from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { type Edits, propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** Keeps a copy of what was borrowed, so that the borrow ends at once. */
export function copyOut(site: Site): Candidate[] {
  const { code, borrowed } = site;
  if (!borrowed || borrowed.kind === "closure" || (!isConflict(site) && !/^E0(?:597|716)$/.test(site.error))) return [];
  if (site.needsStatic && site.error === "E0597") return [];
  const holders = holdersOf(code, borrowed);
  // A copy would take the writes with it.
  const isWrittenThrough = holders.some(
    (holder) =>
      code.typeOf(holder).startsWith("&") &&
      usesOf(code, holder).some((use) => isChanged(code, use) && code.parent(use)?.kind !== "assign"),
  );
  if (
    isWrittenThrough ||
    holders.some(
      (holder) =>
        (code.typeOf(holder).includes("&mut") && within(code.lineOf(borrowed) ?? borrowed, holder)) ||
        (code.typeOf(holder) === "" && /&mut |_mut\b/.test(code.text(code.lineOf(holder) ?? holder))),
    )
  )
    return [];
  const start = code.parent(borrowed)?.kind === "reference" ? (code.parent(borrowed) as Expr) : borrowed;
  const whole = chainFrom(code, start).at(-1) ?? start;
  const derived = holders
    .flatMap((holder) => letOf(code, holder)?.value ?? [])
    .filter((value) => !within(value, borrowed));
  const assigned = code
    .all("assign")
    .filter(
      ({ target, value }) => holders.some((holder) => bindingOf(code, target) === holder) && !within(value, borrowed),
    )
    .map(({ value }) => value);
  return [
    ...[whole, ...derived.slice(0, 2), ...assigned.slice(0, 1)].flatMap((value) => copyOf(site, value)),
    ...copyBindings(site, holders),
  ];
}

function copyOf(site: Site, value: Expr): Candidate[] {
  const { code } = site;
  const parent = code.parent(value);
  const type =
    code.typeOf(value) ||
    (parent?.kind === "let" && parent.type ? code.text(parent.type) : value.kind === "reference" ? "&_" : "");
  const [taker] =
    parent?.kind === "assign" ? [bindingOf(code, parent.target)] : isCall(parent) ? [] : receiversOf(code, value);
  const title = taker
    ? `Keep ${site.error === "E0597" || site.error === "E0716" ? "an owned value" : "a copy"} in ${quote(code, taker.name)} instead of a reference`
    : `Pass a copy of ${quote(code, site.borrowed ?? value)}`;
  const offer = (copied: string, ...edits: Edits[]): Candidate[] => {
    const isCheap = isScalar(copied) || copied.startsWith("&") || isHandle(copied) || copied === "Copy";
    const isLarge = isCollection(copied) || copied.startsWith("[") || typeNamed(code, copied) !== null;
    const cost = isCheap
      ? "Next to no cost: a small value is copied."
      : `${isLarge ? "Copies all of it" : "Allocates a copy"}; later changes do not show in the copy.`;
    return propose("copy-out", isCheap ? RANK.idiomatic + 3 : RANK.fair - 4 + (isLarge ? 10 : 0), title, cost, edits);
  };
  if (parent?.kind === "for" || (!taker && !isCall(parent))) return [];
  if (
    parent?.kind === "let" &&
    taker &&
    usesOf(code, taker).every((use) => code.parent(use)?.kind === "for") &&
    value.kind !== "reference" &&
    !code.text(value).includes("collect")
  )
    return gathered(code, value, title);
  if (isCall(parent) && parent.args.includes(value)) return copiedArgument(site, parent, value, offer);
  const target = targetOf(type);
  const holder =
    parent?.kind === "let" && parent.pattern.kind === "binding"
      ? parent.pattern
      : parent?.kind === "assign"
        ? bindingOf(code, parent.target)
        : null;
  const annotation = letOf(code, holder)?.type;
  const retype = annotation ? owningTypesIn(code, annotation) : [];
  const takers = holder ? [holder] : receiversOf(code, value);
  const dereferences = takers
    .flatMap((taker) => usesOf(code, taker))
    .map((use) => {
      const outer = code.parent(use);
      return outer?.kind === "unary" && outer.operator === "*" ? unwrap(outer, use) : [];
    });
  const relend = takers
    .flatMap((taker) => usesOf(code, taker))
    .map((use) => (needsReference(code, use) ? prepend(code, use, "&") : []));
  if (target !== null && (holder || parent?.kind === "match" || parent?.kind === "let-condition")) {
    const item = typeNamed(code, target);
    const isCopy =
      isScalar(target) ||
      target.startsWith("&") ||
      (item !== null && implementsTrait(code, item, "Copy")) ||
      (value.kind === "reference" && code.isCopy(value.operand));
    const others = holder
      ? code
          .all("assign")
          .filter((other) => bindingOf(code, other.target) === holder)
          .map((other) => other.value)
          .concat(letOf(code, holder)?.value ?? [])
          .filter((other) => other !== value)
      : [];
    const convert = (expr: Expr): Edits =>
      !isCopy
        ? owningValue(code, expr, type, site.error === "E0597" && expr === value)
        : expr.kind === "reference"
          ? unwrap(expr, expr.operand)
          : prepend(code, expr, "*");
    return offer(isCopy ? "Copy" : target, [value, ...others].map(convert), retype, dereferences, relend);
  }
  const { name, parts } = splitType(type);
  const inner = targetOf(parts[0] ?? "");
  if (name === "Option" && parts[0]) {
    const patterns = takers
      .flatMap((taker) => code.enclosing(taker, "reference-pattern") ?? [])
      .map((pattern) => unwrap(pattern, pattern.inner));
    return offer(inner ?? "", owningItems(code, value, parts[0]), retype, dereferences, relend, patterns);
  }
  if (value.kind === "method" && value.name.text === "collect" && inner !== null) {
    const closure =
      value.receiver.kind === "method" && value.receiver.name.text === "map" ? value.receiver.args[0] : undefined;
    const isCopy = isScalar(inner) || inner.startsWith("&");
    const items =
      closure?.kind === "closure" && isCopy
        ? resultsOf(code, closure).map((result) =>
            result.kind === "reference" ? unwrap(result, result.operand) : prepend(code, result, "*"),
          )
        : owningItems(code, value.receiver, `&${inner}`);
    const elements = takers
      .flatMap((taker) => usesOf(code, taker))
      .flatMap((use) => (code.parent(use)?.kind === "for" ? receiversOf(code, use) : []));
    const lent =
      inner === "&str"
        ? []
        : elements
            .flatMap((element) => usesOf(code, element))
            .map((use) => (needsReference(code, use) ? prepend(code, use, "&") : []));
    return offer(
      isCopy ? "Copy" : inner,
      items,
      retype,
      value.types.map((written) => owningTypesIn(code, written)),
      lent,
    );
  }
  return [];
}

/** Whether a use that was given a reference must be given one still. */
function needsReference(code: Code, use: Expr): boolean {
  const call = code.parent(use);
  if (!isCall(call) || !call.args.includes(use) || code.typeOf(use) === "&&str") return false;
  const parameter = calleesOf(code, call)[0]?.parameters[argumentsOf(call).indexOf(use)];
  return parameter
    ? parameter.type?.kind === "reference-type"
    : /^(?:remove|get|get_mut|contains|contains_key|push_str|starts_with|ends_with)$/.test(calledName(call));
}

/** A variable bound by a pattern is shadowed by its copy. */
function copyBindings(site: Site, holders: Binding[]): Candidate[] {
  const { code, node, later } = site;
  const needed = holders.filter(
    (holder) =>
      !letOf(code, holder) &&
      originOf(code, holder)?.kind !== "for" &&
      usesOf(code, holder).some((use) => use.span.start > node.span.start || (later && within(use, later))),
  );
  return needed.slice(0, 2).flatMap((holder) => {
    const line = code.linesAround(node).findLast(({ span }) => span.start > holder.span.end);
    const target = targetOf(code.typeOf(holder));
    if (!line || target === null) return [];
    const name = holder.name.text;
    const isCheap = isScalar(target) || isHandle(target);
    const uses = usesOf(code, holder)
      .filter((use) => use.span.start >= line.span.start)
      .map((use) => {
        const outer = code.parent(use);
        return outer?.kind === "unary" && outer.operator === "*"
          ? unwrap(outer, use)
          : needsReference(code, use)
            ? prepend(code, use, "&")
            : [];
      });
    const statement = `let ${name} = ${isScalar(target) ? `*${name}` : name + owningCall(target)};`;
    return propose(
      "copy-out",
      isCheap ? RANK.idiomatic + 5 : RANK.fair - 2,
      `Copy ${quote(code, holder.name)} first`,
      isCheap ? "Next to no cost: a small value is copied." : "Allocates a copy.",
      insertBefore(code, line, statement),
      uses,
      granting(code, target, "Clone", holder),
    );
  });
}

/** An iterator that is looped over later is drained into a `Vec` now. */
function gathered(code: Code, iterator: Expr, title: string): Candidate[] {
  const cost = "One temporary `Vec`; the loop does not see its own changes.";
  return propose("copy-out", RANK.fair - 2, title, cost, append(code, iterator, ".collect::<Vec<_>>()"));
}

/** An argument that borrows from the receiver is copied in a statement of its own. */
function copiedArgument(
  { code, node }: Site,
  call: Call,
  value: Expr,
  offer: (copied: string, ...edits: Edits[]) => Candidate[],
): Candidate[] {
  const line = code.lineOf(value);
  const isMutable = code.typeOf(value).startsWith("&mut ") || (value.kind === "reference" && value.mutable);
  if (
    !line ||
    !runsOnce(code, value, line) ||
    !within(line, node) ||
    isMutable ||
    (call.kind === "method" && isStoringCall(call))
  )
    return [];
  const source = value.kind === "reference" ? value.operand : value;
  const type = source === value ? targetOf(code.typeOf(value)) : code.typeOf(source);
  if (type === null) return [];
  const isCopy = source !== value && code.isCopy(source);
  const word = source.kind === "method" ? source.name.text : lastWord(source);
  const name = freshName(code, word, `${word}_copy`);
  const statement = `let ${name} = ${isCopy ? code.text(source) : tight(code, source) + owningCall(type)};`;
  return offer(
    isCopy ? "Copy" : type,
    insertBefore(code, line, statement),
    replace(value.span, `&${name}`),
    granting(code, type, "Clone", value),
  );
}
