import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../src/package-root.ts";

const FROM_SOURCE = [
  "--import",
  pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href,
  packagePath("src/cli/run.ts"),
];
const INHERITED = ["PATH", "HOME", "RUSTUP_HOME", "RUSTUP_TOOLCHAIN", "CARGO_HOME"];

/** `borrowbot start` in a process and a folder of its own, where no `.env` or variable can lead it to a real service. */
export function startBot(environment, entry = FROM_SOURCE) {
  const folder = mkdtempSync(join(tmpdir(), "borrowbot-"));
  const env = { ...Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])), ...environment };
  const child = spawn(process.execPath, [...entry, "start"], { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "close").then(([status]) => {
    process.off("exit", kill);
    rmSync(folder, { recursive: true, force: true });
    return status;
  });

  const bot = {
    pid: child.pid,
    output: "",
    /** The exit status; null after a signal that it did not handle. */
    exited,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
    /** Resolves when the output matches, and rejects if the process ends first. */
    logged: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          if (!pattern.test(bot.output)) return;
          child.stdout.off("data", look);
          resolve(bot);
        };
        child.stdout.on("data", look);
        look();
        exited.then(() => reject(new Error(`The bot ended without logging ${pattern}:\n${bot.output}`)));
      }),
    ready: () => bot.logged(/"msg":"ready"/),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      bot.output += text;
    });
  }
  return bot;
}
