import type { Type } from "./ast.ts";
import { field } from "./concrete.ts";
import type { Reader } from "./reader.ts";
import { readType } from "./types.ts";

const STATEMENT =
  /\/\/\s*`?(?:self\.)?([a-z_]\w*)`?(?::| is an?| is of type| has type) `?((?:&(?:mut )?)?(?:[A-Z]\w*<[^`\n]{1,120}>|String\b))/g;
const MAX_STATEMENTS = 20;

/** People who leave a declaration out often say what it was: `// items is a Vec<Item>`. */
export function readStatedTypes(reader: Reader): Map<string, Type> {
  const stated = new Map<string, Type>();
  if (!reader.original.includes("//")) return stated;
  for (const match of [...reader.original.matchAll(STATEMENT)].slice(0, MAX_STATEMENTS)) {
    const [whole, name = "", type = ""] = match;
    const end = match.index + whole.length;
    const excerpt = reader.excerpt(end - type.length, end, "type T = ", ";");
    const node = field(excerpt.parseExactly()?.children[0], "type");
    if (node) stated.set(name, readType(excerpt, node));
  }
  return stated;
}
