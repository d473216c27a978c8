import { nameColumn, type Person, readPerson } from "./content.ts";
import type { Database } from "./database.ts";
import { expiry } from "./retention.ts";
import { type Sql, storable } from "./schema.ts";

export interface AuditEvent {
  /** Null for the operator's command line, and for a member who has been erased. */
  actor: Person | null;
  /** Such as `answer.edit` or `settings.replies`. */
  action: string;
  subject: string;
  /** The member whom it concerns, kept apart from `subject` so that erasure can reach it. */
  member?: string | null;
}

export interface AuditEntry extends AuditEvent {
  at: number;
}

export class AuditTrail {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** For an act that changes nothing else in the store. Changes write their own entry, in their own transaction. */
  record(community: string, event: AuditEvent): Promise<void> {
    return this.#database.transact((tx: Sql): Promise<void> => writeAudit(this.#database, tx, community, event));
  }

  /** Newest first. */
  async list(community: string, limit: number, offset = 0): Promise<AuditEntry[]> {
    const rows = await this.#database.run((db: Sql) =>
      db
        .selectFrom("audit")
        .selectAll()
        .where("community", "=", community)
        .orderBy("id", "desc")
        .limit(limit)
        .offset(offset)
        .execute(),
    );
    return rows.map(
      ({ actor_id, actor_name, action, subject, member, at }): AuditEntry => ({
        actor: readPerson(actor_id, actor_name),
        action,
        subject,
        member,
        at,
      }),
    );
  }
}

export async function writeAudit(database: Database, tx: Sql, community: string, event: AuditEvent): Promise<void> {
  await tx
    .insertInto("audit")
    .values({
      community,
      actor_id: event.actor?.id ?? null,
      actor_name: nameColumn(event.actor),
      action: event.action,
      subject: storable(event.subject),
      member: event.member ?? null,
      at: database.now(),
      expires_at: expiry(database, "audit"),
    })
    .execute();
}
