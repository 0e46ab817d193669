import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  return fs.existsSync(path.join(folder, "package.json")) ? folder : findRoot(path.dirname(folder));
}

/** Where lovec is installed. This file runs from `lib/cli/`, and from `cli/` in tests. */
export const packageRoot: string = findRoot(path.dirname(fileURLToPath(import.meta.url)));

export const packageVersion: string = (
  JSON.parse(fs.readFileSync(path.join(packageRoot, "package.json"), "utf8")) as { version: string }
).version;

/** The absolute path of a built file, from its path in the source tree, such as `sdk/index.js`. */
export function libraryFile(name: string): string {
  return path.join(packageRoot, "lib", name);
}
