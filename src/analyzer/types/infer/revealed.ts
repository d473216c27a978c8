/** What a paste reveals of things that it does not declare: by building them, or by saying so in a comment. */

import type { Span } from "../../facts.ts";
import { fold } from "../fold.ts";
import type { AdtDef } from "../items/definitions.ts";
import { copyness } from "../traits/properties.ts";
import { ERASED, isScalar, openVar, type Ty } from "../ty.ts";
import { UNSIZING_POINTERS } from "./coerce.ts";
import { asWritten, type Inference } from "./inference.ts";

/** A struct literal shows the type of each field whose value cannot have been coerced. */
export function revealField(inference: Inference, def: AdtDef, name: string, value: Ty): void {
  const ty = inference.resolve(value);
  if (ty.kind === "adt" && copyness(inference.solver, ty) === "no") inference.crate.neverCopy.add(def);
  const isExact =
    ty.kind === "adt" ? !UNSIZING_POINTERS.test(ty.def.stdPath ?? "") : ty.kind === "primitive" && isScalar(ty);
  const fields = inference.crate.revealedFields.get(def) ?? new Map<string, Ty>();
  if (isExact && !fields.has(name)) inference.crate.revealedFields.set(def, fields.set(name, asWritten(ty)));
}

/** The type to start from for a field or variable whose declaration is not shown. */
export function undeclaredType(inference: Inference, owner: AdtDef | null, name: string, span: Span): Ty {
  const stated = inference.crate.statedTypes.get(name);
  if (stated) return inference.normalize(inference.reader.type(stated), span);
  const revealed = owner && inference.crate.revealedFields.get(owner)?.get(name);
  if (!revealed) return openVar();
  // What was still undecided, and another body's parameters, mean nothing here.
  const isLocal = (ty: Ty): boolean => /^(unknown|param|closure|projection)$/.test(ty.kind);
  return fold(revealed, { ty: (ty) => (isLocal(ty) ? openVar() : undefined), region: () => ERASED });
}
