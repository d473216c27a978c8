import { type Command, Option } from "commander";
import type { CheckOptions } from "./check-files.ts";

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("explain the ownership errors in Rust files, or why there are none")
    .argument("<file...>", "Rust programs or fragments; - is standard input")
    .addOption(
      new Option("--engine <engine>", "who decides (default: BORROWBOT_ENGINE, else auto)").choices([
        "auto",
        "builtin",
        "rustc",
      ]),
    )
    .addOption(new Option("--edition <edition>", "the Rust edition").choices(["2021", "2024"]).default("2024"))
    .option("--no-fixes", "do not look for fixes")
    .option("--picture <out.png>", "write the timeline as a PNG; later files get out-2.png, out-3.png...")
    .option("--json", "print one JSON line for each file")
    .action(async (files: string[], options: CheckOptions) => {
      const { checkFiles } = await import("./check-files.ts");
      await checkFiles(files, options);
    });
}
