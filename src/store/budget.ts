import { sql } from "kysely";
import type { Database } from "./database.ts";
import { expiry, today } from "./retention.ts";
import type { Sql } from "./schema.ts";

/** What each community has spent on the language model today (UTC), in whole units of the caller's choice. */
export class ModelBudget {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Atomically spends `amount` if today's total then stays within `limit`. */
  async take(community: string, amount: number, limit: number): Promise<boolean> {
    if (amount > limit) return false;
    const result = await this.#database.run((db: Sql) =>
      db
        .insertInto("model_usage")
        .values({
          community,
          day: today(this.#database),
          used: amount,
          expires_at: expiry(this.#database, "modelUsage"),
        })
        .onConflict((conflict) =>
          conflict
            .columns(["community", "day"])
            .doUpdateSet({ used: sql`model_usage.used + ${amount}` })
            .where("model_usage.used", "<=", limit - amount),
        )
        .executeTakeFirstOrThrow(),
    );
    return result.numInsertedOrUpdatedRows === 1n;
  }

  /** Corrects an estimate that was taken, once the real cost is known. `amount` may be negative. */
  async adjust(community: string, amount: number): Promise<void> {
    await this.#database.run((db: Sql) =>
      db
        .updateTable("model_usage")
        .set({ used: sql`case when used + ${amount} < 0 then 0 else used + ${amount} end` })
        .where("community", "=", community)
        .where("day", "=", today(this.#database))
        .execute(),
    );
  }

  async used(community: string): Promise<number> {
    const row = await this.#database.run((db: Sql) =>
      db
        .selectFrom("model_usage")
        .select("used")
        .where("community", "=", community)
        .where("day", "=", today(this.#database))
        .executeTakeFirst(),
    );
    return row?.used ?? 0;
  }
}
