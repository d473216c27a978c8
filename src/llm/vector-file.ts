import { readFileSync } from "node:fs";
import { z } from "zod";
import { writeAtomically } from "../knowledge/atomic-file.ts";

const FORMAT_VERSION = 1;

/** The file's first line. Little-endian 32-bit floats follow: `dimensions` of them for each key, in order. */
const header = z.object({
  version: z.literal(FORMAT_VERSION),
  model: z.string(),
  dimensions: z.int().nonnegative(),
  keys: z.array(z.string()),
});

/** The file is a cache: one that is missing, damaged, or of another model or version holds nothing. */
export function readVectors(path: string, model: string): Map<string, Float32Array> {
  try {
    const bytes = readFileSync(path);
    const start = bytes.indexOf("\n") + 1;
    const { dimensions, keys, ...stored } = header.parse(JSON.parse(bytes.toString("utf8", 0, start)));
    if (stored.model !== model || bytes.length - start !== keys.length * dimensions * 4) return new Map();
    const floats = new Float32Array(keys.length * dimensions);
    const view = new DataView(bytes.buffer, bytes.byteOffset + start);
    for (let at = 0; at < floats.length; at++) floats[at] = view.getFloat32(at * 4, true);
    return new Map(keys.map((key, at) => [key, floats.subarray(at * dimensions, (at + 1) * dimensions)]));
  } catch {
    return new Map();
  }
}

export function writeVectors(path: string, model: string, vectors: ReadonlyMap<string, Float32Array>): void {
  const dimensions = vectors.values().next().value?.length ?? 0;
  const first = JSON.stringify({ version: FORMAT_VERSION, model, dimensions, keys: [...vectors.keys()] });
  const view = new DataView(new ArrayBuffer(vectors.size * dimensions * 4));
  let at = 0;
  for (const vector of vectors.values()) for (const value of vector) view.setFloat32(4 * at++, value, true);
  writeAtomically(path, Buffer.concat([Buffer.from(`${first}\n`), new Uint8Array(view.buffer)]));
}
