import { z } from "zod";
import { type AttributionColumns, storable } from "./schema.ts";

/** What a moderator writes. */
export interface AnswerContent {
  title: string;
  /** Markdown. */
  body: string;
  codes: string[];
  /** The analyzer's causes. */
  causes: string[];
  /** Other names for the topic. */
  aliases: string[];
  /** Shown with the built-in article, or instead of it. */
  mode: "note" | "replace";
  links: { title: string; url: string }[];
  /** For an imported answer, its file's own layout, so that an export changes no more than was edited. */
  layout: FileLayout | null;
}

export interface FileLayout {
  /** The YAML as written, less the keys that name people, which erasure must be able to reach. */
  frontMatter: string;
  /** The white space before and after the body. */
  before: string;
  after: string;
}

/** The id is null for a name that came from a file. */
export interface Person {
  id: string | null;
  name: string;
}

export interface Member extends Person {
  id: string;
}

/** The member whose message or suggestion an answer was made from. */
export interface Credit extends Person {
  link: string | null;
}

const storedContent: z.ZodType<AnswerContent> = z.object({
  title: z.string(),
  body: z.string(),
  codes: z.array(z.string()),
  causes: z.array(z.string()),
  aliases: z.array(z.string()),
  mode: z.enum(["note", "replace"]),
  links: z.array(z.object({ title: z.string(), url: z.string() })),
  layout: z.object({ frontMatter: z.string(), before: z.string(), after: z.string() }).nullable(),
});

/** Equal contents give equal text. */
export function encodeContent(content: AnswerContent): string {
  return JSON.stringify(storedContent.parse(content));
}

export function decodeContent(text: string): AnswerContent {
  return storedContent.parse(JSON.parse(text));
}

export function creditColumns(credit: Credit | null): AttributionColumns {
  return { credit_id: credit?.id ?? null, credit_name: nameColumn(credit), credit_link: credit?.link ?? null };
}

export function nameColumn(person: Person | null): string | null {
  return person && storable(person.name);
}

export function readCredit(row: AttributionColumns): Credit | null {
  return row.credit_name === null ? null : { id: row.credit_id, name: row.credit_name, link: row.credit_link };
}

export function readPerson(id: string | null, name: string | null): Person | null {
  return name === null ? null : { id, name };
}
