/** Counts what has happened within the last second. */
export class LastSecond {
  /** Oldest first. */
  readonly #times: number[] = [];
  readonly #now: () => number;

  constructor(now: () => number = (): number => performance.now()) {
    this.#now = now;
  }

  add(): void {
    this.#forget();
    this.#times.push(this.#now());
  }

  get count(): number {
    this.#forget();
    return this.#times.length;
  }

  #forget(): void {
    const since = this.#now() - 1000;
    while ((this.#times[0] ?? Number.POSITIVE_INFINITY) <= since) this.#times.shift();
  }
}
