import { parse, stringify } from "yaml";

export interface FrontMatterFile {
  /** Every scalar is a string, so that `codes: [0507]` and `title: 2024` keep what was typed. */
  data: Record<string, unknown>;
  body: string;
  /** The line of the file, from 1, on which `body` starts. */
  bodyLine: number;
}

/** Its message is a sentence for whoever wrote the file. */
export class FrontMatterError extends Error {}

const HEADER = /^\s*---[ \t]*\n(?:([\s\S]*?)\n)??---[ \t]*(?:\n|$)(?:[ \t]*\n)*/;

/** Splits Markdown into its YAML front matter and its body. Throws `FrontMatterError`. */
export function parseFrontMatter(text: string): FrontMatterFile {
  const clean = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const header = HEADER.exec(clean);
  if (!header) throw new FrontMatterError("The file must begin with front matter between two lines of `---`.");
  return {
    data: parseFields(header[1] ?? ""),
    body: clean.slice(header[0].length).trimEnd(),
    bodyLine: header[0].split("\n").length,
  };
}

/** The inverse of `parseFrontMatter`. */
export function formatFrontMatter(data: Record<string, unknown>, body: string): string {
  return `---\n${stringify(data, { lineWidth: 0 })}---\n\n${body.trimEnd()}\n`;
}

function parseFields(yaml: string): Record<string, unknown> {
  let data: unknown;
  try {
    data = parse(yaml, { schema: "failsafe", logLevel: "error" }) ?? {};
  } catch (error) {
    const reason = error instanceof Error ? error.message.split("\n")[0]?.replace(/:$/, "") : String(error);
    throw new FrontMatterError(`The front matter is not valid YAML: ${reason}.`);
  }
  if (typeof data !== "object" || Array.isArray(data)) {
    throw new FrontMatterError("The front matter must consist of `name: value` lines.");
  }
  return data as Record<string, unknown>;
}
