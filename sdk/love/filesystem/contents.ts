import { Data } from "../core/data.js";
import type { Integer } from "../core/types.js";
import { toBytes } from "../core/utf8.js";
import { File, type FileContents, type FileMode } from "./file.js";
import { FileData } from "./file-data.js";
import { filesystemState } from "./state.js";
import { cleanPath } from "./tree.js";

/**
 * A File for a path, opened if a mode is given. Throws if it cannot be opened.
 * @luaFailure nil
 */
export function newFile(path: string, mode: FileMode = "c"): File {
  const file = new File(path);
  file.open(mode);
  return file;
}

/** A FileData that holds a copy of the contents, under a name whose extension tells their format. */
export function newFileData(contents: FileContents, name: string): FileData;
/** Reads a whole file. Throws if it does not exist. */
export function newFileData(file: string | File): FileData;
export function newFileData(source: FileContents | File, name?: string): FileData {
  if (source instanceof File) return source.readData();
  if (typeof source === "string" && name === undefined) return new File(source).readData();
  return new FileData((source instanceof Data ? source.bytes : toBytes(source)).slice(), name ?? "");
}

/**
 * Reads a file, or its first `size` bytes, as text. Also gives the count of bytes. Throws if it does not exist.
 * @typescriptOnly
 */
export function read(path: string, size?: Integer): [contents: string, size: Integer];
/**
 * The same.
 * @typescriptOnly
 */
export function read(container: "string", path: string, size?: Integer): [contents: string, size: Integer];
/**
 * The same, as bytes.
 * @typescriptOnly
 */
export function read(container: "data", path: string, size?: Integer): [contents: FileData, size: Integer];
export function read(first: string, second?: string | Integer, size?: Integer): [string | FileData, Integer] {
  if (typeof second !== "string") return new File(first).read(second);
  return first === "data" ? new File(second).read("data", size) : new File(second).read(size);
}

/**
 * Each line of a file, without its line ending. Throws if it does not exist.
 * @typescriptOnly
 */
export function lines(path: string): IterableIterator<string> {
  return new File(path).lines();
}

function writeWhole(path: string, mode: FileMode, contents: FileContents, size: Integer | undefined): boolean {
  const file = newFile(path, mode);
  try {
    return file.write(contents, size);
  } finally {
    file.close();
  }
}

/**
 * Replaces a file in the save folder with the contents, or their first `size` bytes. It is stored at once.
 * Throws if the file's folder does not exist there.
 * @luaFailure nil
 */
export function write(path: string, contents: FileContents, size?: Integer): boolean {
  return writeWhole(path, "w", contents, size);
}

/**
 * Adds to the end of a file in the save folder, and makes the file if need be.
 * @luaFailure nil
 */
export function append(path: string, contents: FileContents, size?: Integer): boolean {
  return writeWhole(path, "a", contents, size);
}

/** Makes a folder in the save folder, and the folders above it. False if a file is in the way. */
export function createDirectory(path: string): boolean {
  const clean = cleanPath(path);
  return clean !== undefined && filesystemState().saves.makeFolder(clean);
}

/** Removes a file or an empty folder from the save folder. False if there is none. */
export function remove(path: string): boolean {
  const clean = cleanPath(path);
  return clean !== undefined && filesystemState().saves.remove(clean);
}
