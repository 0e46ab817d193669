// The same files by absolute path, as Lua's `io` and `os` see them. The working directory is the game's folder.
import { SaveFolder, saveFolder } from "./saves.js";
import { filesystemState, SAVES_DIRECTORY } from "./state.js";
import { fileOf, isFile, isFolder, parentOf, pathBelow, type Entry, type FileTree } from "./tree.js";

const TEMPORARY_DIRECTORY = "tmp";

/** An absolute path without its first slash. Backslashes count as slashes, for games made on Windows. */
function resolve(path: string): string {
  const start = /^[/\\]/.test(path) ? "" : filesystemState().source.realPath;
  const names: string[] = [];
  for (const name of `${start}/${path}`.split(/[/\\]/)) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

/** Where a write to an absolute path goes. */
function placeOf(absolute: string): [folder: SaveFolder, path: string] {
  const state = filesystemState();
  const inSaves = pathBelow(resolve(state.saveDirectory), absolute);
  if (inSaves !== undefined) return [state.saves, inSaves];
  const [identity, ...names] = pathBelow(SAVES_DIRECTORY.slice(1), absolute)?.split("/") ?? [];
  if (identity && names.length > 0) return [saveFolder(`identity:${identity}`), names.join("/")];
  const isPassing = pathBelow(TEMPORARY_DIRECTORY, absolute) !== undefined || state.dropped.get(absolute);
  return [isPassing ? new SaveFolder(undefined, state.dropped) : state.disk, absolute];
}

function inAnyCase(tree: FileTree, path: string): Entry | undefined {
  const spellings = [...tree.spellingsOf(path)];
  return tree.get(path) ?? (spellings.length === 1 ? tree.get(spellings[0]) : undefined);
}

function entryAt(absolute: string): Entry | undefined {
  const { source, saveDirectory } = filesystemState();
  const [folder, path] = placeOf(absolute);
  const inSource = pathBelow(source.realPath.slice(1), absolute);
  const entry = inAnyCase(folder.tree, path) ?? (inSource === undefined ? undefined : inAnyCase(source.tree, inSource));
  const isStandardFolder =
    absolute === TEMPORARY_DIRECTORY || pathBelow(absolute, saveDirectory.slice(1)) !== undefined;
  return entry ?? (isStandardFolder ? { modtime: 0, names: new Map() } : undefined);
}

export function diskEntryType(path: string): "file" | "directory" | undefined {
  const entry = path === "" ? undefined : entryAt(resolve(path));
  return entry && (isFolder(entry) ? "directory" : "file");
}

export function isWorkingDirectory(path: string): boolean {
  return resolve(path) === resolve(".");
}

/** The trees that hold a folder's files, with what the game wrote first. */
export function diskFolderParts(path: string): { tree: FileTree; root: string }[] {
  const { source } = filesystemState();
  const [folder, root] = placeOf(resolve(path));
  const inSource = pathBelow(source.realPath.slice(1), resolve(path));
  return [{ tree: folder.tree, root }, ...(inSource === undefined ? [] : [{ tree: source.tree, root: inSource }])];
}

/** False if the path exists, or its parent does not. */
export function makeDiskFolder(path: string): boolean {
  const absolute = resolve(path);
  if (entryAt(absolute) || !isFolder(entryAt(parentOf(absolute)))) return false;
  const [folder, inside] = placeOf(absolute);
  return folder.makeFolder(inside);
}

/** A copy of a file's bytes. */
export function readDiskFile(path: string): Uint8Array | undefined {
  const entry = entryAt(resolve(path));
  return isFile(entry) ? entry.read().slice() : undefined;
}

/** False if the folder does not exist, or the path names one. */
export function writeDiskFile(path: string, bytes: Uint8Array): boolean {
  const absolute = resolve(path);
  if (!isFolder(entryAt(parentOf(absolute))) || isFolder(entryAt(absolute))) return false;
  const [folder, inside] = placeOf(absolute);
  const file = fileOf(bytes.slice());
  if (!folder.tree.set(inside, file)) return false;
  folder.store(inside, file);
  return true;
}

/** Removes a file or an empty folder. The files that the game was built with cannot be removed. */
export function removeDiskFile(path: string): boolean {
  const [folder, inside] = placeOf(resolve(path));
  return folder.remove(inside);
}

export function renameDiskFile(from: string, to: string): boolean {
  const [folder, inside] = placeOf(resolve(from));
  const entry = folder.tree.get(inside);
  if (!entry || inside === "") return false;
  const below = pathBelow(resolve(from), resolve(to));
  if (below !== undefined) return below === "";
  if (isFile(entry)) return writeDiskFile(to, entry.read()) && folder.remove(inside);
  const [target, path] = placeOf(resolve(to));
  if (!isFolder(entryAt(parentOf(resolve(to)))) || !target.makeFolder(path)) return false;
  return (
    [...entry.names.values()].every((name) => renameDiskFile(`${from}/${name}`, `${to}/${name}`)) &&
    folder.remove(inside)
  );
}
