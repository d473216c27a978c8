/** The front matter of an answer's file, as values. Every scalar arrives as a string. */

import { z } from "zod";
import { normalizeCode } from "../../knowledge/codes.ts";
import type { AnswerContent, Credit, Person } from "../../store/index.ts";
import { causeFault, distinct, excerpt, LIMITS, oneLine } from "../fields.ts";

export type FileFields = Omit<AnswerContent, "body" | "layout"> & { curator: Person | null; credit: Credit | null };

/** What YAML's own schemas read as "nothing". */
const NOTHING = /^(|~|null)$/;

const text = z.string({ error: "must be text (put it in quotes if it holds `:`, `[` or `{`)" }).transform(oneLine);
const url = z.url({ protocol: /^https?$/, error: "must be an http or https address" });

function optional<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  const isNothing = (value: unknown): boolean => value === null || (typeof value === "string" && NOTHING.test(value));
  return z.preprocess((value) => (isNothing(value) ? undefined : value), schema.optional());
}

/** A list may be written as one value, which `separator` divides. */
function list(item: z.ZodType<string>, most: number, separator?: RegExp): z.ZodType<string[]> {
  const asList = (value: unknown): unknown => {
    if (typeof value !== "string") return value;
    return separator ? distinct(value.split(separator)) : [value];
  };
  const items = z.array(item, { error: "must be a list" }).max(most, `may hold at most ${most} entries`);
  return optional(z.preprocess(asList, items)).transform((values) => distinct(values ?? []));
}

const errorCode = text.transform((typed, context): string => {
  const code = normalizeCode(typed);
  if (code === null) context.addIssue(`"${excerpt(typed, 60)}" is not an error code such as E0382`);
  return code ?? typed;
});

const cause = text.superRefine((typed, context): void => {
  const fault = causeFault(typed);
  if (fault) context.addIssue(fault);
});

const name = text.pipe(z.string().min(1, "needs a name").max(100, "is over 100 characters"));
const id = optional(z.string().regex(/^[\w.-]{1,40}$/, "must be a member's id")).transform((value) => value ?? null);
const named = (value: unknown): unknown => (typeof value === "string" ? { name: value } : value);

/** The keys that Borrowbot reads. Any other is kept as written. */
export const FILE_FIELDS: { [Key in keyof FileFields]: z.ZodType<FileFields[Key]> } = {
  title: z
    .unknown()
    .refine((value) => value !== undefined && value !== null, "is missing")
    .pipe(text)
    .pipe(z.string().min(1, "is empty").max(LIMITS.title, `is over ${LIMITS.title} characters`)),
  codes: list(errorCode, LIMITS.targets, /[\s,;]+/),
  causes: list(cause, LIMITS.targets, /[\s,;]+/),
  aliases: list(text.pipe(z.string().max(LIMITS.alias, `is over ${LIMITS.alias} characters`)), LIMITS.aliases),
  // A file is shaped like an article, so unless it says otherwise it stands in for one.
  mode: optional(z.enum(["note", "replace"], { error: "must be `note` or `replace`" })).transform(
    (mode) => mode ?? "replace",
  ),
  links: optional(
    z
      .array(z.object({ title: text, url }, { error: "must have a `title` and a `url`" }), { error: "must be a list" })
      .max(20),
  ).transform((links) => links ?? []),
  curator: optional(z.preprocess(named, z.object({ id, name }))).transform((person) => person ?? null),
  credit: optional(
    z.preprocess(named, z.object({ id, name, link: optional(url).transform((link) => link ?? null) })),
  ).transform((credit) => credit ?? null),
};

export const FIELD_KEYS = Object.keys(FILE_FIELDS) as (keyof FileFields)[];

/** How a value is written. Undefined when it goes without saying. */
export function writtenValue(fields: FileFields, key: keyof FileFields): unknown {
  if (key === "curator" || key === "credit") {
    const person = fields[key];
    const link = key === "credit" ? fields.credit?.link : null;
    if (!person) return undefined;
    if (!person.id && !link && !NOTHING.test(person.name)) return person.name;
    return { name: person.name, id: person.id ?? undefined, link: link ?? undefined };
  }
  const value = fields[key];
  return key !== "codes" && Array.isArray(value) && value.length === 0 ? undefined : value;
}
