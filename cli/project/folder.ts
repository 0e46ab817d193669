import fs from "node:fs";
import path from "node:path";
import { decodeUtf8, encodeUtf8 } from "../../sdk/love/core/utf8.js";
import { holdsOutput } from "../output/record.js";
import type { Problem } from "../problem.js";
import { UserError } from "../user-error.js";
import { IGNORE_FILE, MAX_GAME_BYTES, MAX_GAME_FILES, exclusionTest, isPrivateName, type Files } from "./files.js";

export interface FolderOptions {
  /** Files and folders that belong to the build and not to the game, such as its output. */
  skip?: string[];
  /** Whether to pack what a symbolic link out of the folder points to. */
  followLinks?: boolean;
}

/** Names need not be valid UTF-8, so they reach the system as the bytes that it gave. */
function systemPath(file: string): Buffer {
  return Buffer.from(encodeUtf8(file));
}

export function realPath(file: string): string | undefined {
  try {
    return decodeUtf8(fs.realpathSync.native(systemPath(file), "buffer"));
  } catch {
    return undefined;
  }
}

export function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** The test for what the folder's ignore file, and the fixed rules, keep out. */
export function folderExclusions(root: string): (path: string) => boolean {
  const file = path.join(root, IGNORE_FILE);
  return exclusionTest(fs.existsSync(file) ? fs.readFileSync(file) : undefined);
}

/** Reads every file that a build publishes. `root` is a real path. */
export function readFolder(root: string, options: FolderOptions, problems: Problem[]): Files {
  const files: Files = new Map();
  const isExcluded = folderExclusions(root);
  const skipped = new Set(options.skip?.map(realPath));
  let totalBytes = 0;

  function leaveOut(file: string, code: string, message: string, remedy: string): undefined {
    problems.push({ severity: "warning", code, file, message: `${message}, so it is left out.`, remedy });
  }

  function linkTarget(name: string, link: string, ancestors: string[]): string | undefined {
    const target = realPath(link);
    if (target === undefined) return leaveOut(name, "link", "This symbolic link leads nowhere", "Mend or remove it.");
    if (ancestors.some((ancestor) => isInside(ancestor, target))) {
      return leaveOut(name, "link", `This symbolic link leads to ${target}, which holds it`, "Remove it.");
    }
    if (options.followLinks) return target;
    const remedy = "Copy what it points to into the game, or pass --follow-links.";
    if (!isInside(target, root)) {
      return leaveOut(name, "link", `This symbolic link leads out of the game's folder, to ${target}`, remedy);
    }
    if (!path.relative(root, target).split(path.sep).some(isPrivateName)) return target;
    return leaveOut(name, "link", `This symbolic link leads to ${target}, which is never published`, remedy);
  }

  function addFile(name: string, file: string, size: number): void {
    totalBytes += size;
    if (totalBytes > MAX_GAME_BYTES || files.size >= MAX_GAME_FILES) {
      throw new UserError(
        `With ${name}, the game passes the limit of 1 GiB or ${MAX_GAME_FILES} files. List what it does not need in ${IGNORE_FILE}.`,
      );
    }
    files.set(name, fs.readFileSync(systemPath(file)));
  }

  function visit(prefix: string, folder: string, ancestors: string[]): void {
    const entries = fs.readdirSync(systemPath(folder), "buffer").map(decodeUtf8).sort();
    const countBefore = files.size;
    for (const entry of entries) {
      const name = prefix + entry;
      if (isExcluded(name)) continue;
      let file: string | undefined = path.join(folder, entry);
      if (fs.lstatSync(systemPath(file)).isSymbolicLink()) {
        file = isExcluded(`${name}/`) ? undefined : linkTarget(name, file, ancestors);
      }
      if (file === undefined || skipped.has(file)) continue;
      const stats = fs.statSync(systemPath(file));
      if (stats.isFile()) addFile(name, file, stats.size);
      else if (stats.isDirectory() && !isExcluded(`${name}/`) && !holdsOutput(file)) {
        visit(`${name}/`, file, [...ancestors, file]);
      }
    }
    if (prefix !== "" && files.size === countBefore) files.set(prefix, new Uint8Array());
  }

  visit("", root, [root]);
  return files;
}
