import { Data } from "../core/data.js";
import type { DroppedFile } from "./dropped-file.js";
import type { FileData } from "./file-data.js";
import { locate } from "./search-path.js";
import { filesystemState, type Mount } from "./state.js";
import { cleanPath, isFolder, joinPath, pathBelow, type FileTree } from "./tree.js";
import { readZip } from "./zip.js";

interface Archive {
  readonly realPath: string;
  readonly tree: FileTree;
  readonly path: string;
}

/** Only what was dropped, or lies outside the game's own files, may be mounted by name. */
function findArchive(name: string): Archive | undefined {
  const { dropped, source } = filesystemState();
  if (name.length > 1 && name.startsWith("/") && dropped.get(name.slice(1))) {
    return { realPath: name, tree: dropped, path: name.slice(1) };
  }
  const found = name.includes("..") ? undefined : locate(name);
  if (!found?.path || found.mount.realPath === source.realPath) return undefined;
  const { realPath, tree, root, point } = found.mount;
  const inside = pathBelow(point, found.path);
  if (inside === undefined) return undefined;
  return { realPath: `${realPath}/${found.path}`, tree, path: joinPath(root, inside) };
}

function addMount(
  mount: Omit<Mount, "point" | "tree">,
  tree: FileTree | undefined,
  at: string,
  append = false,
): boolean {
  const state = filesystemState();
  const point = cleanPath(at);
  if (!tree || point === undefined) return false;
  if (!state.mounts.some(({ realPath }) => realPath === mount.realPath))
    state.addMount({ ...mount, tree, point }, append);
  return true;
}

/**
 * Makes the files of a zip archive or a folder appear at `mountPoint`. It must be in the save folder, or have been
 * dropped on the game. Its files win over others of the same name, unless `append` is set. False if it cannot be done.
 */
export function mount(archive: string | DroppedFile, mountPoint: string, append?: boolean): boolean;
/** Mounts a zip archive in memory, under a name that `unmount` takes. */
export function mount(archive: Data, name: string, mountPoint: string, append?: boolean): boolean;
/** Mounts a zip archive in memory. This is the way to mount one of the game's own files. */
export function mount(archive: FileData, mountPoint: string, append?: boolean): boolean;
export function mount(
  archive: string | DroppedFile | Data,
  second: string,
  third?: string | boolean,
  fourth?: boolean,
): boolean {
  if (archive instanceof Data) {
    if (typeof third !== "string") return mount(archive, (archive as FileData).getFilename(), second, third);
    return addMount({ realPath: second, root: "", data: archive }, readZip(archive.bytes), third, fourth);
  }
  const found = findArchive(typeof archive === "string" ? archive : archive.getFilename());
  const entry = found?.tree.get(found.path);
  if (!found || !entry) return false;
  const { realPath } = found;
  if (isFolder(entry)) return addMount({ realPath, root: found.path }, found.tree, second, third === true);
  return addMount({ realPath, root: "" }, readZip(entry.read()), second, third === true);
}

/** Undoes `mount`. False if the archive was not mounted. */
export function unmount(archive: string | Data): boolean {
  const { mounts } = filesystemState();
  const path = typeof archive === "string" ? findArchive(archive)?.realPath : undefined;
  const index = mounts.findIndex(({ data, realPath }) =>
    data ? data === archive || realPath === archive : realPath === path,
  );
  if (index >= 0) mounts.splice(index, 1);
  return index >= 0;
}
