import { FileTree, isFolder, parentOf, type Entry, type FileEntry } from "./tree.js";

/** Hears of each change that should outlast the page. No entry means that the path was removed. */
export type SaveListener = (folder: string, path: string, entry: Entry | undefined) => void;

const folders = new Map<string, SaveFolder>();
let listener: SaveListener | undefined;

/** Files that the game wrote. `key` names the folder in storage (see docs/saves.md); without one it is not stored. */
export class SaveFolder {
  constructor(
    readonly key: string | undefined,
    readonly tree: FileTree = new FileTree(),
  ) {}

  /** Has `file` stored, unless it was replaced or removed meanwhile. */
  store(path: string, file: FileEntry): void {
    if (this.tree.get(path) === file) this.report(path);
  }

  makeFolder(path: string): boolean {
    if (isFolder(this.tree.get(path))) return true;
    if (!this.makeFolder(parentOf(path)) || !this.tree.set(path)) return false;
    this.report(path);
    return true;
  }

  remove(path: string): boolean {
    if (!this.tree.delete(path)) return false;
    this.report(path);
    return true;
  }

  private report(path: string): void {
    if (this.key !== undefined) listener?.(this.key, path, this.tree.get(path));
  }
}

export function saveFolder(key: string): SaveFolder {
  let folder = folders.get(key);
  if (!folder) folders.set(key, (folder = new SaveFolder(key)));
  return folder;
}

export function* savedFiles(): IterableIterator<[path: string, file: FileEntry]> {
  for (const folder of folders.values()) yield* folder.tree.files();
}

export function listenToSaves(next: SaveListener): void {
  listener = next;
}

export function forgetSaves(): void {
  folders.clear();
  listener = undefined;
}
