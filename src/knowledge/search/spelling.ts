import type { Token } from "./tokens.ts";

/** Shorter words are one slip away from too many others. */
const MIN_LENGTH = 5;
const TWO_SLIPS_LENGTH = 10;

/** Finds the indexed word that a mistyped one was meant to be. */
export class Speller {
  /** By first letter, which is rarely the one mistyped. */
  readonly #words = new Map<string, Map<string, { token: Token; count: number }>>();

  learn(tokens: Iterable<Token>): void {
    for (const token of tokens) {
      if (token.word.length < MIN_LENGTH - 1 || /\d/.test(token.word)) continue;
      const initial = token.word.charAt(0);
      const words = this.#words.get(initial) ?? new Map<string, { token: Token; count: number }>();
      this.#words.set(initial, words);
      const known = words.get(token.word);
      if (known) known.count++;
      else words.set(token.word, { token, count: 1 });
    }
  }

  correct(word: string): Token | null {
    if (word.length < MIN_LENGTH - 1 || /\d/.test(word)) return null;
    const allowed = word.length >= TWO_SLIPS_LENGTH ? 2 : 1;
    let best: { token: Token; count: number; distance: number } | null = null;
    for (const [known, { token, count }] of this.#words.get(word.charAt(0)) ?? []) {
      if (Math.abs(known.length - word.length) > allowed) continue;
      if (word.length < MIN_LENGTH && !isSlipOfShortWord(word, known)) continue;
      const distance = editDistance(word, known, allowed);
      if (distance > allowed) continue;
      if (best === null || distance < best.distance || (distance === best.distance && count > best.count)) {
        best = { token, count, distance };
      }
    }
    return best?.token ?? null;
  }
}

/** A changed letter usually turns a short word into another real one; two swapped letters or a lost one do not. */
function isSlipOfShortWord(word: string, known: string): boolean {
  return known.length > word.length || [...word].sort().join("") === [...known].sort().join("");
}

/** Insertions, deletions, substitutions and swaps of neighbours; gives up with `limit + 1`. */
function editDistance(a: string, b: string, limit: number): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return Math.min(Math.max(a.length, b.length) - at, limit + 1);
  if (limit === 0) return 1;
  const rest = (skipA: number, skipB: number): number =>
    editDistance(a.slice(at + skipA), b.slice(at + skipB), limit - 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] ? rest(2, 2) : limit;
  return 1 + Math.min(rest(1, 1), rest(1, 0), rest(0, 1), swapped);
}
