import { type Command, Option } from "commander";
import type { ReplyOptions } from "./reply-files.ts";

export function registerReply(program: Command): void {
  program
    .command("reply")
    .description("show what the bot would post, unasked, to a channel message; nothing is sent")
    .argument("<file...>", "each holds one message's text as the platform delivers it; - is standard input")
    .addOption(
      new Option("--platform <platform>", "whose message it is").choices(["discord", "slack"]).makeOptionMandatory(),
    )
    .option("--json", "print one JSON line for each file")
    .action(async (files: string[], options: ReplyOptions) => {
      const { replyToFiles } = await import("./reply-files.ts");
      await replyToFiles(files, options);
    });
}
