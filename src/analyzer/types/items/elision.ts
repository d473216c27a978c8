import type { Finding, Span, Step } from "../../facts.ts";
import { ERASED, type Region } from "../ty.ts";
import type { Crate } from "./crate.ts";
import type { Position } from "./type-reader.ts";

/** The elision rules for one signature. Read every input, then the output. */
export class Elision {
  isUsed = false;
  readonly #crate: Crate;
  readonly #within: Finding["within"] | null;
  readonly #fresh: (span: Span) => Region;
  readonly #inputs: { span: Span; owner: string | null; regions: Set<Region> }[] = [];
  #ofSelf: Region | null = null;
  #hasForeignInput = false;
  isReported = false;

  constructor(crate: Crate, within: Finding["within"] | null, fresh: (span: Span) => Region) {
    this.#crate = crate;
    this.#within = within;
    this.#fresh = fresh;
  }

  input(span: Span, owner: string | null): Position {
    const regions = new Set<Region>();
    this.#inputs.push({ span, owner, regions });
    return {
      elided: this.#fresh,
      mentioned: (region) => {
        if (owner === "self") this.#ofSelf ??= region;
        regions.add(region);
      },
      foreign: () => {
        this.#hasForeignInput = true;
      },
    };
  }

  output(): Position {
    return { elided: (span) => this.#resolve(span) };
  }

  #resolve(span: Span): Region {
    this.isUsed = true;
    const lending = this.#inputs.filter((input) => input.regions.size > 0);
    const [only, ...others] = lending.flatMap((input) => [...input.regions]);
    const region = this.#ofSelf ?? (others.length === 0 ? only : undefined);
    if (region) return region;
    // A type that the paste does not define may hide the one lifetime that is needed.
    if (this.isReported || (!only && this.#hasForeignInput)) return ERASED;
    this.isReported = true;
    const steps = lending.map(
      ({ span, owner }): Step => ({ kind: "lifetime", span, name: null, owner, role: "longer" }),
    );
    this.#crate.findings.push(
      missingLifetime("missing-lifetime-in-return", span, this.#within ?? { name: null, span }, null, steps),
    );
    return ERASED;
  }
}

/** Fields and aliases elide nothing. */
export function noElision(crate: Crate, within: Finding["within"], subject: string | null): Position {
  return {
    elided: (span) => {
      const isNew = !crate.findings.some((finding) => finding.span.start === span.start);
      if (isNew) crate.findings.push(missingLifetime("missing-lifetime-in-type", span, within, subject, []));
      return ERASED;
    },
  };
}

function missingLifetime(
  cause: Finding["cause"],
  span: Span,
  within: Finding["within"],
  subject: string | null,
  steps: Step[],
): Finding {
  const missing: Step = { kind: "lifetime", span, name: null, owner: subject, role: "shorter" };
  return { code: "E0106", cause, span, subject, type: null, steps: [...steps, missing], within, assumptions: [] };
}
