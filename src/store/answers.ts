import { isDeepStrictEqual } from "node:util";
import { LRUCache } from "lru-cache";
import type { Member } from "./content.ts";
import type { Database } from "./database.ts";
import {
  type Attributed,
  appendRevision,
  type CuratedAnswer,
  newHead,
  type Revision,
  readAnswers,
  readRevisions,
} from "./revisions.ts";
import type { Sql } from "./schema.ts";

export type Outcome =
  | { kind: "saved"; answer: CuratedAnswer }
  /** Someone else changed the answer since the revision that the caller saw. Nothing was written. */
  | { kind: "conflict"; answer: CuratedAnswer }
  | { kind: "missing" };

export interface NamedAnswer extends Attributed {
  name: string;
}

export interface ImportCounts {
  added: number;
  updated: number;
  unchanged: number;
  removed: number;
}

const NONE: readonly CuratedAnswer[] = [];

/** A community's curated answers. New text arrives through `Drafts.publish` and `import`. */
export class Answers {
  readonly #database: Database;
  readonly #cache = new LRUCache<string, { stamp: string; answers: readonly CuratedAnswer[] }>({ max: 1000 });

  constructor(database: Database) {
    this.#database = database;
  }

  /**
   * The answers in effect at this moment, on any instance, for the cost of one look-up by key.
   * The same array comes back until something changes, so an index built from it can hang on a WeakMap.
   */
  live(community: string): Promise<readonly CuratedAnswer[]> {
    return this.#database.run(async (db: Sql): Promise<readonly CuratedAnswer[]> => {
      const row = await db
        .selectFrom("communities")
        .select("stamp")
        .where("community", "=", community)
        .executeTakeFirst();
      if (!row) {
        this.#cache.delete(community);
        return NONE;
      }
      const cached = this.#cache.get(community);
      if (cached?.stamp === row.stamp) return cached.answers;
      // Read after the stamp: a write in between leaves the cache newer than its stamp, never older.
      const answers = (await readAnswers(db, community)).filter((answer: CuratedAnswer): boolean => !answer.removed);
      this.#cache.set(community, { stamp: row.stamp, answers });
      return answers;
    });
  }

  /** Removed ones too. */
  all(community: string): Promise<CuratedAnswer[]> {
    return this.#database.run((db: Sql): Promise<CuratedAnswer[]> => readAnswers(db, community));
  }

  async get(community: string, id: string): Promise<CuratedAnswer | null> {
    const [answer] = await this.#database.run((db: Sql): Promise<CuratedAnswer[]> => readAnswers(db, community, id));
    return answer ?? null;
  }

  /** Newest first. */
  history(community: string, id: string): Promise<Revision[]> {
    return this.#database.run((db: Sql): Promise<Revision[]> => readRevisions(db, community, id));
  }

  /** Takes the answer out of effect, or puts it back, if its newest revision is still `seen`. */
  setRemoved(community: string, id: string, seen: number, removed: boolean, actor: Member): Promise<Outcome> {
    return this.#database.change(community, async (tx: Sql): Promise<Outcome> => {
      const [answer] = await readAnswers(tx, community, id);
      if (!answer) return { kind: "missing" };
      if (answer.revision !== seen || answer.removed === removed) return { kind: "conflict", answer };
      const next = { ...answer, change: removed ? "remove" : "restore", actor } as const;
      return { kind: "saved", answer: await appendRevision(this.#database, tx, community, answer, next) };
    });
  }

  /** Puts the text of revision `to` in effect as a new revision, if the newest is still `seen`. */
  revert(community: string, id: string, seen: number, to: number, actor: Member): Promise<Outcome> {
    return this.#database.change(community, async (tx: Sql): Promise<Outcome> => {
      const [answer] = await readAnswers(tx, community, id);
      const old = (await readRevisions(tx, community, id)).find(({ revision }: Revision): boolean => revision === to);
      if (!answer || !old) return { kind: "missing" };
      if (answer.revision !== seen) return { kind: "conflict", answer };
      const next = { ...old, change: "revert", actor } as const;
      return { kind: "saved", answer: await appendRevision(this.#database, tx, community, answer, next) };
    });
  }

  /** All or nothing. A name that exists gets a new revision. With `prune`, answers that are not given are removed. */
  import(community: string, given: readonly NamedAnswer[], prune = false): Promise<ImportCounts> {
    return this.#database.change(community, async (tx: Sql): Promise<ImportCounts> => {
      const counts: ImportCounts = { added: 0, updated: 0, unchanged: 0, removed: 0 };
      const rest = new Map((await readAnswers(tx, community)).map((answer) => [answer.name.toLowerCase(), answer]));
      for (const { name, ...next } of given) {
        const old = rest.get(name.toLowerCase());
        rest.delete(name.toLowerCase());
        if (old && !old.removed && old.name === name && isSame(old, next)) {
          counts.unchanged++;
          continue;
        }
        counts[old && !old.removed ? "updated" : "added"]++;
        const head = old ? { ...old, name } : newHead(name);
        await appendRevision(this.#database, tx, community, head, { ...next, change: "import", actor: null });
      }
      for (const old of prune ? rest.values() : []) {
        if (old.removed) continue;
        counts.removed++;
        await appendRevision(this.#database, tx, community, old, { ...old, change: "remove", actor: null });
      }
      return counts;
    });
  }
}

function isSame(a: Attributed, b: Attributed): boolean {
  return isDeepStrictEqual([a.content, a.curator, a.credit], [b.content, b.curator, b.credit]);
}
