import { loadParts, PART_SNIFF_LENGTH, partsFor } from "../love/core/parts.js";
import type { FileEntry } from "../love/filesystem/tree.js";

function* beginnings(files: Iterable<readonly [string, FileEntry]>): IterableIterator<[string, Uint8Array]> {
  for (const [path, file] of files) {
    if (!path.endsWith(".lua")) yield [path, file.peek?.(PART_SNIFF_LENGTH) ?? file.read()];
  }
}

/** Loads the decoders that these files need. */
export function loadPartsFor(files: Iterable<readonly [path: string, file: FileEntry]>): Promise<void> {
  return loadParts(partsFor(beginnings(files)));
}

/**
 * Loads the decoders for every format, such as JPEG and Ogg Vorbis. `run` loads those that the game's files need, so
 * this is for files that arrive later, and for tests in Node.
 */
export function loadDecoders(): Promise<void> {
  return loadParts();
}
