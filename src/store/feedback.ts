import { sql } from "kysely";
import type { Database } from "./database.ts";
import { expiry, today } from "./retention.ts";
import { type Sql, storable } from "./schema.ts";

export interface Rating {
  /** An `Answer.source`. */
  source: string;
  helpful: number;
  unhelpful: number;
}

export interface Miss {
  question: string;
  askers: number;
}

export interface ErrorKind {
  code: string | null;
  cause: string | null;
}

export interface ErrorCount extends ErrorKind {
  count: number;
}

export const MISS_LENGTH = 200;

/** What tells moderators where an answer is needed. */
export class Feedback {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** One vote a person on each source, however many replies show it: a later vote replaces the earlier. */
  vote(
    community: string,
    source: string,
    member: string,
    helpful: boolean,
  ): Promise<"counted" | "changed" | "repeated"> {
    return this.#database.change(community, async (tx: Sql) => {
      const earlier = await tx
        .deleteFrom("votes")
        .where("community", "=", community)
        .where("source", "=", source)
        .where("member", "=", member)
        .returning("helpful")
        .executeTakeFirst();
      const times = { at: this.#database.now(), expires_at: expiry(this.#database, "votes") };
      await tx
        .insertInto("votes")
        .values({ community, source, member, helpful: Number(helpful), ...times })
        .execute();
      if (!earlier) return "counted";
      return earlier.helpful === Number(helpful) ? "repeated" : "changed";
    });
  }

  /** Every source that has votes, worst first. Votes on a curated answer count only since its text last changed. */
  async ratings(community: string): Promise<Rating[]> {
    return this.#database.run((db: Sql) =>
      db
        .selectFrom("votes")
        .select(["source", sql<number>`sum(helpful)`.as("helpful"), sql<number>`sum(1 - helpful)`.as("unhelpful")])
        .where("community", "=", community)
        .where(
          sql<boolean>`not exists (select 1 from revisions where revisions.community = votes.community
            and revisions.answer = substr(votes.source, ${sql.lit("curated:".length + 1)})
            and revisions.change in ('edit', 'revert', 'import') and revisions.at > votes.at)`,
        )
        .groupBy("source")
        .orderBy(sql`sum(2 * helpful - 1)`)
        .orderBy("unhelpful", "desc")
        .orderBy("source")
        .execute(),
    );
  }

  /** A question put to the bot that found nothing. Pass the prose only, never pasted code. */
  async recordMiss(community: string | null, member: string, asked: string): Promise<void> {
    const question = [...storable(asked).replace(/\s+/g, " ").trim().toLowerCase()].slice(0, MISS_LENGTH).join("");
    if (community === null || question === "") return;
    const expires_at = expiry(this.#database, "misses");
    await this.#database.run((db: Sql) =>
      db
        .insertInto("misses")
        .values({ community, question, member, expires_at })
        .onConflict((conflict) => conflict.columns(["community", "question", "member"]).doUpdateSet({ expires_at }))
        .execute(),
    );
  }

  /** Those asked by most people first, then the newest. */
  misses(community: string, limit: number): Promise<Miss[]> {
    return this.#database.run((db: Sql) =>
      db
        .selectFrom("misses")
        .select(["question", sql<number>`count(*)`.as("askers")])
        .where("community", "=", community)
        .groupBy("question")
        .orderBy("askers", "desc")
        .orderBy(sql`max(expires_at)`, "desc")
        .limit(limit)
        .execute(),
    );
  }

  /** Counts the errors that one reply was about, each kind once. Nothing says who made them. */
  async recordErrors(community: string | null, errors: readonly ErrorKind[]): Promise<void> {
    const kinds = new Set(errors.map(({ code, cause }: ErrorKind): string => `${code ?? ""} ${cause ?? ""}`));
    kinds.delete(" ");
    if (community === null || kinds.size === 0) return;
    const common = {
      community,
      day: today(this.#database),
      count: 1,
      expires_at: expiry(this.#database, "errorCounts"),
    };
    // Sorted, so that two instances lock the rows in the same order.
    const rows = [...kinds].sort().map((kind: string) => {
      const [code = "", cause = ""] = kind.split(" ");
      return { ...common, code, cause };
    });
    await this.#database.run((db: Sql) =>
      db
        .insertInto("error_counts")
        .values(rows)
        .onConflict((conflict) =>
          conflict.columns(["community", "day", "code", "cause"]).doUpdateSet({ count: sql`error_counts.count + 1` }),
        )
        .execute(),
    );
  }

  async commonestErrors(community: string, limit: number): Promise<ErrorCount[]> {
    const rows = await this.#database.run((db: Sql) =>
      db
        .selectFrom("error_counts")
        .select(["code", "cause", sql<number>`sum(count)`.as("total")])
        .where("community", "=", community)
        .groupBy(["code", "cause"])
        .orderBy("total", "desc")
        .orderBy("code")
        .limit(limit)
        .execute(),
    );
    return rows.map(
      ({ code, cause, total }): ErrorCount => ({ code: code || null, cause: cause || null, count: total }),
    );
  }
}
