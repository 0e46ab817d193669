/** A failure that the user can mend. It is shown without a stack, and the command exits with 1. */
export class UserError extends Error {
  override name = "UserError";
}

const SYSTEM_REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** The short message for a failure that is the user's or their system's, and nothing for a fault in lovec. */
export function explain(error: unknown): string | undefined {
  if (error instanceof UserError) return error.message;
  const { code, path, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return undefined;
  return path !== undefined && code in SYSTEM_REASONS ? `Cannot use ${path}: ${SYSTEM_REASONS[code]}.` : message;
}
