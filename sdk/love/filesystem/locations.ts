import { LoveError } from "../core/error.js";
import { locate } from "./search-path.js";
import { APPDATA_DIRECTORY, filesystemState, USER_DIRECTORY } from "./state.js";

/** The name of the game's save folder. */
export function getIdentity(): string {
  return filesystemState().readIdentity();
}

/** Changes to the save folder of that name. With `append`, the game's own files win over saved ones. */
export function setIdentity(identity: string, append: boolean = false): void {
  filesystemState().setIdentity(identity, append);
}

/** The save folder's path on an imagined disk. Lua's `io` accepts these paths. */
export function getSaveDirectory(): string {
  return filesystemState().saveDirectory;
}

/** The path, on an imagined disk, of the folder for applications' data. */
export function getAppdataDirectory(): string {
  return `${APPDATA_DIRECTORY}/`;
}

/** The path, on an imagined disk, of the player's home folder. */
export function getUserDirectory(): string {
  return `${USER_DIRECTORY}/`;
}

/** The path, on an imagined disk, of the game's own files. */
export function getSource(): string {
  return filesystemState().source.realPath;
}

/** The folder that holds `getSource()`. */
export function getSourceBaseDirectory(): string {
  return USER_DIRECTORY;
}

/** The same as `getSource()`. */
export function getWorkingDirectory(): string {
  return getSource();
}

/** The path, on an imagined disk, of the engine. */
export function getExecutablePath(): string {
  return "/usr/bin/love";
}

/**
 * The folder or archive that a path is read from. Throws if there is no such path.
 * @luaFailure nil
 */
export function getRealDirectory(path: string): string {
  const found = locate(path);
  if (!found) throw new LoveError("File does not exist on disk.");
  return found.mount.realPath;
}

/** Always throws: the game's files are set before it starts, and LÖVE allows that once. */
export function setSource(_path: string): void {
  throw new LoveError("Could not set source.");
}

/** Always throws: the filesystem is set up before the game starts, and LÖVE allows that once. */
export function init(_executable: string): void {
  throw new LoveError("Failed to initialize filesystem: already initialized");
}

/** Whether the game is joined to LÖVE's executable: false. */
export function isFused(): boolean {
  return false;
}

/** Has no effect once a game has started, as on the desktop. */
export function setFused(): void {
  // LÖVE keeps the first value that it is given.
}

/** The patterns that Lua's `require` tries, with `;` between them and `?` for the module's name. */
export function getRequirePath(): string {
  return filesystemState().requirePath;
}

/** Sets the patterns that Lua's `require` tries. */
export function setRequirePath(patterns: string): void {
  filesystemState().requirePath = patterns.replace(/;$/, "");
}

/** The patterns for native Lua modules, which a page cannot load. */
export function getCRequirePath(): string {
  return filesystemState().cRequirePath;
}

/** Sets what `getCRequirePath` reports. */
export function setCRequirePath(patterns: string): void {
  filesystemState().cRequirePath = patterns.replace(/;$/, "");
}

/** What `setSymlinksEnabled` set. A built game has no symbolic links. */
export function areSymlinksEnabled(): boolean {
  return filesystemState().areSymlinksEnabled;
}

/** Sets what `areSymlinksEnabled` reports. */
export function setSymlinksEnabled(enabled: boolean): void {
  filesystemState().areSymlinksEnabled = enabled;
}
