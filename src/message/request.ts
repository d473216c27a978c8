import type { Edition } from "../analyzer/facts.ts";

/** What a message asks, with the chat's markup and typing accidents removed. */
export interface Request {
  /** Mentioned, messaged directly or called by command: the bot always answers. */
  addressed: boolean;
  /** The pasted Rust. One program over several blocks is one snippet; separate programs are separate snippets. */
  snippets: Snippet[];
  diagnostics: PastedDiagnostic[];
  /** Error codes named in the prose, as `E0507`. */
  codes: string[];
  /** The prose around the code. */
  question: string;
  /** The edition, where the message states one. */
  edition: Edition | null;
  /** Why part of the message was not read (a limit, an unreadable attachment), as sentences for the asker. */
  refusals: string[];
}

export interface Snippet {
  code: string;
  /** The number that the asker's own gutter gives the first line; 1 without a gutter. */
  firstLine: number;
}

/** One error from pasted compiler output. */
export interface PastedDiagnostic {
  code: string | null;
  message: string;
  /** The source lines that it quotes, under the compiler's line numbers. */
  lines: { line: number; text: string }[];
  /** Its underlines. Columns count from 1 in the quoted line; null where the paste lost its alignment. */
  labels: { line: number; column: number | null; length: number; primary: boolean; text: string }[];
}
