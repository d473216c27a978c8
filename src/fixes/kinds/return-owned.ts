import type { Expr, FunctionItem } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { type Code, isExpr, type NodeOf } from "../code/code.ts";
import { calledName, familyOf, resultsOf } from "../code/items.ts";
import { droppingUnused } from "../code/lifetimes.ts";
import { ownedTypeText, owningTypesIn, owningValue } from "../code/owning.ts";
import { append, quote } from "../code/rewrite.ts";
import { functionsInvolved } from "../code/signature.ts";
import { chainFrom, methodOn, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { flatten, propose, RANK } from "../rank.ts";
import { isConflict, isLifetimeError, type Site } from "../site.ts";

/** Returns the value itself instead of a reference to it. */
export function returnOwned(site: Site): Candidate[] {
  const { code, node, owner } = site;
  if (!isLifetimeError(site) && !isConflict(site)) return [];
  const cow = [node, ...code.expressions(node)].find(
    (part) => part.kind === "call" && code.text(part.callee) === "Cow::Borrowed",
  );
  if (site.error === "E0515" && cow?.kind === "call" && cow.args[0]) {
    const edits = [
      replace(cow.callee.span, "Cow::Owned"),
      owningValue(code, cow.args[0], code.typeOf(cow.args[0]).replace(/^&String$/, "&str") || "&str", true),
    ];
    return propose("return-owned", RANK.idiomatic, "Return `Cow::Owned` here", "Only this path allocates.", edits);
  }
  const closure = code.enclosing(node, "closure");
  if (closure && (site.error === "E0515" || site.error === "")) return fromClosure(site, closure);
  const isOwn = /^E0(?:106|515|597|713|716|505|373)$|^$/.test(site.error);
  return [
    ...(owner && isOwn
      ? [
          ...fromFunction(
            site,
            owner,
            site.error === "E0515" ? RANK.good : site.error === "E0106" ? RANK.good + 4 : RANK.fallback,
          ),
          ...ownedIterator(site, owner),
        ]
      : []),
    ...(site.error === "E0106"
      ? []
      : functionsInvolved(site)
          .filter((item) => item !== owner)
          .slice(0, 2)
          .flatMap((item) => fromFunction(site, item, RANK.fallback))),
  ];
}

function fromFunction(site: Site, item: FunctionItem, rank: number): Candidate[] {
  const { code } = site;
  if (!item.output) return [];
  const associated = /Self::(\w+)/.exec(code.text(item.output))?.[1];
  const alias = code
    .all("alias", code.enclosing(item, "impl") ?? item)
    .find(({ name }) => name.text === associated)?.type;
  const family = familyOf(code, item);
  const members = family.length > 0 && !alias ? family : [item];
  const type = alias ? code.text(item.output).replace(`Self::${associated}`, code.text(alias)) : code.text(item.output);
  // A mutable reference to existing data is returned so that callers can change it.
  if (
    !type.includes("&") ||
    (/&(?:'\w+ )?mut /.test(type) && site.error !== "E0515" && site.error !== "E0106") ||
    (family.length === 0 && !alias)
  )
    return [];
  const edits = flatten([
    alias ? owningTypesIn(code, alias) : [],
    members.map((member) => [
      member.output ? owningTypesIn(code, member.output) : [],
      resultsOf(code, member).map((result) => owningValue(code, result, type, true)),
    ]),
  ]);
  if (!edits) return [];
  const copies = edits.some(({ text }) => /clone|to_string|to_vec|to_owned|String::from|to_path_buf/.test(text));
  const cost = copies
    ? "Allocates for the result, which the caller then owns."
    : "Nothing is copied: the value moves to the caller.";
  const owned = ownedTypeText(type);
  const title = `Return ${owned.length > 30 ? "an owned value" : `\`${owned}\``} from ${quote(code, item.name)}`;
  return propose("return-owned", rank + (copies ? 4 : -6), title, cost, edits, droppingUnused(code, edits));
}

/** An iterator over a local must own it, or have its items gathered first. */
function ownedIterator({ code, error }: Site, item: FunctionItem): Candidate[] {
  if (!item.output || !/Iterator/.test(code.text(item.output)) || error === "E0106" || error === "") return [];
  return resultsOf(code, item).flatMap((result) => {
    const iterator =
      result.kind === "call" && result.args.length === 1 && /^(?:new|Ok|Some)$/.test(calledName(result))
        ? (result.args[0] ?? result)
        : result;
    return owningIterator(code, iterator, ".collect::<Vec<_>>().into_iter()");
  });
}

function owningIterator(code: Code, iterator: Expr, gathering: string): Candidate[] {
  const start = spineOf(iterator).find((part) => part.kind === "method" && part.name.text === "iter");
  const copy = start && methodOn(code, start);
  const needless =
    start && copy && /^(?:cloned|copied)$/.test(copy.name.text)
      ? replace({ start: start.span.end, end: copy.span.end }, "")
      : [];
  const text =
    /\.(?:split\w*|lines)\(/.test(code.text(iterator)) && !/\.(?:map|filter_map)\(/.test(code.text(iterator))
      ? ".map(String::from)"
      : "";
  return [
    ...(start?.kind === "method"
      ? propose(
          "return-owned",
          RANK.idiomatic,
          "Use `into_iter()`, so that the iterator owns its data",
          "Nothing is copied.",
          replace(start.name.span, "into_iter"),
          needless,
        )
      : []),
    ...propose(
      "return-owned",
      RANK.fair,
      "Collect the items before returning them",
      "Allocates a `Vec`, and does all the work at once.",
      append(code, iterator, text + gathering),
    ),
  ];
}

function fromClosure({ code }: Site, closure: NodeOf<"closure">): Candidate[] {
  const call = code.parent(closure);
  const method = call?.kind === "method" ? call.name.text : "";
  const results = resultsOf(code, closure);
  if (method === "flat_map") return results.flatMap((result) => owningIterator(code, result, ".collect::<Vec<_>>()"));
  const typeOf = (result: Expr): string => code.typeOf(result) || "&_";
  const edits = results.map((result) => owningValue(code, result, typeOf(result), true));
  const statement = code.enclosing(closure, "let");
  const collected =
    call && isExpr(call) ? chainFrom(code, call).flatMap((part) => (part.kind === "method" ? part.types : [])) : [];
  const annotations = [closure.output ?? [], ...collected, statement?.type ?? []]
    .flat()
    .map((type) => owningTypesIn(code, type));
  return propose(
    "return-owned",
    RANK.fair - 5,
    "Return an owned value from the closure",
    "Allocates for each result.",
    edits,
    flatten(edits)?.length ? annotations : [],
  );
}
