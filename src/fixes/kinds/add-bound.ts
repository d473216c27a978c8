import { insert, sameSpan } from "../../compiler/edits.ts";
import { familyOf, lastName } from "../code/items.ts";
import { lifetimesAt } from "../code/lifetimes.ts";
import { quote } from "../code/rewrite.ts";
import { bounding, genericsAt } from "../code/traits.ts";
import type { Candidate } from "../fix.ts";
import { type Edits, propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** Adds the bound that the error asks for: `T: 'static`, `'b: 'a`, `Send` or `Sync`. */
export function addBound(site: Site): Candidate[] {
  // Behind an `Arc` or a `&`, being sent demands both traits of the contents.
  if (site.cause === "not-send" || site.cause === "not-sync")
    return [
      ...threadSafety(site, site.cause === "not-send" ? "Send" : "Sync"),
      ...(/^(?:Arc<|&)/.test(site.type) ? threadSafety(site, site.cause === "not-send" ? "Sync" : "Send") : []),
    ];
  if (/^E03(?:09|1[01])$/.test(site.error)) return typeOutlives(site);
  return site.error === "" || site.error === "E0521" ? lifetimeOutlives(site) : [];
}

function typeOutlives({ code, node, owner, needsStatic, type }: Site): Candidate[] {
  const parameters = genericsAt(code, node).flatMap(({ types }) => types.map(({ name }) => name.text));
  const anonymous = (owner?.parameters ?? []).flatMap((parameter) => code.all("impl-type", parameter));
  const lifetimes = needsStatic ? ["'static"] : [...lifetimesAt(code, node), "'static"];
  return lifetimes.flatMap((lifetime, index) => {
    const cost =
      lifetime === "'static"
        ? "No run-time cost, but the type can then hold no short-lived borrows."
        : "No run-time cost.";
    const bound = (name: string): Edits =>
      (owner && familyOf(code, owner).length > 1 && owner.generics.types.some((own) => own.name.text === name)
        ? familyOf(code, owner)
        : [node]
      ).map((at) => bounding(code, at, name, lifetime));
    const rank = (name: string): number => RANK.idiomatic + 3 * index + (name === type ? 0 : 2);
    return [
      ...parameters.flatMap((name) =>
        propose("add-bound", rank(name), `Add the bound \`${name}: ${lifetime}\``, cost, bound(name)),
      ),
      ...anonymous.flatMap((written) =>
        propose(
          "add-bound",
          rank(type),
          `Add \`+ ${lifetime}\` to ${quote(code, written)}`,
          cost,
          insert(written.span.end, ` + ${lifetime}`),
        ),
      ),
    ];
  });
}

function lifetimeOutlives({ code, node, spans }: Site): Candidate[] {
  const declared = genericsAt(code, node).flatMap(({ lifetimes }) => lifetimes);
  const pointed = declared.filter(({ name }) => spans.some((span) => sameSpan(span, name.span)));
  const pool = (pointed.length > 1 ? pointed : declared).slice(0, 3);
  return pool.flatMap((longer) =>
    pool
      .filter((shorter) => shorter !== longer)
      .flatMap((shorter) => {
        const last = longer.bounds.at(-1);
        const edit = last
          ? insert(last.span.end, ` + ${shorter.name.text}`)
          : insert(longer.name.span.end, `: ${shorter.name.text}`);
        return propose(
          "add-bound",
          RANK.idiomatic + 3,
          `Add the bound \`${longer.name.text}: ${shorter.name.text}\``,
          "No run-time cost; callers must meet the bound.",
          edit,
        );
      }),
  );
}

function threadSafety({ code, node, type }: Site, trait: "Send" | "Sync"): Candidate[] {
  const cost = "No run-time cost, but only thread-safe types are accepted.";
  const name = /\b(?:dyn|impl) (?:for<.*?> )?(\w+)/.exec(type)?.[1];
  if (!name)
    return [...new Set(type.match(/\w+/g))].flatMap((word) =>
      propose(
        "add-bound",
        RANK.idiomatic,
        `Add the bound \`${word}: ${trait}\``,
        cost,
        bounding(code, node, word, trait),
      ),
    );
  const objects = [...code.all("dyn-type"), ...code.all("impl-type")].filter(
    ({ bounds }) =>
      bounds.some((bound) => bound.kind === "trait-bound" && lastName(bound.path) === name) &&
      !bounds.some((bound) => code.text(bound) === trait),
  );
  const edits = objects.map((object) => {
    const isBare = code.parent(object)?.kind === "reference-type" && !code.text(object).startsWith("(");
    const end = (object.bounds.at(-1) ?? object).span.end;
    return isBare ? [insert(object.span.start, "("), insert(end, ` + ${trait})`)] : insert(end, ` + ${trait}`);
  });
  return propose("add-bound", RANK.idiomatic, `Add \`+ ${trait}\` to \`${name}\``, cost, edits);
}
