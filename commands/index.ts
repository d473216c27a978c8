import type { Feature } from "../src/bot/command.ts";

/** Everything that members can call, in the order in which help lists it. */
export const FEATURES: readonly Feature[] = [];
