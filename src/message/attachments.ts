import { decodeText, NotTextError } from "../text/decode.ts";
import { MAX_ATTACHMENTS, MAX_TEXT_BYTES } from "./limits.ts";

export interface Downloadable {
  name: string;
  /** Rejects with a sentence for the asker. */
  download(maxBytes: number): Promise<Uint8Array>;
}

export interface TextFile {
  name: string;
  text: string;
}

/** Discord turns a long message into `message.txt`; a Slack snippet may have no extension. */
const READABLE = /\.(?:rs|rust|txt|text|log|md|out|stderr)$|^[^.]*$/i;
const PICTURE = /\.(?:png|jpe?g|webp|gif|heic)$/i;

export function isReadable(attachment: { name: string }): boolean {
  return READABLE.test(attachment.name);
}

export function isPicture(attachment: { name: string }): boolean {
  return PICTURE.test(attachment.name);
}

/** Downloads the attachments that may hold Rust. Never rejects: what cannot be read becomes a refusal. */
export async function readAttachments(
  attachments: readonly Downloadable[],
): Promise<{ files: TextFile[]; refusals: string[] }> {
  const readable = attachments.filter(isReadable);
  const results = await Promise.all(readable.slice(0, MAX_ATTACHMENTS).map(readAttachment));
  const refusals = results.filter((result) => typeof result === "string");
  if (readable.length > MAX_ATTACHMENTS) refusals.push(`I read only the first ${MAX_ATTACHMENTS} attachments.`);
  return { files: results.filter((result) => typeof result !== "string"), refusals };
}

async function readAttachment(attachment: Downloadable): Promise<TextFile | string> {
  try {
    return { name: attachment.name, text: decodeText(await attachment.download(MAX_TEXT_BYTES)) };
  } catch (error) {
    if (error instanceof NotTextError) return `${attachment.name} ${error.message}.`;
    return error instanceof Error ? error.message : `I could not download ${attachment.name}.`;
  }
}
