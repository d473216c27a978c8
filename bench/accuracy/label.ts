import { spawn } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, constants, setPriority, tmpdir } from "node:os";
import { join } from "node:path";
import PQueue from "p-queue";
import { z } from "zod";
import { type Case, digest, type LabelledError, type Program } from "./case.ts";
import { cachePath, toolchain } from "./toolchain.ts";

const CACHE_FILE = "labels-1.jsonl";
const TIME_LIMIT_MS = 60_000;

/** Puts each program to rustc once: answers are kept on disk. */
export async function label(programs: Program[]): Promise<Case[]> {
  const known = storedLabels();
  const missing = programs.filter((program) => !known.has(keyOf(program)));
  if (missing.length > 100) console.error(`Labelling ${missing.length} programs with rustc...`);
  await new PQueue({ concurrency: availableParallelism() }).addAll(
    missing.map((program) => async (): Promise<void> => {
      const errors = await compile(program);
      known.set(keyOf(program), errors);
      appendFileSync(cachePath(CACHE_FILE), `${JSON.stringify([keyOf(program), errors])}\n`);
    }),
  );
  return programs.map((program) => ({ ...program, kind: "program", errors: known.get(keyOf(program)) ?? [] }));
}

/** Checks a program on standard input without generating code. Lints are not errors. */
export function rustcArguments({ source, edition }: Program, folder: string): string[] {
  const crate = /#\[(test|cfg\(test\))\]/.test(source) ? "--test" : "--crate-type=lib";
  const flags = ["--emit=metadata", "--error-format=json", "--cap-lints=allow"];
  return ["-", crate, `--edition=${edition}`, `--out-dir=${folder}`, ...flags];
}

export async function compile(program: Program): Promise<LabelledError[]> {
  const folder = mkdtempSync(join(tmpdir(), "borrowbot-label-"));
  try {
    const { status, output } = await runRustc(rustcArguments(program, folder), program.source, folder);
    const errors = output.split("\n").flatMap(errorsOnLine);
    if (status === null || (status !== 0 && errors.length === 0)) {
      throw new Error(`rustc gave no answer for ${program.id}: ${output.slice(0, 300)}`);
    }
    return errors;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runRustc(args: string[], source: string, cwd: string): Promise<{ status: number | null; output: string }> {
  return new Promise((resolve, reject) => {
    const child = spawn(toolchain().rustc, args, { cwd, timeout: TIME_LIMIT_MS, stdio: ["pipe", "ignore", "pipe"] });
    let output = "";
    child.on("spawn", () => child.pid && setPriority(child.pid, constants.priority.PRIORITY_LOW));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
      output += chunk;
    });
    child.on("error", reject).on("close", (status) => resolve({ status, output }));
    child.stdin.on("error", reject).end(source);
  });
}

const spanSchema = z.object({
  file_name: z.string(),
  line_start: z.number(),
  is_primary: z.boolean(),
  get expansion(): z.ZodNullable<z.ZodObject<{ span: typeof spanSchema }>> {
    return z.object({ span: spanSchema }).nullable();
  },
});

const diagnosticSchema = z.object({
  level: z.string(),
  message: z.string(),
  code: z.object({ code: z.string() }).nullable(),
  spans: z.array(spanSchema),
});

function errorsOnLine(json: string): LabelledError[] {
  if (!json.startsWith("{")) return [];
  const { level, message, code, spans } = diagnosticSchema.parse(JSON.parse(json));
  if (level !== "error" || message.startsWith("aborting due to")) return [];
  let span = spans.find((candidate) => candidate.is_primary);
  // An error inside one of std's macros belongs to the line that calls it.
  while (span?.expansion && span.file_name !== "<anon>") span = span.expansion.span;
  return [{ code: code?.code ?? null, line: span?.line_start ?? 1, message }];
}

const storedSchema = z.tuple([
  z.string(),
  z.array(z.object({ code: z.string().nullable(), line: z.number(), message: z.string() })),
]);

let stored: Map<string, LabelledError[]> | undefined;

function storedLabels(): Map<string, LabelledError[]> {
  if (stored) return stored;
  const path = cachePath(CACHE_FILE);
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean) : [];
  stored = new Map(lines.map((line) => storedSchema.parse(JSON.parse(line))));
  return stored;
}

function keyOf({ edition, source }: Program): string {
  return digest(`${edition} ${source}`);
}
