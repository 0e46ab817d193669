/** Why a file operation failed, by the C library's name for it. Node's `error.code` uses the same names. */
export type ErrorCode = string;

/** Files for `io` and `os`, taken and given whole. Paths are byte strings, absolute or from the working directory. */
export interface FileSystem {
  /** "ENOENT" for a file that is absent, "EISDIR" for a directory. The caller does not change the bytes. */
  readFile(path: string): Uint8Array | ErrorCode;
  /** Makes or replaces a file, and may keep `bytes`. Like those below, it returns nothing if it succeeds. */
  writeFile(path: string, bytes: Uint8Array): ErrorCode | undefined;
  /** Without this, a file that grows is written whole at each flush. */
  appendFile?(path: string, bytes: Uint8Array): ErrorCode | undefined;
  /** Removes a file or an empty directory. */
  remove(path: string): ErrorCode | undefined;
  rename(from: string, to: string): ErrorCode | undefined;
  /** A name for `os.tmpname` that no file has. */
  temporaryName?(): string;
}

/** What `io` and `os` can reach. Without a member, they act as on a system that lacks the thing. */
export interface System {
  files?: FileSystem;
  /** Takes `io.stderr`'s output, which otherwise goes where `io.stdout`'s does. */
  writeError?(output: string): void;
  /** Waits for more of the standard input, as a byte string. Empty at its end. */
  readInput?(): string;
  getEnvironment?(name: string): string | undefined;
  /** Runs a shell command, and gives its wait status: the exit code times 256. */
  execute?(command: string): number;
  /** For `io.popen`: runs a shell command to its end. Without `input`, it returns what the command wrote. */
  pipe?(command: string, input?: string): string;
}
