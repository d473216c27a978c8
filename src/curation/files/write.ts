/** An answer as a file. An imported one keeps its own layout, comments and extra keys, so that git shows only edits. */

import { isDeepStrictEqual } from "node:util";
import { Document, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import type { Attributed } from "../../store/index.ts";
import { FIELD_KEYS, FILE_FIELDS, type FileFields, writtenValue } from "./fields.ts";

export function formatAnswerFile({ content, curator, credit }: Attributed): string {
  const fields: FileFields = { ...content, curator, credit };
  const { layout, body } = content;
  const kept = layout && rewrite(layout.frontMatter, fields);
  const frontMatter = kept ?? FIELD_KEYS.map((key) => entry(key, writtenValue(fields, key))).join("");
  return `---\n${frontMatter}---\n${layout?.before ?? "\n"}${body}${layout?.after ?? "\n"}`;
}

/** The YAML with the keys that name people left in place but empty. Null if that cannot be done. */
export function withoutPeople(yaml: string, fields: FileFields): string | null {
  return rewrite(yaml, { ...fields, curator: null, credit: null }, (key: string): string => `${key}:\n`);
}

/**
 * Changes only the keys whose values differ from `fields`.
 * Null when the result would not read back as `fields`, as with anchors or a mapping in braces.
 */
function rewrite(yaml: string, fields: FileFields, empty = (_key: string): string => ""): string | null {
  let result = yaml;
  for (const key of staleKeys(yaml, fields)) {
    result = replaceEntry(result, key, entry(key, writtenValue(fields, key)) || empty(key));
  }
  return staleKeys(result, fields).length === 0 ? result : null;
}

function staleKeys(yaml: string, fields: FileFields): (keyof FileFields)[] {
  try {
    const document = parseDocument(yaml, { schema: "failsafe" });
    if (document.errors.length > 0) return FIELD_KEYS;
    const data: Record<string, unknown> = document.toJS();
    return FIELD_KEYS.filter((key) => !isDeepStrictEqual(FILE_FIELDS[key].safeParse(data[key]).data, fields[key]));
  } catch {
    return FIELD_KEYS;
  }
}

/** Replaces the whole lines of one key, or appends. */
function replaceEntry(yaml: string, key: string, replacement: string): string {
  const { contents } = parseDocument(yaml, { schema: "failsafe" });
  const pair = isMap(contents)
    ? contents.items.find((item) => isScalar(item.key) && item.key.value === key)
    : undefined;
  if (!pair) return yaml + replacement;
  const [start, keyEnd] = pair.key.range;
  const valueEnd = isNode(pair.value) ? pair.value.range[1] : keyEnd;
  const end = yaml.indexOf("\n", Math.max(valueEnd - 1, keyEnd)) + 1;
  return yaml.slice(0, start) + replacement + yaml.slice(end === 0 ? yaml.length : end);
}

function entry(key: string, value: unknown): string {
  if (value === undefined) return "";
  const document = new Document({ [key]: value });
  const node = document.get(key, true);
  if (isSeq(node) && (key === "codes" || key === "causes")) node.flow = true;
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
