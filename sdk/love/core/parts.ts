import { isFlac, isMp3, isTheora, isTracker, isVorbis } from "../sound/signatures.js";
import { LoveError } from "./error.js";

/**
 * Code that only some files need, such as a decoder. It is loaded before the game starts, so that calls stay
 * synchronous. Its module is the file `<name>.part.ts`, which nothing imports but its entry in `parts`: that is how a
 * build can leave it out, by putting an empty module in its place.
 */
export interface Part {
  readonly name: string;
  /** Whether a file needs the part. `firstBytes` holds at least `PART_SNIFF_LENGTH` bytes, or the whole file. */
  matches(fileName: string, firstBytes: Uint8Array): boolean;
  load(): Promise<object>;
}

export const PART_SNIFF_LENGTH = 4096;

export const parts: readonly Part[] = [
  { name: "vorbis", matches: (_name, bytes) => isVorbis(bytes), load: () => import("../sound/formats/vorbis.part.js") },
  { name: "theora", matches: (_name, bytes) => isTheora(bytes), load: () => import("../video/theora.part.js") },
  { name: "mp3", matches: (name, bytes) => isMp3(bytes, name), load: () => import("../sound/formats/mp3.part.js") },
  { name: "flac", matches: (name, bytes) => isFlac(bytes, name), load: () => import("../sound/formats/flac.part.js") },
  {
    name: "tracker",
    matches: (name, bytes) => isTracker(bytes, name),
    load: () => import("../sound/formats/tracker.part.js"),
  },
];

const loaded = new Map<string, object>();

/** Whether `bytes` spell the ASCII `text` at `offset`. */
export function hasText(bytes: Uint8Array, text: string, offset = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[offset + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** The parts that some files need. An archive may hold anything, so it needs them all. */
export function partsFor(files: Iterable<readonly [fileName: string, bytes: Uint8Array]>): Part[] {
  const needed = new Set<Part>();
  for (const [fileName, bytes] of files) {
    if (hasText(bytes, "PK\x03\x04")) return [...parts];
    for (const part of parts) if (part.matches(fileName, bytes)) needed.add(part);
  }
  return parts.filter((part) => needed.has(part));
}

/** Loads the given parts, or all of them. */
export async function loadParts(wanted: readonly Part[] = parts): Promise<void> {
  await Promise.all(wanted.map(async (part) => loaded.set(part.name, await part.load())));
}

/**
 * A loaded part's module: `usePart<typeof import("./jpeg.part.js")>("jpeg")`.
 * Throws if the part was not loaded, or was left out of the build.
 */
export function usePart<Module extends object>(name: string): Module {
  const module = loaded.get(name);
  if (module && Object.keys(module).some((key) => key !== "default")) return module as Module;
  throw new LoveError(`The ${name} decoder is not loaded, because none of the game's own files is in that format.`);
}
