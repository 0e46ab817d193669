/** What `native-files.ts` adds to `ffi.C`. The CLI reads this, and so it imports nothing. */
// prettier-ignore
export const NATIVE_FILE_FUNCTIONS = [
  "fopen", "fclose", "fread", "fwrite", "fflush", "fseek", "ftell", "feof", "setvbuf",
  "getcwd", "chdir", "mkdir", "rmdir", "unlink",
  "PHYSFS_mount", "PHYSFS_unmount", "PHYSFS_getMountPoint",
] as const;
