import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import PQueue from "p-queue";
import type { Edition } from "../analyzer/facts.ts";
import type { Compiler, CompilerRun } from "./diagnosis.ts";
import { readErrors } from "./rustc-output.ts";
import { runSandboxed, type Sandbox, SCRATCH } from "./sandbox.ts";

export interface PoolOptions {
  /** How many rustc processes run at once. */
  concurrency: number;
  /** How many checks may wait. Further ones are answered `busy` at once. */
  maxWaiting: number;
  /** Told of each check, for metrics. */
  onCheck?: (outcome: CompilerRun["outcome"] | "cached", milliseconds: number) => void;
}

const CACHE_BYTES = 16 * 1024 ** 2;
/** Diagnostics quote the user's names, so they are not kept for long. */
const CACHE_TTL_MS = 60 * 60 * 1000;

/** A bounded pool of sandboxed compilers behind a cache. Equal checks that overlap in time share one process. */
export function pooledCompiler(sandbox: Sandbox, options: PoolOptions): Compiler {
  const { version, rustc } = sandbox.toolchain;
  const queue = new PQueue({ concurrency: options.concurrency });
  const running = new Map<string, Promise<CompilerRun>>();
  const cache = new LRUCache<string, CompilerRun>({
    maxSize: CACHE_BYTES,
    ttl: CACHE_TTL_MS,
    sizeCalculation: (run): number => 200 + 2 * JSON.stringify(run).length,
  });

  async function compile(key: string, program: string, edition: Edition): Promise<CompilerRun> {
    const started = performance.now();
    const run: CompilerRun =
      queue.size >= options.maxWaiting && queue.pending >= options.concurrency
        ? { outcome: "busy" }
        : await queue.add((): Promise<CompilerRun> => checkOnce(sandbox, program, edition));
    // The other outcomes may be the machine's doing, and deserve another try.
    if (run.outcome === "checked" || run.outcome === "output-limit") cache.set(key, run);
    options.onCheck?.(run.outcome, performance.now() - started);
    return run;
  }

  return {
    version,
    async check(program: string, edition: Edition): Promise<CompilerRun> {
      const key = createHash("sha256").update([rustc, version, edition, program].join("\0")).digest("base64");
      const known = cache.get(key) ?? running.get(key);
      if (known) {
        options.onCheck?.("cached", 0);
        return known;
      }
      const run = compile(key, program, edition).finally((): boolean => running.delete(key));
      running.set(key, run);
      return run;
    },
  };
}

export async function checkOnce(sandbox: Sandbox, program: string, edition: Edition): Promise<CompilerRun> {
  const result = await runSandboxed(sandbox, rustcArguments(sandbox, program, edition), program);
  if (result.ended !== "exit") return { outcome: result.ended };
  const errors = readErrors(result.stderr, program);
  // Acceptance rests on the exit status, never on the mere absence of diagnostics.
  if (result.status === (errors.length === 0 ? 0 : 1)) return { outcome: "checked", errors };
  return { outcome: /memory allocation of|out of memory/i.test(result.stderr) ? "memory-limit" : "crashed" };
}

function rustcArguments({ toolchain }: Sandbox, program: string, edition: Edition): string[] {
  // As a program, `main` is held to its rules (no parameters, not async); without one it is a library.
  const crateType = /^(?:pub )?fn main\s*\(/m.test(program) ? "bin" : "lib";
  // Test functions are dropped unread unless the crate is built for testing.
  const kind = /#\[\s*(?:test|cfg\(test\))\s*\]/.test(program) ? "--test" : `--crate-type=${crateType}`;
  return [
    ...["-", "--crate-name=snippet", kind, `--edition=${edition}`],
    ...["--emit=metadata", `--out-dir=${SCRATCH}`, `--sysroot=${toolchain.sysroot}`, "--error-format=json"],
    "-Awarnings",
  ];
}
