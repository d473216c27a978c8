import type { Command } from "commander";
import { EXIT, printJson } from "./io.ts";

export function registerDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check the settings, tokens, intents, store and sandbox, and say how to mend each")
    .option("--json", "print one JSON line for each check")
    .action(async ({ json }: { json?: boolean }) => {
      const { runChecks } = await import("./doctor-checks.ts");
      const checks = await runChecks();
      for (const check of checks) {
        const remedy = check.remedy ? `${" ".repeat(9)}To mend: ${check.remedy}\n` : "";
        if (json) printJson(check);
        else process.stdout.write(`${check.status.padEnd(9)}${check.name}: ${check.detail}\n${remedy}`);
      }
      if (checks.some(({ status }) => status === "failed")) process.exitCode = EXIT.wrongCall;
    });
}
