/**
 * Bounds the work of one analysis. Types can double at every line, so each walk over one is counted. A count, unlike a
 * clock, gives the same verdict on every machine.
 */

export class TooComplexError extends Error {}

const BASE_ALLOWANCE = 2_000_000;
const ALLOWANCE_PER_CHARACTER = 200;

let left = Number.POSITIVE_INFINITY;

export function withEffortFor<T>(source: string, action: () => T): T {
  left = BASE_ALLOWANCE + source.length * ALLOWANCE_PER_CHARACTER;
  try {
    return action();
  } finally {
    left = Number.POSITIVE_INFINITY;
  }
}

export function spend(units: number = 1): void {
  left -= units;
  if (left < 0) throw new TooComplexError();
}
