import { zipSync, type Zippable } from "fflate";
import type { Files } from "../project/files.js";

/** A zip with the files at its top, as itch.io wants. The date is fixed so that the bytes repeat. */
export function zipFiles(files: Files): Uint8Array {
  const entries: Zippable = {};
  for (const [name, bytes] of files) entries[name] = [bytes, { level: name.endsWith(".bin") ? 1 : 6 }];
  return zipSync(entries, { mtime: new Date(2000, 0, 1, 12) });
}
