import { locate, locateExactly } from "./search-path.js";
import { filesystemState } from "./state.js";
import { cleanPath, isFile } from "./tree.js";

/** The file that `require(name)` loads, with any doubled slashes kept. A file in the exact letter case wins, wherever it is in the require path. */
export function findModule(name: string): string | undefined {
  const stem = name.replaceAll(".", "/");
  const patterns = filesystemState().requirePath.split(";");
  const paths = patterns.map((pattern) => pattern.split("?").join(stem));
  for (const find of [locateExactly, locate]) {
    for (const path of paths) {
      const clean = cleanPath(path);
      const found = clean === undefined ? undefined : find(clean);
      if (isFile(found?.entry)) return found.path === clean ? path : found.path;
    }
  }
  return undefined;
}
