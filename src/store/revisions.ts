/** An answer is its list of revisions, which only grows: removing and reverting each add one. */

import type { Selectable } from "kysely";
import { writeAudit } from "./audit.ts";
import {
  type AnswerContent,
  type Credit,
  creditColumns,
  decodeContent,
  encodeContent,
  nameColumn,
  type Person,
  readCredit,
  readPerson,
} from "./content.ts";
import { type Database, newId } from "./database.ts";
import type { Sql, Tables } from "./schema.ts";

export type Change = "add" | "edit" | "remove" | "restore" | "revert" | "import";

export interface Attributed {
  content: AnswerContent;
  /** Who is shown as its curator. Null once erased, or when a file names nobody. */
  curator: Person | null;
  credit: Credit | null;
}

export interface Revision extends Attributed {
  /** From 1. */
  revision: number;
  change: Change;
  actor: Person | null;
  at: number;
}

/** An answer at its newest revision. */
export interface CuratedAnswer extends Revision {
  id: string;
  /** What moderators call it, and its file's name without `.md`. Unique in the community, whatever the case. */
  name: string;
  removed: boolean;
}

export type AnswerHead = Pick<CuratedAnswer, "id" | "name" | "revision">;

/** Ordered by name. */
export async function readAnswers(db: Sql, community: string, id?: string): Promise<CuratedAnswer[]> {
  const all = db
    .selectFrom("answers")
    .innerJoin("revisions", (join) =>
      join
        .onRef("revisions.community", "=", "answers.community")
        .onRef("revisions.answer", "=", "answers.id")
        .onRef("revisions.revision", "=", "answers.revision"),
    )
    .selectAll("revisions")
    .select(["answers.name", "answers.removed"])
    .where("answers.community", "=", community);
  const rows = await (id === undefined ? all : all.where("answers.id", "=", id)).execute();
  return rows
    .map((row): CuratedAnswer => ({ ...toRevision(row), id: row.answer, name: row.name, removed: row.removed === 1 }))
    .sort((a: CuratedAnswer, b: CuratedAnswer): number => (a.name < b.name ? -1 : 1));
}

/** Newest first. */
export async function readRevisions(db: Sql, community: string, id: string): Promise<Revision[]> {
  const rows = await db
    .selectFrom("revisions")
    .selectAll()
    .where("community", "=", community)
    .where("answer", "=", id)
    .orderBy("revision", "desc")
    .execute();
  return rows.map(toRevision);
}

/** The head of an answer that has no revision yet. */
export function newHead(name: string): AnswerHead {
  return { id: newId(), name, revision: 0 };
}

/** Adds a revision with its audit entry. `tx` must come from `Database.change`. */
export async function appendRevision(
  database: Database,
  tx: Sql,
  community: string,
  { id, name, revision: previous }: AnswerHead,
  { change, actor, content, curator, credit }: Omit<Revision, "revision" | "at">,
): Promise<CuratedAnswer> {
  const revision = previous + 1;
  const at = database.now();
  const removed = change === "remove";
  const head = { name, revision, removed: Number(removed) };
  await tx
    .insertInto("answers")
    .values({ community, id, ...head })
    .onConflict((conflict) => conflict.columns(["community", "id"]).doUpdateSet(head))
    .execute();
  await tx
    .insertInto("revisions")
    .values({
      community,
      answer: id,
      revision,
      change,
      content: encodeContent(content),
      actor_id: actor?.id ?? null,
      actor_name: nameColumn(actor),
      curator_id: curator?.id ?? null,
      curator_name: nameColumn(curator),
      ...creditColumns(credit),
      at,
    })
    .execute();
  await restamp(tx, community);
  await writeAudit(database, tx, community, {
    actor,
    action: `answer.${change}`,
    subject: `${name}, revision ${revision}`,
  });
  return { id, name, removed, revision, change, actor, content, curator, credit, at };
}

export async function restamp(tx: Sql, community: string): Promise<void> {
  await tx.updateTable("communities").set({ stamp: newId() }).where("community", "=", community).execute();
}

function toRevision(row: Selectable<Tables["revisions"]>): Revision {
  return {
    revision: row.revision,
    change: row.change as Change,
    content: decodeContent(row.content),
    actor: readPerson(row.actor_id, row.actor_name),
    curator: readPerson(row.curator_id, row.curator_name),
    credit: readCredit(row),
    at: row.at,
  };
}
