/** Changes that compile but give up what the program was meant to do. Each function says why, or gives null. */
import type { Problem } from "../compiler/diagnosis.ts";
import { codeTokens } from "../compiler/tokens.ts";
import type { Code } from "./code/code.ts";
import { changeWouldBeLost, countersLostByMove } from "./code/effects.ts";
import { calledName } from "./code/items.ts";
import { isScalar } from "./code/traits.ts";
import { bindingOf, isChanged, nameOf, rootOf, usesOf } from "./code/variables.ts";
import { siteOf } from "./site.ts";

const ESCAPES: [RegExp, string][] = [
  [/\bunsafe\b|\btransmute\b/g, "it adds `unsafe`"],
  [/(?:\.|::) (?:leak|forget|into_raw) \(|\bforget \(|\bManuallyDrop\b/g, "it leaks memory"],
  [/\b(?:todo|unimplemented|compile_error) !|\bloop \{ \}|\.\.\.|…/g, "it leaves code out"],
  [
    /# (?:! )?\[ (?:cfg|cfg_attr|allow)\b|\b(?:if|while) false\b|\bmacro_rules !|\bstringify !/g,
    "it hides code from the compiler",
  ],
];

/** Holds for every fix, ours and a model's. */
export function breachOfIntent(before: Code, after: Code): string | null {
  const [was, is] = [words(before), words(after)];
  const added = ESCAPES.find(([pattern]) => count(is, pattern) > count(was, pattern));
  if (added) return added[1];
  if (changedClones(after) > changedClones(before)) return "it changes a clone where the original was meant to change";
  if (copiedCounters(after) > copiedCounters(before))
    return "its `move` closure changes a copy, so the original would stay as it was";
  return null;
}

const words = ({ source }: Code): string =>
  codeTokens(source)
    .map(({ kind, text }) => (kind === "literal" ? "0" : text))
    .join(" ");
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function changedClones(code: Code): number {
  return code.all("method").filter((call) => {
    if (!/^(?:clone|to_vec|to_owned|cloned|copied)$/.test(call.name.text)) return false;
    if (/^&?(?:Rc|Arc|Sender)</.test(code.typeOf(call))) return false;
    // A clone that is changed only to get a value out of it, such as `iter.clone().next()`, loses nothing.
    const isStatement = code.lineOf(call)?.node.kind === "expression";
    return isChanged(code, call) ? isStatement : changeWouldBeLost(code, call);
  }).length;
}

function copiedCounters(code: Code): number {
  return [...code.all("closure"), ...code.all("async")]
    .filter((closure) => closure.isMove)
    .flatMap((closure) => countersLostByMove(code, closure).map((binding) => ({ closure, binding })))
    .filter(({ closure, binding }) => {
      const isAssigned = code.all("assign", closure).some(({ target }) => bindingOf(code, rootOf(target)) === binding);
      return isAssigned || code.isCopy(binding) || isScalar(code.typeOf(binding));
    }).length;
}

/** Calls that only reach, convert or restructure data, and which a sound repair may well replace. */
const PLUMBING =
  /^(?:clone\w*|copied|to_\w+|into\w*|as_\w+|iter\w*|values\w*|keys|get\w*|first\w*|last\w*|unwrap\w*|expect|borrow\w*|lock|new|from|default|map|collect|enumerate|contains_key|is_(?:some|none)|or_\w+|join|spawn|drop|swap|Some|Ok|Box)$/;
/** Calls that take over the work of an assignment, `insert` or `remove`. */
const REPLACES_WRITES = /\b(?:take|replace|swap|entry|retain\w*|drain|set|store|fetch_\w+|extend|insert) \(/g;

/** For text that no rule of ours wrote, and that may pass by doing less than the original. */
export function deletedWork(before: Code, after: Code, problems: Problem[]): string | null {
  const [was, is] = [actions(before), actions(after)];
  const rewritesWrites = count(words(after), REPLACES_WRITES) > count(words(before), REPLACES_WRITES);
  for (const action of new Set(was)) {
    if (rewritesWrites && /^(?:an assignment|`insert`|`remove`|`push`)$/.test(action)) continue;
    const times = (list: string[]): number => list.filter((other) => other === action).length;
    if (times(is) < times(was)) return `it removes ${action}, which the program needs`;
  }
  if (exits(after) > exits(before) && branches(after) <= branches(before))
    return "it leaves before the code in question";
  const declared = new Set(before.all("binding").map(({ name }) => name.text));
  const newUses = after
    .all("binding")
    .filter(({ name }) => !declared.has(name.text))
    .flatMap((binding) => usesOf(after, binding));
  for (const problem of problems) {
    const name = siteOf(before, problem).variable?.name.text;
    const mentions = (code: Code): number => code.all("path").filter((use) => nameOf(use) === name).length;
    if (name && !rewritesWrites && mentions(after) + newUses.length < mentions(before))
      return `it removes a use of \`${name}\``;
  }
  return null;
}

function actions(code: Code): string[] {
  return [
    ...[...code.all("call"), ...code.all("method")]
      .map(calledName)
      .filter((name) => name && !PLUMBING.test(name))
      .map((name) => `\`${name}\``),
    ...code
      .all("macro")
      .filter(({ name }) => name !== "vec" && name !== "format")
      .map(({ name }) => `\`${name}!\``),
    ...code.all("assign").map(() => "an assignment"),
    ...code.all("function").map(({ name }) => `\`fn ${name.text}\``),
  ];
}

/** Unreachable code is not borrow-checked, so an early exit silences any error. */
function exits(code: Code): number {
  return count(words(code), /\b(?:return|panic !|unreachable !|exit \(|abort \()/g);
}

function branches(code: Code): number {
  return count(words(code), /\b(?:if|match|else)\b/g);
}
