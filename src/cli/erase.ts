import type { Command } from "commander";
import type { Erased, Store } from "../store/index.ts";
import { parseId, withStore } from "./answers.ts";
import { printJson, UsageError } from "./io.ts";

interface Flags {
  member?: string;
  community?: string;
  yes?: boolean;
  json?: boolean;
}

export function registerErase(program: Command): void {
  program
    .command("erase")
    .description("erase a member's or a community's data, for good")
    .option("--member <id>", "this member's data: everywhere, or with --community only there", parseId)
    .option("--community <id>", "without --member, all of this community's data", parseId)
    .option("--yes", "confirm the erasure of a whole community")
    .option("--json", "print JSON Lines")
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const erased = await withStore(erasure(flags));
  if (flags.json) printJson(erased);
  else console.log(`Records deleted: ${erased.deleted}. Records kept without the name: ${erased.anonymized}.`);
}

function erasure({ member, community, yes }: Flags): (store: Store) => Promise<Erased> {
  if (member !== undefined)
    return (store) => store.erase.member(member, community === undefined ? "everywhere" : [community], null);
  if (community === undefined) throw new UsageError("Say whose data to erase, with --member or --community.");
  if (yes) return (store) => store.erase.community(community);
  throw new UsageError(
    `This would erase every answer, setting and record of community ${community}, and cannot be undone.\n` +
      "Keep the answers with `borrowbot answers export` if they are wanted, then repeat the call with --yes.",
  );
}
