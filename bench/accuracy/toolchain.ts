import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { digest } from "./case.ts";

export interface Toolchain {
  version: string;
  /** The compiler itself: rustup's proxy would add its own start-up to every run. */
  rustc: string;
  docs: string;
}

let found: Toolchain | undefined;

export function toolchain(): Toolchain {
  if (found) return found;
  const sysroot = askRustc("--print", "sysroot");
  found = {
    version: askRustc("--version"),
    rustc: join(sysroot, "bin", "rustc"),
    docs: join(sysroot, "share", "doc", "rust", "html"),
  };
  return found;
}

/** A file in an untracked folder that belongs to this version of rustc. */
export function cachePath(name: string): string {
  const folder = packagePath("node_modules", ".cache", "borrowbot-bench", digest(toolchain().version));
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

/** Something that a corpus needs is not installed. The other corpora can still be measured. */
export class Unavailable extends Error {}

function askRustc(...args: string[]): string {
  try {
    return execFileSync("rustc", args, { encoding: "utf8" }).trim();
  } catch (cause) {
    throw new Unavailable("rustc is not installed", { cause });
  }
}
