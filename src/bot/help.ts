import type { Block, Inline } from "../answer/answer.ts";
import type { CommandSignature, PlatformName } from "./chat.ts";
import { usageOf } from "./command-line.ts";

const ASKING: Record<PlatformName, string> = {
  discord:
    "Mention me or send me a direct message, and I always answer. For someone else's code, mention me in a reply to it, or choose Apps, then Explain this code, from the message's menu.",
  slack:
    "Mention me or send me a direct message, and I always answer. For someone else's code, mention me in its thread, or choose Explain this code from the message's menu. Slash commands do not work in threads.",
  terminal: "Paste code, compiler output or a question. To press a button, type its number.",
};

export function helpBlocks(commands: readonly CommandSignature[], platform: PlatformName): Block[] {
  // Slack keeps names such as /help for itself, and any app may have taken the others.
  const prefix = platform === "slack" ? "/borrowbot " : "/";
  const items = commands.map((command): Inline[] => [
    { kind: "code", text: prefix + usageOf(command) },
    ` ${command.description}`,
  ]);
  return [
    {
      kind: "paragraph",
      text: [
        "I explain Rust ownership and borrowing errors in your own code, with a checked fix where I find one. Paste the code or the compiler's output, or name an error code.",
      ],
    },
    { kind: "paragraph", text: [ASKING[platform]] },
    { kind: "list", ordered: false, items },
  ];
}
