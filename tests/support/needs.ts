import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { packagePath } from "../../src/package-root.ts";

/** For `describe.skipIf`. In CI nothing is skipped, so a missing tool fails its tests. */
export const lacks = (present) => !present && process.env.CI !== "true";

const runs = (command, ...args) => spawnSync(command, args, { stdio: "ignore" }).status === 0;

export const sharedPath = (...parts) => packagePath("..", "shared", ...parts);
export const hasShared = () => existsSync(sharedPath("documents"));
export const hasRustc = () => runs("rustc", "--version");
export const hasSandbox = () => hasRustc() && runs("bwrap", "--ro-bind", "/", "/", "--unshare-all", "true");
