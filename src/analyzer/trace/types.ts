import type { TypedSpan } from "../facts.ts";
import { describeTy } from "../types/display.ts";
import type { TypedBody } from "../types/infer/body.ts";
import { copyness } from "../types/traits/properties.ts";

export function describeTypes({ inferred, solver }: TypedBody): TypedSpan[] {
  return inferred().flatMap(({ span, ty }) => {
    const type = describeTy(ty);
    return type === null ? [] : [{ span, type, copy: copyness(solver, ty) }];
  });
}
