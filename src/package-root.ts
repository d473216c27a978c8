import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The path of a file shipped with the package, whether the code runs from `src/` or from `dist/`. */
export function packagePath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Borrowbot's package.json was not found above its code.");
  return findPackageRoot(dirname(folder));
}

const packageRoot: string = findPackageRoot(dirname(fileURLToPath(import.meta.url)));
