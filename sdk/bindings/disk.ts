import { diskEntryType, readDiskFile, removeDiskFile, renameDiskFile, writeDiskFile } from "../love/filesystem/disk.js";
import type { ErrorCode, FileSystem } from "../lua/system.js";
import { toText } from "./support/scalars.js";

/** Why a path that could not be read or written is no file. */
function notAFile(path: string): ErrorCode {
  return diskEntryType(toText(path)) === "directory" ? "EISDIR" : "ENOENT";
}

function unmovable(path: string): ErrorCode {
  const type = diskEntryType(toText(path));
  return type ? (type === "file" ? "EACCES" : "ENOTEMPTY") : "ENOENT";
}

/** The files that a game's `io` and `os` reach. */
export const diskFiles: FileSystem = {
  readFile: (path) => readDiskFile(toText(path)) ?? notAFile(path),
  writeFile: (path, bytes) => (writeDiskFile(toText(path), bytes) ? undefined : notAFile(path)),
  remove: (path) => (removeDiskFile(toText(path)) ? undefined : unmovable(path)),
  rename: (from, to) => (renameDiskFile(toText(from), toText(to)) ? undefined : unmovable(from)),
  temporaryName: () => `/tmp/lua_${Math.random().toString(36).slice(2, 8)}`,
};
