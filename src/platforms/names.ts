import type { PlatformName } from "../bot/chat.ts";

/** On Slack, `/borrowbot NAME …` reaches every command. */
export const UMBRELLA_COMMAND = "borrowbot";

/** A Slack workspace has one list of commands for Slack and all its apps, so names like these are left alone. */
const TAKEN_ON_SLACK: readonly string[] = ["help", "settings", "privacy", "feedback", "search", "status", "mute"];

/** A command as a member types it. */
export function slashCommand(platform: PlatformName, name: string): string {
  return platform === "slack" && TAKEN_ON_SLACK.includes(name) ? `/${UMBRELLA_COMMAND} ${name}` : `/${name}`;
}
