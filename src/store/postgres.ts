import { type Dialect, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";

/** Short, because a reply waits on these before it goes on without the store. */
const CONNECT_TIMEOUT_MS = 2000;
const QUERY_TIMEOUT_MS = 10_000;

export function postgresDialect(url: string): Dialect {
  const types = new pg.TypeOverrides();
  // Times and counts, all far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    application_name: "borrowbot",
    max: 8,
    keepAlive: true,
    allowExitOnIdle: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
    // An instance that vanishes in mid-transaction must not hold a community's lock for ever.
    idle_in_transaction_session_timeout: 3 * QUERY_TIMEOUT_MS,
    types,
  });
  // Without listeners a lost connection ends the process. The next query reports it instead.
  pool.on("error", (): void => {});
  pool.on("connect", (client: pg.PoolClient): void => void client.on("error", (): void => {}));
  return new PostgresDialect({
    pool: {
      connect: async (): Promise<PostgresPoolClient> => discardedWhenBroken(await pool.connect()),
      end: (): Promise<void> => pool.end(),
    },
  });
}

/** Kysely would hand a connection whose query timed out back to the pool, still stuck on that query. */
function discardedWhenBroken(client: pg.PoolClient): PostgresPoolClient {
  let broken: unknown = null;
  async function query(text: string, parameters: unknown[]): Promise<pg.QueryResult> {
    if (broken) throw broken;
    try {
      return await client.query(text, parameters);
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || error.severity === "FATAL") broken = error;
      throw error;
    }
  }
  // The cast leaves out the overload for cursors, which the store does not use.
  return { query, release: (): void => client.release(broken !== null) } as unknown as PostgresPoolClient;
}
