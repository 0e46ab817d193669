// The stored form of saves. docs/saves.md describes it, and every later release must open it.
import { saveFolder } from "../../love/filesystem/saves.js";
import { fileOf } from "../../love/filesystem/tree.js";

export const DATABASE_NAME = "lovec-saves";
export const FORMAT_VERSION = 1;
export const STORE_NAME = "files";

export interface SaveRecord {
  readonly folder: string;
  readonly path: string;
  /** When it was written, in milliseconds since 1970. */
  readonly time: number;
  /** "removed" is never in the database: it only passes through the journal and between tabs. */
  readonly type: "file" | "directory" | "removed";
  readonly bytes?: Uint8Array;
}

export function keyOf({ folder, path }: SaveRecord): string {
  return `${folder}\0${path}`;
}

/** Puts a record among the files that the game sees. */
export function applyRecord({ folder, path, time, type, bytes }: SaveRecord): void {
  const { tree } = saveFolder(folder);
  if (type === "removed") return void tree.delete(path);
  const file = bytes && fileOf(bytes, Math.floor(time / 1000));
  if (!tree.set(path, file) && tree.delete(path)) tree.set(path, file);
}
