import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import BetterSqlite from "better-sqlite3";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  SqliteDialect,
  type SqliteDialectConfig,
  SqliteDriver,
  type SqliteStatement,
  sql,
} from "kysely";
import { LRUCache } from "lru-cache";
import type { Sql } from "./schema.ts";

/** How long a write waits for another process (an import, say). The wait blocks the event loop, so it is short. */
const BUSY_TIMEOUT_MS = 2000;

export function sqliteDialect(file: string): Dialect {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const database = new BetterSqlite(file, { timeout: BUSY_TIMEOUT_MS });
  // Kysely prepares a statement on every call, which costs more than running it.
  const statements = new LRUCache<string, SqliteStatement>({
    max: 200,
    memoMethod: (text: string): SqliteStatement => database.prepare(text),
  });
  const config: SqliteDialectConfig = {
    database: {
      close: (): void => void database.close(),
      // A pragma may take effect while it is prepared, so it cannot be reused.
      prepare: (text: string): SqliteStatement =>
        text.startsWith("pragma") ? database.prepare(text) : statements.memo(text),
    },
  };
  return new (class extends SqliteDialect {
    override createDriver(): Driver {
      return new DurableDriver(config);
    }
  })(config);
}

/**
 * Single statements (the bookkeeping of replies) skip the wait for the disk: in WAL mode they still survive the death
 * of the process. Transactions (what people wrote) wait for it, and so survive a power cut too.
 */
class DurableDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw("pragma synchronous = full"));
    // A deferred transaction that reads and then writes fails at once if another process wrote in between.
    await connection.executeQuery(CompiledQuery.raw("begin immediate"));
  }

  override async commitTransaction(connection: DatabaseConnection): Promise<void> {
    await super.commitTransaction(connection);
    await connection.executeQuery(CompiledQuery.raw("pragma synchronous = normal"));
  }

  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    // After a full disk SQLite has rolled back already, and this second failure would hide the first.
    await super.rollbackTransaction(connection).catch((): void => {});
    await connection.executeQuery(CompiledQuery.raw("pragma synchronous = normal"));
  }
}

/** Run only once the format is known not to be newer, since the change to WAL rewrites the file's header. */
export async function configureSqlite(db: Sql): Promise<void> {
  // This one statement does not wait for another process, and two that start together both run it.
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ; await setTimeout(25)) {
    try {
      await sql`pragma journal_mode = wal`.execute(db);
      break;
    } catch (error) {
      const isBusy = error instanceof BetterSqlite.SqliteError && error.code.startsWith("SQLITE_BUSY");
      if (!isBusy || Date.now() > deadline) throw error;
    }
  }
  await sql`pragma synchronous = normal`.execute(db);
  // 2 MB instead of 16: the system caches the file as well.
  await sql`pragma cache_size = -2000`.execute(db);
  await sql`pragma secure_delete = on`.execute(db);
  await sql`pragma journal_size_limit = 8388608`.execute(db);
}
