/** What the rest of the bot takes from curation. The moderators' commands are in `commands/`. */

export { feedbackButtons } from "./feedback.ts";
export { curatedAnswers } from "./lookup.ts";
