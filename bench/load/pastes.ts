import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";

export interface Pastes {
  /** How many failing snippets there are, and how many of them the bot answers unasked. */
  failing: number;
  answered: number;
  /** The snippets take turns, and a comment makes each message distinct, so that no cache can serve it. */
  message(turn: number, platform: string): string;
}

/** The `reply` command picks the snippets beforehand, so that under load every silence is a lost message. */
export function choosePastes(entry: string): Pastes {
  const failing = readFileSync(packagePath("tests/cases/snippets.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line): { code: string; errors: unknown[] } => JSON.parse(line))
    .flatMap(({ code, errors }) => (errors.length > 0 ? [code.trimEnd()] : []));
  const folder = mkdtempSync(join(tmpdir(), "borrowbot-load-"));
  try {
    const files = failing.map((code, index) => {
      writeFileSync(join(folder, `${index}.txt`), toMessage(code, String(index)));
      return `${index}.txt`;
    });
    const output = execFileSync(process.execPath, [entry, "reply", "--json", "--platform", "discord", ...files], {
      cwd: folder,
      env: { BORROWBOT_ENGINE: "builtin", BORROWBOT_PICTURES: "off" },
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    const replies = output
      .trim()
      .split("\n")
      .map((line): { replied: boolean } => JSON.parse(line));
    const answered = failing.filter((_, index) => replies[index]?.replied);
    if (answered.length === 0) throw new Error("The bot answers none of the snippets.");
    return {
      failing: failing.length,
      answered: answered.length,
      message: (turn, platform) => toMessage(answered[turn % answered.length] ?? "", `${turn} on ${platform}`),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function toMessage(code: string, attempt: string): string {
  return `Why does this fail?\n\`\`\`rust\n// attempt ${attempt}\n${code}\n\`\`\``;
}
