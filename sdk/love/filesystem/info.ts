import { LoveError } from "../core/error.js";
import { findEntry, listFolder } from "./search-path.js";
import { isFolder } from "./tree.js";

/**
 * What a path names. A built game has only files and directories.
 * @luaEnum file type
 */
export type FileType = "file" | "directory" | "symlink" | "other";

/** The facts about a path. */
export interface FileInfo {
  /** What the path names. */
  type: FileType;
  /** The size in bytes; 0 for a directory. */
  size: number;
  /** When it last changed, in seconds since 1970. The folders that lead to a mount point have no time. */
  modtime?: number;
}

/** The facts about a path, or `undefined` if it does not exist or is not of the given type. */
export function getInfo(path: string, type?: FileType): FileInfo | undefined {
  const entry = findEntry(path);
  if (!entry) return undefined;
  const info: FileInfo = isFolder(entry) ? { type: "directory", size: 0 } : { type: "file", size: entry.size };
  if (entry.modtime >= 0) info.modtime = entry.modtime;
  return type === undefined || type === info.type ? info : undefined;
}

/** The sorted names in a folder, from the game's files, the save folder and mounted archives together. */
export function getDirectoryItems(path: string): string[] {
  return listFolder(path);
}

/**
 * Whether a path exists.
 * @deprecated Use `getInfo`.
 */
export function exists(path: string): boolean {
  return getInfo(path) !== undefined;
}

/**
 * Whether a path names a folder.
 * @deprecated Use `getInfo`.
 */
export function isDirectory(path: string): boolean {
  return getInfo(path, "directory") !== undefined;
}

/**
 * Whether a path names a file.
 * @deprecated Use `getInfo`.
 */
export function isFile(path: string): boolean {
  return getInfo(path, "file") !== undefined;
}

/**
 * Whether a path names a symbolic link.
 * @deprecated Use `getInfo`.
 */
export function isSymlink(path: string): boolean {
  return getInfo(path, "symlink") !== undefined;
}

function requireInfo(path: string): FileInfo {
  const info = getInfo(path);
  if (!info) throw new LoveError("File does not exist");
  return info;
}

/**
 * When a file last changed, in seconds since 1970.
 * @deprecated Use `getInfo`.
 * @luaFailure nil
 */
export function getLastModified(path: string): number {
  const { modtime } = requireInfo(path);
  if (modtime === undefined) throw new LoveError("Could not determine file modification date.");
  return modtime;
}

/**
 * A file's size in bytes.
 * @deprecated Use `getInfo`.
 */
export function getSize(path: string): number {
  return findEntry(path) ? requireInfo(path).size : 0;
}
