/** Goes through a method that borrows: `iter()`, `as_ref()`, `as_mut()`, `as_deref()`, `by_ref()`. */
import { replace } from "../../compiler/edits.ts";
import { isChangedByTaker } from "../code/effects.ts";
import { calleesOf } from "../code/items.ts";
import { append, quote } from "../code/rewrite.ts";
import { isScalar } from "../code/traits.ts";
import { chainFrom, isPlace, methodOn, spineOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isMove, type Site } from "../site.ts";

const BORROWING_TWINS: Record<string, [shared: string, mutable: string]> = {
  into_iter: ["iter", "iter_mut"],
  into_values: ["values", "values_mut"],
  into_keys: ["keys", "keys"],
  into_bytes: ["as_bytes", "as_bytes"],
  into_inner: ["borrow", "borrow_mut"],
};
const COST = "Nothing is copied; you get references instead of the values.";

export function borrowingMethod(site: Site): Candidate[] {
  const { code, moved } = site;
  if (site.error === "E0515") return closureOverOption(site);
  if (!isMove(site) || !moved || site.movedInto) return [];
  const call = methodOn(code, moved);
  const through = (method: string, rank: number, cost: string = COST): Candidate[] =>
    propose(
      "borrowing-method",
      rank,
      `Call \`${method}()\` on ${quote(code, moved)}`,
      cost,
      append(code, moved, `.${method}()`),
    );
  if (/^Option<&mut /.test(site.type))
    return through("as_deref_mut", RANK.idiomatic, "No cost: it lends the same reference again.");
  if (!call || calleesOf(code, call).length > 0) return [];
  const name = call.name.text;
  const mutable = isChangedByTaker(code, call) || isChangedByTaker(code, moved);
  if (Object.hasOwn(BORROWING_TWINS, name)) {
    const twin = BORROWING_TWINS[name]?.[mutable ? 1 : 0] ?? name;
    const title = `Use \`${twin}()\` instead of \`${name}()\``;
    const copy = (suffix: string, rank: number, cost: string): Candidate[] =>
      propose(
        "borrowing-method",
        rank,
        `Use \`${twin}()${suffix}\` instead of \`${name}()\``,
        cost,
        replace(call.name.span, twin),
        append(code, call, suffix),
      );
    const ofScalars = isScalar(/<(.*)>$/.exec(site.type)?.[1] ?? "");
    if (name === "into_bytes")
      return [
        ...propose("borrowing-method", RANK.good + 1, title, COST, replace(call.name.span, twin)),
        ...copy(".to_vec()", RANK.good, "Copies the bytes each time."),
      ];
    return [
      ...propose(
        "borrowing-method",
        RANK.idiomatic + (ofScalars && chainFrom(code, call).length > 2 ? 3 : 0),
        title,
        COST,
        replace(call.name.span, twin),
      ),
      ...(mutable
        ? []
        : ofScalars
          ? copy(".copied()", RANK.idiomatic + 2, "Next to no cost: the elements are plain numbers.")
          : copy(".cloned()", RANK.fair + 8, "Clones each element that is visited.")),
    ];
  }
  const isWrapper =
    /^(?:Option|Result)</.test(site.type) ||
    (site.type === "" && /^(?:unwrap\w*|expect|map_or\w*|and_then|ok_or\w*|is_some_and)$/.test(name));
  if (isWrapper) {
    if (mutable) return through("as_mut", RANK.idiomatic);
    const fallback = name === "unwrap_or" ? call.args[0] : undefined;
    const text = fallback && /"(?:[^"\\]|\\.)*"|^String::new\(\)$/.exec(code.text(fallback))?.[0];
    if (fallback && text && site.type === "Option<String>") {
      return propose(
        "borrowing-method",
        RANK.idiomatic,
        `Call \`as_deref()\` on ${quote(code, moved)}`,
        COST,
        append(code, moved, ".as_deref()"),
        replace(fallback.span, text.startsWith('"') ? text : '""'),
      );
    }
    return [
      ...through("as_ref", RANK.idiomatic),
      ...(/^Option<(?:String|Box|Vec)/.test(site.type) ? through("as_deref", RANK.idiomatic + 4) : []),
    ];
  }
  // These stop early, so the code that follows presumably wants the rest.
  if (/^(?:take|take_while|map_while|zip)$/.test(name))
    return through("by_ref", RANK.idiomatic, "No cost; later code continues where this stops.");
  return [];
}

/** `option.map(|s| s.as_str())` borrows from the closure's own parameter. */
function closureOverOption({ code, node }: Site): Candidate[] {
  const closure = code.enclosing(node, "closure");
  const call = closure && code.parent(closure);
  if (call?.kind !== "method") return [];
  const source = spineOf(call).find((part) => part.kind === "method" && part.name.text === "into_iter");
  if (source?.kind === "method")
    return propose(
      "borrowing-method",
      RANK.idiomatic,
      "Use `iter()` instead of `into_iter()`",
      COST,
      replace(source.name.span, "iter"),
    );
  if (!isPlace(call.receiver)) return [];
  const title = `Call \`as_ref()\` on ${quote(code, call.receiver)}`;
  return propose("borrowing-method", RANK.idiomatic, title, COST, append(code, call.receiver, ".as_ref()"));
}
