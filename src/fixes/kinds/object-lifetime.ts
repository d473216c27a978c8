import { replace } from "../../compiler/edits.ts";
import { within } from "../code/code.ts";
import { quote } from "../code/rewrite.ts";
import { functionsInvolved } from "../code/signature.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import { isConflict, isLifetimeError, type Site } from "../site.ts";

/** `&'a mut dyn Trait` means `&'a mut (dyn Trait + 'a)`, and behind `&mut` that inner lifetime cannot shrink. */
export function objectLifetime(site: Site): Candidate[] {
  const { code, owner } = site;
  if (!isLifetimeError(site) && !isConflict(site)) return [];
  return [...new Set([owner ?? [], functionsInvolved(site)].flat())].flatMap((item) => {
    const objects = code.all("dyn-type", { start: item.span.start, end: item.body?.span.start ?? item.span.end });
    return objects.flatMap((object) => {
      const pointer = code.parent(object);
      if (pointer?.kind !== "reference-type" || object.bounds.length > 1) return [];
      const lifetime = (item.output && within(item.output, object)) || site.needsStatic ? "'static" : "'_";
      const title = `Write \`+ ${lifetime}\` on ${quote(code, object)} in ${quote(code, item.name)}`;
      const cost = "No run-time cost: the object's lifetime no longer follows the reference's.";
      return propose(
        "object-lifetime",
        RANK.good,
        title,
        cost,
        replace(object.span, `(${code.text(object)} + ${lifetime})`),
      );
    });
  });
}
