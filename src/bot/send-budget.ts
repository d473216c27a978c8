import type { PlatformName } from "./chat.ts";

/** Discord allows a bot 50 requests a second in all. Slack counts by channel and method, so its edits delay no post. */
const REQUESTS_A_SECOND: Partial<Record<PlatformName, number>> = { discord: 45 };

/** Keeps the edits that add fixes from using up the requests that first replies need. */
export class SendBudget {
  /** When each request of the last second was made, oldest first. */
  readonly #recent = new Map<PlatformName, number[]>();
  readonly #now: () => number;

  constructor(now: () => number = (): number => performance.now()) {
    this.#now = now;
  }

  spend(platform: PlatformName): void {
    this.#lastSecond(platform).push(this.#now());
  }

  hasSpare(platform: PlatformName): boolean {
    return this.#lastSecond(platform).length < (REQUESTS_A_SECOND[platform] ?? Number.POSITIVE_INFINITY);
  }

  #lastSecond(platform: PlatformName): number[] {
    const since = this.#now() - 1000;
    const times = (this.#recent.get(platform) ?? []).filter((time) => time > since);
    this.#recent.set(platform, times);
    return times;
  }
}
