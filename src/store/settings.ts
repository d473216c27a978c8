import { z } from "zod";
import { type AuditEvent, writeAudit } from "./audit.ts";
import type { Database } from "./database.ts";
import type { Sql } from "./schema.ts";

/** What the bot does with a message that is not addressed to it: reply, offer a button, or nothing. */
export const REPLY_MODES = ["full", "button", "asked"] as const;
export type ReplyMode = (typeof REPLY_MODES)[number];

export interface CommunitySettings {
  replies: ReplyMode;
  /** Exceptions to `replies`, by channel id. */
  channels: Record<string, ReplyMode>;
  moderatorRoles: string[];
  moderatorMembers: string[];
  /** Whether the community's messages may be sent to the language model. */
  model: boolean;
}

const storedSettings = z.object({
  replies: z.enum(REPLY_MODES).default("full"),
  channels: z.record(z.string(), z.enum(REPLY_MODES)).default({}),
  moderatorRoles: z.array(z.string()).default([]),
  moderatorMembers: z.array(z.string()).default([]),
  model: z.boolean().default(false),
});

export interface Speaker {
  community: string | null;
  channel: string;
  parentChannel: string | null;
  user: string;
}

/** Never cached: a change made on one instance binds the next message on any other. */
export class Settings {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  get(community: string): Promise<CommunitySettings> {
    return this.#database.run((db: Sql): Promise<CommunitySettings> => readSettings(db, community));
  }

  update(
    community: string,
    change: (settings: CommunitySettings) => CommunitySettings,
    event: AuditEvent,
  ): Promise<CommunitySettings> {
    return this.#database.change(community, async (tx: Sql): Promise<CommunitySettings> => {
      const settings = change(await readSettings(tx, community));
      await writeSettings(tx, community, settings);
      await writeAudit(this.#database, tx, community, event);
      return settings;
    });
  }

  /** What to do with this member's unasked message here: the channel's mode, or `asked` if they opted out. */
  async replyMode({ community, channel, parentChannel, user }: Speaker): Promise<ReplyMode> {
    if (community === null) return "full";
    const [settings, optedOut] = await Promise.all([this.get(community), this.isOptedOut(community, user)]);
    if (optedOut) return "asked";
    return settings.channels[channel] ?? settings.channels[parentChannel ?? channel] ?? settings.replies;
  }

  /** False in a direct message, where no community has opted in. */
  async allowsModel(community: string | null): Promise<boolean> {
    return community !== null && (await this.get(community)).model;
  }

  async isOptedOut(community: string, member: string): Promise<boolean> {
    const row = await this.#database.run((db: Sql) =>
      db
        .selectFrom("opt_outs")
        .select("member")
        .where("community", "=", community)
        .where("member", "=", member)
        .executeTakeFirst(),
    );
    return row !== undefined;
  }

  setOptedOut(community: string, member: string, optedOut: boolean): Promise<void> {
    return this.#database.change(community, async (tx: Sql): Promise<void> => {
      await tx.deleteFrom("opt_outs").where("community", "=", community).where("member", "=", member).execute();
      if (optedOut) await tx.insertInto("opt_outs").values({ community, member }).execute();
    });
  }
}

export async function readSettings(db: Sql, community: string): Promise<CommunitySettings> {
  const row = await db
    .selectFrom("communities")
    .select("settings")
    .where("community", "=", community)
    .executeTakeFirst();
  return storedSettings.parse(JSON.parse(row?.settings ?? "{}"));
}

export async function writeSettings(tx: Sql, community: string, settings: CommunitySettings): Promise<void> {
  await tx
    .updateTable("communities")
    .set({ settings: JSON.stringify(settings) })
    .where("community", "=", community)
    .execute();
}
