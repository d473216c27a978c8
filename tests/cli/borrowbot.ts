import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../src/package-root.ts";

const loader = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** Runs the command line from its sources in `cwd`, with none of this machine's settings. */
export function borrowbot(cwd, args, { input = "", environment = {} } = {}) {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, BORROWBOT_ENGINE: "builtin", ...environment };
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      ["--import", loader, packagePath("src/cli/run.ts"), ...args],
      { cwd, env },
      (_, stdout, stderr) => {
        const lines = () =>
          stdout
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line));
        resolve({ status: child.exitCode, stdout, stderr, lines });
      },
    );
    child.stdin.on("error", () => {});
    child.stdin.end(input);
  });
}
