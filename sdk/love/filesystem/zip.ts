import { inflateSync } from "fflate";
import { LoveError } from "../core/error.js";
import { decodeUtf8 } from "../core/utf8.js";
import { cleanPath, FileTree } from "./tree.js";

// fflate's own reader inflates everything at once, and refuses an archive with bytes in front of it.
const END_SIGNATURE = 0x06054b50;
const ENTRY_SIGNATURE = 0x02014b50;
const END_SIZE = 22;
const ENTRY_SIZE = 46;
const LOCAL_HEADER_SIZE = 30;
const LONGEST_COMMENT = 0xffff;
const STORED = 0;
const DEFLATED = 8;
const LARGEST_FILE = 1 << 30;

function findEnd(view: DataView): number {
  const last = view.byteLength - END_SIZE;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (view.getUint32(at, true) === END_SIGNATURE) return at;
  }
  return -1;
}

function fromDosTime(time: number, date: number): number {
  const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
  return new Date(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime() / 1000;
}

function unpack(name: string, stored: Uint8Array, method: number, size: number): Uint8Array {
  const failure = (reason: string): LoveError => new LoveError(`Could not open file ${name} (${reason})`);
  if (method === STORED) return stored;
  if (method !== DEFLATED) throw failure("unsupported");
  if (size > LARGEST_FILE) throw failure("out of memory");
  try {
    return inflateSync(stored, { out: new Uint8Array(size) });
  } catch {
    throw failure("corrupted");
  }
}

function readEntries(bytes: Uint8Array, view: DataView, end: number): FileTree | undefined {
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const tree = new FileTree();
  const directory = end - long(end + 12);
  const lead = directory - long(end + 16);
  for (let at = directory; at < end; at += ENTRY_SIZE + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (long(at) !== ENTRY_SIGNATURE) return undefined;
    const name = decodeUtf8(bytes.subarray(at + ENTRY_SIZE, at + ENTRY_SIZE + short(at + 28))).replaceAll("\\", "/");
    const path = cleanPath(name);
    if (!path) continue;
    const header = lead + long(at + 42);
    const start = header + LOCAL_HEADER_SIZE + short(header + 26) + short(header + 28);
    const stored = bytes.subarray(start, start + long(at + 20));
    const isEncrypted = (short(at + 8) & 1) === 1;
    const [method, size] = [isEncrypted ? -1 : short(at + 10), long(at + 24)];
    const modtime = fromDosTime(short(at + 12), short(at + 14));
    tree.set(path, name.endsWith("/") ? undefined : { size, modtime, read: () => unpack(name, stored, method, size) });
  }
  return tree;
}

/** The files of a zip archive, each inflated when it is read, or `undefined` if the bytes are no such archive. */
export function readZip(bytes: Uint8Array): FileTree | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = findEnd(view);
  try {
    return end < 0 ? undefined : readEntries(bytes, view, end);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
