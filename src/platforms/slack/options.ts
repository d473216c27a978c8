export interface SlackOptions {
  /** `xoxb-…` */
  botToken: string;
  receiver: SlackReceiver;
  /** In place of `https://slack.com/api/`, for a proxy or a stand-in. Files may come from its host too. */
  apiUrl?: string;
}

export type SlackReceiver =
  /** Socket Mode, with an app-level token (`xapp-…`). */
  | { kind: "socket"; appToken: string }
  /** Signed requests to `/slack/events`. */
  | { kind: "http"; signingSecret: string; host: string; port: number };
