import type { Feature } from "../src/bot/command.ts";
import { FEEDBACK_BUTTONS } from "../src/curation/feedback.ts";
import { reportingStoreFaults } from "../src/curation/guard.ts";

/** Helpful, Not helpful and Dismiss, under every answer. */
export const feedback: Feature = reportingStoreFaults({ buttons: FEEDBACK_BUTTONS });
