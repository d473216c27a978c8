import { randomUUID } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CompilerError } from "./diagnosis.ts";
import { checkOnce } from "./rustc.ts";
import { runSandboxed, type Sandbox } from "./sandbox.ts";

export type SelfTestFailure = { kind: "cannot-start" | "leaks" | "wrong-verdict"; detail: string };

/** Start-up is when the machine is busiest and the toolchain is not yet in the page cache. */
const SELF_TEST_TIME_MS = 30_000;

/** Proves that rustc works in the sandbox and sees neither a canary file nor a canary variable. Null when it does. */
export async function selfTest(configured: Sandbox): Promise<SelfTestFailure | null> {
  const sandbox = { ...configured, limits: { ...configured.limits, timeMs: SELF_TEST_TIME_MS } };
  const secret = randomUUID();
  const variable = `BORROWBOT_CANARY_${secret.slice(0, 8)}`;
  const folder = await mkdtemp(join(tmpdir(), "borrowbot-canary-"));
  const file = join(folder, "canary");
  try {
    await writeFile(file, secret);
    process.env[variable] = secret;
    const [canaries, moved] = await Promise.all([
      checkOnce(
        sandbox,
        `compile_error!(include_str!(${JSON.stringify(file)}));\ncompile_error!(env!("${variable}"));`,
        "2024",
      ),
      checkOnce(sandbox, "fn main() { let a = String::new(); drop(a); drop(a); }", "2024"),
    ]);
    if (canaries.outcome !== "checked" || moved.outcome !== "checked") {
      return { kind: "cannot-start", detail: await startUpComplaint(sandbox) };
    }
    const said = canaries.errors.map((error: CompilerError): string => error.message).join("\n");
    // Both refusals must be there: silence would prove nothing.
    if (said.includes(secret) || !said.includes(file) || !said.includes(variable)) {
      return { kind: "leaks", detail: "a canary file or variable was not hidden from rustc" };
    }
    if (moved.errors.length !== 1 || moved.errors[0]?.code !== "E0382") {
      return { kind: "wrong-verdict", detail: moved.errors[0]?.message ?? "it accepted a use after a move" };
    }
    return null;
  } finally {
    delete process.env[variable];
    await rm(folder, { recursive: true, force: true });
  }
}

async function startUpComplaint(sandbox: Sandbox): Promise<string> {
  const result = await runSandboxed(sandbox, ["--version"], "");
  if (result.ended !== "exit") return `it met the ${result.ended.replace("-", " ")}`;
  return result.stderr.trim().split("\n")[0] || "rustc starts, but fails to check a small program";
}
