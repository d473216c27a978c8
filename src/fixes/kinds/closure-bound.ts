import type { Node } from "../../analyzer/syntax/ast.ts";
import { replace } from "../../compiler/edits.ts";
import { type Code, type NodeOf, within } from "../code/code.ts";
import { calleesOf, isCall, lastName } from "../code/items.ts";
import { bindingOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { closuresOf, type Site } from "../site.ts";

/** Asks for the kind of closure that is really used: `Fn`, `FnMut` or `FnOnce`. */
export function closureBound(site: Site): Candidate[] {
  const { code, cause, error } = site;
  const bounds = (...names: string[]): NodeOf<"trait-bound">[] =>
    code.all("trait-bound").filter(({ path }) => names.includes(lastName(path)));
  const change = (chosen: NodeOf<"trait-bound">[], to: string, rank: number, cost: string): Candidate[] => {
    const edits = chosen.map((bound) => {
      const start = bound.span.start + code.text(bound).search(/Fn(?:Mut|Once)?\b/);
      return replace({ start, end: start + lastName(bound.path).length }, to);
    });
    return propose("closure-bound", rank, `Accept \`${to}\` closures`, cost, edits);
  };
  const related = (all: NodeOf<"trait-bound">[]): NodeOf<"trait-bound">[][] => {
    const functions = [...closuresOf(site), site.node]
      .flatMap((node) => code.ancestors(node).filter(isCall))
      .flatMap((call) => calleesOf(code, call));
    const near = all.filter((bound) => [...functions, site.owner].some((item) => item && within(item, bound)));
    return [near, all];
  };
  if (/^E059[46]$/.test(error) && cause === "mutation-in-fn-closure") {
    return related(bounds("Fn")).flatMap((chosen, index) =>
      change(chosen, "FnMut", RANK.idiomatic + index, "No run-time cost; calling the closure now needs `mut`."),
    );
  }
  if (error === "E0382" && site.moved && code.parent(site.moved)?.kind === "call") {
    const own = bounds("FnOnce").filter((bound) => site.owner && within(site.owner, bound));
    return change(
      own,
      "Fn",
      RANK.idiomatic,
      "No run-time cost; closures that give away what they capture are no longer accepted.",
    ).map((candidate) => ({ ...candidate, title: "Require `Fn` instead of `FnOnce`" }));
  }
  if (error !== "E0525" && cause !== "move-out-of-capture") return [];
  return related(bounds("Fn", "FnMut")).flatMap((chosen, index) => [
    ...change(
      chosen.filter(({ path }) => lastName(path) === "Fn"),
      "FnMut",
      RANK.good + index,
      "No run-time cost; calling the closure now needs `mut`.",
    ),
    ...change(
      chosen,
      "FnOnce",
      (chosen.every((bound) => callsItsParameter(code, bound)) ? RANK.good + 2 : RANK.fallback) + index,
      "No run-time cost; the closure can then be called only once.",
    ),
  ]);
}

/** A function that only stores the closure, or whose body is left out, may need to call it many times. */
function callsItsParameter(code: Code, bound: Node): boolean {
  const owner = code.enclosing(bound, "function");
  return (
    owner !== null &&
    code
      .all("call", owner)
      .some(({ callee }) => owner.parameters.some(({ pattern }) => pattern === bindingOf(code, callee)))
  );
}
