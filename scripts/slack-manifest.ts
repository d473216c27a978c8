/** Writes slack-manifest.json from commands/. A test fails when the two differ. */

import { writeFileSync } from "node:fs";
import { FEATURES } from "../commands/index.ts";
import { packagePath } from "../src/package-root.ts";
import { toManifest } from "../src/platforms/slack/manifest.ts";

const manifest: object = toManifest({
  commands: FEATURES.flatMap((feature) => feature.commands ?? []),
  messageActions: FEATURES.flatMap((feature) => feature.messageActions ?? []),
});
writeFileSync(packagePath("slack-manifest.json"), `${JSON.stringify(manifest, null, 2)}\n`);
