import { insert, replace } from "../../compiler/edits.ts";
import { within } from "../code/code.ts";
import { changedVariables } from "../code/effects.ts";
import { isInFormatString, quote, substitute, unwrap } from "../code/rewrite.ts";
import { chainFrom, freeVariables, freshName, usesOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, type Site } from "../site.ts";

/** A named closure holds what it captures for as long as it lives; as a parameter, only during each call. */
export function closureParameter(site: Site): Candidate[] {
  const { code, borrowed, variable } = site;
  if ((site.error === "" && site.cause === "lifetime-too-short") || site.error === "E0521")
    return closureToFunction(site);
  const closure = borrowed?.kind === "closure" ? borrowed : borrowed && code.enclosing(borrowed, "closure");
  const statement = closure && code.parent(closure);
  if (
    !isConflict(site) ||
    !closure ||
    !variable ||
    statement?.kind !== "let" ||
    statement.pattern.kind !== "binding" ||
    within(closure, variable)
  )
    return [];
  const calls = usesOf(code, statement.pattern).map((use) => code.parent(use));
  const mentions = usesOf(code, variable, closure);
  const isSelf = variable.name.text === "self";
  const type = isSelf ? "&Self" : code.typeOf(variable).replaceAll("{integer}", "i32").replaceAll("{float}", "f64");
  if (type === "" || type.includes("{") || !calls.every((call) => call?.kind === "call")) return [];
  const sigil = changedVariables(code, closure).includes(variable) ? "&mut " : "&";
  const isReference = type.startsWith("&");
  const name = isSelf ? freshName(code, "this") : variable.name.text;
  const parameter = `${name}: ${sigil}${type.replace(/^&(?:mut )?/, "")}`;
  const argument = isReference ? variable.name.text : sigil + variable.name.text;
  const inside = mentions.map((use) => {
    if (isSelf) return substitute(code, use, name);
    const parent = code.parent(use);
    if (isReference || isInFormatString(code, use)) return [];
    return parent?.kind === "reference"
      ? unwrap(parent, use)
      : chainFrom(code, use).length > 1
        ? []
        : insert(use.span.start, "*");
  });
  const capturesOthers = changedVariables(code, closure).some((other) => other !== variable && !within(closure, other));
  return propose(
    "closure-parameter",
    RANK.good + 2,
    `Pass ${quote(code, variable.name)} to ${quote(code, statement.pattern.name)} instead of capturing it`,
    "No cost: it is then borrowed only during each call.",
    insert(
      closure.head.start + code.text(closure.head).indexOf("|") + 1,
      parameter + (closure.parameters.length > 0 ? ", " : ""),
    ),
    inside,
    capturesOthers ? [] : replace({ start: statement.span.start, end: statement.pattern.name.span.start }, "let "),
    calls.map((call) =>
      call?.kind !== "call"
        ? null
        : call.args[0]
          ? insert(call.args[0].span.start, `${argument}, `)
          : insert(call.span.end - 1, argument),
    ),
  );
}

/** A closure's result is never tied to its parameter by elision; a function's is. */
function closureToFunction({ code, node }: Site): Candidate[] {
  const closure = code.enclosing(node, "closure");
  const statement = closure && code.parent(closure);
  if (!closure || statement?.kind !== "let" || statement.pattern.kind !== "binding") return [];
  const untyped = closure.parameters.map(({ pattern, type }) =>
    type ? replace({ start: pattern.span.end, end: type.span.end }, "") : [],
  );
  const output = closure.output ? replace({ start: closure.head.end, end: closure.output.span.end }, "") : [];
  const inferred = propose(
    "closure-signature",
    RANK.fair - 8,
    "Let the closure's types be inferred",
    "No cost, but all its arguments must then live equally long.",
    untyped,
    output,
  );
  const result = closure.output
    ? code.text(closure.output)
    : code.typeOf(closure.body) || code.typeOf(closure.parameters[0]?.pattern ?? closure);
  if (freeVariables(code, closure).length > 0 || closure.parameters.some(({ type }) => !type)) return inferred;
  const parameters = closure.parameters.map((parameter) => code.text(parameter)).join(", ");
  const body = closure.body.kind === "block" ? code.text(closure.body) : `{ ${code.text(closure.body)} }`;
  const edit = replace(statement.span, `fn ${statement.pattern.name.text}(${parameters}) -> ${result} ${body}`);
  return [
    ...propose(
      "closure-signature",
      RANK.idiomatic,
      `Make ${quote(code, statement.pattern.name)} a function`,
      "No cost: a function's result may borrow from its parameter.",
      edit,
    ),
    ...inferred,
  ];
}
