import { filesystemState, type Mount } from "./state.js";
import { cleanPath, isFolder, joinPath, pathBelow, type Entry, type FolderEntry } from "./tree.js";

export interface Located {
  /** The path, in the letter case that the file has. */
  readonly path: string;
  readonly entry: Entry;
  readonly mount: Mount;
  /** Whether this is the file that the game was built with. */
  readonly isSource: boolean;
}

/** What a mount holds at `path`. The folders that lead to its mount point count as its own. */
function entryIn(mount: Mount, path: string): Entry | undefined {
  const inside = pathBelow(mount.point, path);
  if (inside !== undefined) return mount.tree.get(joinPath(mount.root, inside));
  const next = pathBelow(path, mount.point)?.split("/")[0];
  return next === undefined ? undefined : { modtime: -1, names: new Map([[next, next]]) };
}

/** Finds a clean path, in its exact letter case. */
export function locateExactly(path: string): Located | undefined {
  const { mounts, source } = filesystemState();
  for (const mount of mounts) {
    const entry = entryIn(mount, path);
    if (entry) return { path: path.normalize(), entry, mount, isSource: mount === source };
  }
  return undefined;
}

/** Games made on Windows or macOS often get a name's case wrong. That is forgiven when only one file can be meant. */
function onlySpelling(path: string): string | undefined {
  const spellings = new Set<string>();
  for (const { tree, root, point } of filesystemState().mounts) {
    if (pathBelow(point.toLowerCase(), path.toLowerCase()) === undefined) continue;
    const inside = point ? path.slice(point.length + 1) : path;
    for (const spelling of tree.spellingsOf(joinPath(root, inside))) {
      const below = pathBelow(root, spelling);
      if (below !== undefined) spellings.add(joinPath(point, below));
    }
  }
  return spellings.size === 1 ? [...spellings][0] : undefined;
}

/** Finds a path as the game wrote it, in the first mount that has it. */
export function locate(path: string): Located | undefined {
  const clean = cleanPath(path);
  if (clean === undefined) return undefined;
  return locateExactly(clean) ?? locateExactly(onlySpelling(clean) ?? clean);
}

export function findEntry(path: string): Entry | undefined {
  return locate(path)?.entry;
}

/** The names in a folder, from every mount, sorted. */
export function listFolder(path: string): string[] {
  const found = locate(path);
  if (!found) return [];
  const folders = filesystemState().mounts.map((mount) => entryIn(mount, found.path));
  const names = new Map<string, string>();
  for (const folder of folders.filter((entry): entry is FolderEntry => isFolder(entry)).reverse()) {
    for (const name of folder.names.values()) names.set(name.normalize(), name);
  }
  return [...names.values()].sort();
}
