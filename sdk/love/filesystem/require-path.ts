import { locate, locateExactly } from "./search-path.js";
import { filesystemState } from "./state.js";
import { cleanPath, isFile } from "./tree.js";

/** The file that `require(name)` loads. A file in the exact letter case wins, wherever it is in the require path. */
export function findModule(name: string): string | undefined {
  const stem = name.replaceAll(".", "/");
  const patterns = filesystemState().requirePath.split(";");
  const paths = patterns.flatMap((pattern) => cleanPath(pattern.split("?").join(stem)) ?? []);
  for (const find of [locateExactly, locate]) {
    for (const path of paths) {
      const found = find(path);
      if (isFile(found?.entry)) return found.path;
    }
  }
  return undefined;
}
