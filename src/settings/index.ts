import { readFileSync } from "node:fs";
import { parse } from "dotenv";
import { decodeText } from "../text/decode.ts";
import { GROUPS, type Settings } from "./groups.ts";
import { type Environment, VARIABLES, VariableReader } from "./variables.ts";

export type * from "./groups.ts";
export type { Environment } from "./variables.ts";

/** Each problem is a sentence that names its setting. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";
  readonly problems: string[];

  constructor(problems: string[]) {
    super(problems.join("\n"));
    this.problems = problems;
  }
}

/**
 * Only the named groups, so that a command is not stopped by a setting that it does not use: `check` may well run in
 * a Rust project whose own `.env` holds a `DATABASE_URL`.
 */
export function loadSettings<Group extends keyof Settings>(
  groups: readonly Group[],
  environment: Environment = readEnvironment(),
): Pick<Settings, Group> {
  return readGroups(groups, environment, []);
}

/** For start-up, where a misspelt name is an error too. */
export function loadAllSettings(environment: Environment = readEnvironment()): Settings {
  const unknown = Object.keys(environment)
    .filter((name) => name.startsWith("BORROWBOT_") && !name.startsWith("BORROWBOT_TEST_") && !(name in VARIABLES))
    .map((name) => `${name} is not a setting. .env.example lists them all.`);
  return readGroups(Object.keys(GROUPS) as (keyof Settings)[], environment, unknown);
}

/** The variables of the `.env` file, overridden by those of the process. */
export function readEnvironment(file = ".env", overrides: Environment = process.env): Environment {
  try {
    return { ...parse(decodeText(readFileSync(file))), ...overrides };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A folder named .env is a Python environment, and no concern of ours.
    if (code === "ENOENT" || code === "EISDIR") return { ...overrides };
    throw new SettingsError([code ? `${file} cannot be read (${code}).` : `${file} ${message}.`]);
  }
}

function readGroups<Group extends keyof Settings>(
  groups: readonly Group[],
  environment: Environment,
  otherProblems: string[],
): Pick<Settings, Group> {
  const read = new VariableReader(environment);
  const settings = Object.fromEntries(groups.map((group) => [group, GROUPS[group](read)]));
  const problems = [...read.problems, ...otherProblems];
  if (problems.length > 0) throw new SettingsError(problems);
  return settings as Pick<Settings, Group>;
}
