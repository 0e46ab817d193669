import { cleanPath, FileTree, type Entry } from "./tree.js";

let source: FileTree | undefined;

/** The game's own files. */
export function sourceTree(): FileTree {
  return (source ??= new FileTree());
}

export function findEntry(path: string): Entry | undefined {
  const clean = cleanPath(path);
  return clean === undefined ? undefined : sourceTree().get(clean);
}
