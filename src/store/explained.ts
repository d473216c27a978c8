import type { Database } from "./database.ts";
import { expiry } from "./retention.ts";
import type { Sql } from "./schema.ts";

export interface Place {
  community: string | null;
  channel: string;
}

/** Which error codes were explained in a channel lately. */
export class ExplainedCodes {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Atomically marks, and resolves to, those of `codes` that were not explained here within `windowMs` (up to a day). */
  async claim(place: Place, codes: readonly string[], windowMs: number): Promise<string[]> {
    if (codes.length === 0) return [];
    const at = this.#database.now();
    const times = { at, expires_at: expiry(this.#database, "explained") };
    // Sorted, so that two instances lock the rows in the same order.
    const rows = [...new Set(codes)]
      .sort()
      .map((code: string) => ({ community: place.community ?? "", channel: place.channel, code, ...times }));
    const claimed = await this.#database.run((db: Sql) =>
      db
        .insertInto("explained")
        .values(rows)
        .onConflict((conflict) =>
          conflict
            .columns(["community", "channel", "code"])
            .doUpdateSet(times)
            .where("explained.at", "<=", at - windowMs),
        )
        .returning("code")
        .execute(),
    );
    return [...new Set(codes)].filter((code: string): boolean => claimed.some((row) => row.code === code));
  }

  /** Marks the codes as explained now, whenever they were last. */
  async note(place: Place, codes: readonly string[]): Promise<void> {
    await this.claim(place, codes, 0);
  }
}
