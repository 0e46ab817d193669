import type { ErrorCode, FileSystem, System } from "../../system.js";
import type { Results } from "../../value.js";

const FAILURES: Record<ErrorCode, [errno: number, message: string] | undefined> = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EBADF: [9, "Bad file descriptor"],
  EACCES: [13, "Permission denied"],
  EBUSY: [16, "Device or resource busy"],
  EEXIST: [17, "File exists"],
  EXDEV: [18, "Invalid cross-device link"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory"],
  EINVAL: [22, "Invalid argument"],
  ENOSPC: [28, "No space left on device"],
  ESPIPE: [29, "Illegal seek"],
  EROFS: [30, "Read-only file system"],
  ENAMETOOLONG: [36, "File name too long"],
  ENOSYS: [38, "Function not implemented"],
  ENOTEMPTY: [39, "Directory not empty"],
  ELOOP: [40, "Too many levels of symbolic links"],
};

const NO_FILES: FileSystem = {
  readFile: () => "ENOENT",
  writeFile: () => "EROFS",
  remove: () => "ENOENT",
  rename: () => "ENOENT",
};

export function filesOf(system: System): FileSystem {
  return system.files ?? NO_FILES;
}

export function failure(code: ErrorCode, path?: string): [undefined, message: string, errno: number] {
  const [errno, message] = FAILURES[code] ?? [5, "Input/output error"];
  return [undefined, path === undefined ? message : `${path}: ${message}`, errno];
}

/** What Lua returns for an operation: true, or nil, a message and a number. */
export function outcome(code: ErrorCode | undefined, path?: string): Results {
  return code === undefined ? true : failure(code, path);
}
