import path from "node:path";
import { watch } from "chokidar";
import { IGNORE_FILE, isPrivateName } from "../project/files.js";
import { folderExclusions, isInside } from "../project/folder.js";

/** An editor saves in several steps, and a checkout changes many files at once. */
const SETTLE_MS = 25;

/** Calls `rebuild` once, and again after changes to the game or to `others`, never twice at once. */
export async function watchGame(
  location: string,
  others: string[],
  followLinks: boolean,
  rebuild: () => Promise<void>,
): Promise<void> {
  const root = path.resolve(location);
  let isExcluded = folderExclusions(root);
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let isQueued = false;

  const nameOf = (file: string): string => path.relative(root, file).split(path.sep).join("/");
  const isOwn = (file: string): boolean => file !== root && isInside(file, root) && !others.includes(file);
  // What the ignore file lists is still watched, since an edit to that file may bring it back.
  const watcher = watch([root, ...others], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    followSymlinks: followLinks,
    ignored: (file) => isOwn(file) && nameOf(file) !== IGNORE_FILE && nameOf(file).split("/").some(isPrivateName),
  });
  watcher.on("error", (error) => console.error(`Some changes may go unseen: ${(error as Error).message}`));
  watcher.on("all", (_event, file) => {
    if (nameOf(file) === IGNORE_FILE) isExcluded = folderExclusions(root);
    else if (isOwn(file) && isExcluded(nameOf(file))) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (isQueued) return;
      isQueued = true;
      running = running.then(() => ((isQueued = false), rebuild()));
    }, SETTLE_MS);
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  await (running = running.then(rebuild));
}
