/** Windows keeps these for devices, so a file so named could not be checked out there; a README is not an answer. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d|readme)$/;

const MAX_LENGTH = 48;

/** A name for a new answer that is also a good file name. `taken` holds names in lower case. */
export function nameForTitle(title: string, taken: ReadonlySet<string> = new Set()): string {
  const plain = title.normalize("NFC").toLowerCase().replace(/['’]/g, "");
  const words = plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? ["answer"];
  const stem = [...words.join("-")].slice(0, MAX_LENGTH).join("").replace(/-$/, "");
  let name = stem;
  for (let count = 2; taken.has(name) || RESERVED.test(name); count++) name = `${stem}-${count}`;
  return name;
}
