import { defineCommand, type Feature } from "../src/bot/command.ts";
import { helpBlocks } from "../src/bot/help.ts";

export const help: Feature = {
  commands: [
    defineCommand({
      name: "help",
      description: "Show what Borrowbot can do",
      visibility: "private",
      options: [],
      run: (context) =>
        context.show({ blocks: helpBlocks(context.commands, context.platform.name), buttons: [] }, "private"),
    }),
  ],
};
