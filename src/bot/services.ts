import type { Logger } from "pino";
import type { Knowledge } from "../knowledge/index.ts";

/** What the bot and its commands work with. */
export interface Services {
  knowledge: Knowledge;
  logger: Logger;
}
