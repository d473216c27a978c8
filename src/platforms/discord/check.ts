import { type APIGatewayBotInfo, type APIPartialGuild, REST, Routes } from "discord.js";
import type { DiscordSettings } from "../../settings/groups.ts";
import type { PlatformCheck } from "../check.ts";
import { loggable, restOptions, statusOf } from "./api.ts";
import {
  type Application,
  contentRemedy,
  fetchApplication,
  inviteLink,
  NO_CONTENT,
  TOKEN_REMEDY,
  WRONG_TOKEN,
} from "./application.ts";

/** For `doctor`. It only reads, and opens no gateway session, so it is safe beside a running bot. */
export async function checkDiscord(settings: DiscordSettings): Promise<PlatformCheck[]> {
  const rest = new REST({ ...restOptions(settings), retries: 1 }).setToken(settings.token);
  try {
    const application = await fetchApplication(rest);
    const [guilds, gateway] = await Promise.all([rest.get(Routes.userGuilds()), rest.get(Routes.gatewayBot())]);
    return [
      { name: "Discord token", status: "ok", detail: `It belongs to ${application.name}.` },
      checkIntent(application),
      checkServers(application, guilds as APIPartialGuild[]),
      ...checkEndpoint(application),
      ...checkShards(settings, gateway as APIGatewayBotInfo),
    ];
  } catch (error) {
    const name = "Discord token";
    if (statusOf(error) === 401) return [{ name, status: "failed", detail: WRONG_TOKEN, remedy: TOKEN_REMEDY }];
    const remedy = "Check the network, and DISCORD_API_URL if it is set.";
    return [{ name, status: "failed", detail: loggable(error).message, remedy }];
  }
}

function checkIntent(application: Application): PlatformCheck {
  const name = "Discord intents";
  if (application.readsMessages) return { name, status: "ok", detail: "Message Content is on." };
  return { name, status: "warning", detail: NO_CONTENT, remedy: contentRemedy(application) };
}

function checkServers(application: Application, guilds: readonly APIPartialGuild[]): PlatformCheck {
  const name = "Discord servers";
  const invite = `Invite it with ${inviteLink(application)}`;
  if (guilds.length > 0) return { name, status: "ok", detail: `The bot is in at least one server. ${invite}` };
  return { name, status: "warning", detail: "The bot is in no server.", remedy: invite };
}

function checkEndpoint(application: Application): PlatformCheck[] {
  if (!application.hasInteractionsEndpoint) return [];
  const detail = "Discord sends commands and button presses to an Interactions Endpoint URL, not to this bot.";
  const remedy = "Clear Interactions Endpoint URL on the application's General Information page.";
  return [{ name: "Discord interactions", status: "failed", detail, remedy }];
}

function checkShards({ shardCount }: DiscordSettings, gateway: APIGatewayBotInfo): PlatformCheck[] {
  if (shardCount === null || shardCount >= gateway.shards) return [];
  const detail = `Discord recommends ${gateway.shards} shards, and DISCORD_SHARD_COUNT is ${shardCount}.`;
  const remedy = "Raise DISCORD_SHARD_COUNT on every instance, and share the new shards out in DISCORD_SHARDS.";
  return [{ name: "Discord shards", status: "warning", detail, remedy }];
}
