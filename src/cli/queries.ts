import { readInput } from "./io.ts";

/** The arguments, with `-` replaced by the lines of standard input that are not blank. */
export async function readQueries(args: readonly string[]): Promise<string[]> {
  const piped = args.includes("-") ? (await readInput("-")).split("\n").filter((line) => line.trim() !== "") : [];
  return args.flatMap((arg) => (arg === "-" ? piped : arg));
}

/** For a fault that leaves the command able to answer, and so its exit status at 0. */
export function warn(message: string): void {
  process.stderr.write(`borrowbot: ${message}\n`);
}
