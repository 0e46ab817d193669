// A pack holds a game's files: "LOVEPACK", the index's length in four little-endian bytes, the index as JSON,
// then each file's bytes in the index's order. A pack is read by the build that wrote it, so it has no version.
import { Inflate, inflateSync } from "fflate";
import { LoveError } from "../love/core/error.js";
import { PART_SNIFF_LENGTH } from "../love/core/parts.js";
import type { FileEntry } from "../love/filesystem/tree.js";
import { LateEntry, type LateFile } from "./late-files.js";

const MAGIC = "LOVEPACK";
const HEADER_SIZE = 12;
/** A file is deflated only if that leaves at most this share of it. */
const WORTHWHILE_SHARE = 0.95;
const SAMPLE_SIZE = 65536;

/** A file is deflated when its stored size differs from its size. A folder has its path alone. Of a late file, only the beginning is stored. */
type IndexRow = [path: string, size?: number, storedSize?: number, late?: LateFile];

/** A file to pack, or an empty folder if it has no bytes. The path is relative, with `/` between its names. */
export interface PackedFile {
  path: string;
  bytes?: Uint8Array;
  late?: LateFile;
}

/** Where a page finds a pack: at an address relative to the page, with its size in bytes, or in the page itself. */
export type PackSource = { url: string; size: number } | { base64: string };

/** Gives raw deflate. */
export type Deflate = (bytes: Uint8Array) => Uint8Array;

function shrink(bytes: Uint8Array, compress: Deflate): Uint8Array {
  const deflate = (input: Uint8Array): Uint8Array => {
    const output = compress(input);
    return output.length < input.length * WORTHWHILE_SHARE ? output : input;
  };
  if (bytes.length > SAMPLE_SIZE * 2) {
    // A sample spares deflating megabytes of music and pictures that are compressed already.
    const sample = bytes.subarray(bytes.length >>> 1, (bytes.length >>> 1) + SAMPLE_SIZE);
    if (deflate(sample) === sample) return bytes;
  }
  return deflate(bytes);
}

/** The same files in the same order give the same bytes. Without `compress` it is faster, and larger. */
export function writePack(files: readonly PackedFile[], compress?: Deflate): Uint8Array {
  const bodies: Uint8Array[] = [];
  const rows = files.map(({ path, bytes, late }): IndexRow => {
    if (!bytes) return [path];
    const stored = late ? bytes.subarray(0, PART_SNIFF_LENGTH) : compress ? shrink(bytes, compress) : bytes;
    bodies.push(stored);
    return late ? [path, bytes.length, stored.length, late] : [path, bytes.length, stored.length];
  });
  const index = new TextEncoder().encode(JSON.stringify(rows));
  const pack = new Uint8Array(bodies.reduce((sum, body) => sum + body.length, HEADER_SIZE + index.length));
  pack.set(new TextEncoder().encode(MAGIC));
  new DataView(pack.buffer).setUint32(MAGIC.length, index.length, true);
  let offset = HEADER_SIZE;
  for (const piece of [index, ...bodies]) {
    pack.set(piece, offset);
    offset += piece.length;
  }
  return pack;
}

function deflatedFile(stored: Uint8Array, size: number, modtime: number): FileEntry {
  const read = (): Uint8Array => inflateSync(stored, { out: new Uint8Array(size) });
  const peek = (length: number): Uint8Array => {
    let start: Uint8Array | undefined;
    if (stored.length > length * 2) new Inflate((bytes) => (start = bytes)).push(stored.subarray(0, length * 2));
    return start && start.length >= length ? start : read();
  };
  return { size, modtime, read, peek };
}

/** The files of a pack, and `undefined` for each empty folder. A file stays deflated until it is read. */
export function readPack(pack: Uint8Array, modtime: number = 0): Map<string, FileEntry | undefined> {
  const text = (start: number, end: number): string => new TextDecoder().decode(pack.subarray(start, end));
  const damaged = new LoveError("The game's files are incomplete or damaged.");
  if (pack.length < HEADER_SIZE || text(0, MAGIC.length) !== MAGIC) throw damaged;
  let offset = HEADER_SIZE + new DataView(pack.buffer, pack.byteOffset).getUint32(MAGIC.length, true);
  if (offset > pack.length) throw damaged;
  const files = new Map<string, FileEntry | undefined>();
  for (const [path, size, storedSize = 0, late] of JSON.parse(text(HEADER_SIZE, offset)) as IndexRow[]) {
    const stored = pack.subarray(offset, (offset += storedSize));
    if (size === undefined) files.set(path, undefined);
    else if (late) files.set(path, new LateEntry(late, size, modtime, stored));
    else if (size === storedSize) files.set(path, { size, modtime, read: () => stored });
    else files.set(path, deflatedFile(stored, size, modtime));
  }
  if (offset !== pack.length) throw damaged;
  return files;
}
