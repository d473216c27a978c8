import type { Feature } from "../src/bot/command.ts";
import { answer } from "./answer.ts";
import { feedback } from "./feedback.ts";
import { privacy } from "./privacy.ts";
import { settings } from "./settings.ts";
import { suggest } from "./suggest.ts";

/** Everything that members can call, in the order in which help lists it. */
export const FEATURES: readonly Feature[] = [suggest, answer, settings, privacy, feedback];
