import { LRUCache } from "lru-cache";
import type { Logger } from "pino";

/** Slack's last retry comes after about six minutes. Where more events than this come between, the store's claim stops it. */
const REMEMBERED_EVENTS = 5000;

/** Hands each event to the bot once, and knows which are still being handled. */
export class Deliveries {
  readonly #logger: Logger;
  readonly #seen: LRUCache<string, true> = new LRUCache({ max: REMEMBERED_EVENTS });
  readonly #running: Set<Promise<void>> = new Set();
  #draining = false;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Runs `handle` unless an event with this key came before. A null key is for what is harmless to repeat. */
  deliver(key: string | null, handle: () => Promise<void>): void {
    if (this.#draining || (key !== null && this.#seen.has(key))) return;
    if (key !== null) this.#seen.set(key, true);
    const running = this.#guard(handle).finally(() => this.#running.delete(running));
    this.#running.add(running);
  }

  /** Takes no more events, and resolves when those in hand are done. */
  async drain(): Promise<void> {
    this.#draining = true;
    await Promise.all(this.#running);
  }

  async #guard(handle: () => Promise<void>): Promise<void> {
    try {
      await handle();
    } catch (error) {
      this.#logger.error({ reason: reasonOf(error) }, "An event could not be handled.");
    }
  }
}

/** The SDKs' error objects carry the request, with its token and pasted code: only their message may be logged. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
