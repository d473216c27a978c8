export interface DiscordOptions {
  token: string;
  /** In place of `https://discord.com/api`, for a proxy or a stand-in. Attachments may come from its host too. */
  apiUrl?: string;
  /** The shards that this instance runs, out of `count`. By default it runs as many as Discord recommends. */
  shards?: { ids: number[]; count: number };
}
