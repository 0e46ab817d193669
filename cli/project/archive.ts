// Reads a .love file, which is a zip archive. Everything is checked against the directory before anything is inflated.
import zlib from "node:zlib";
import { decodeUtf8 } from "../../sdk/love/core/utf8.js";
import type { Problem } from "../problem.js";
import { UserError } from "../user-error.js";
import { IGNORE_FILE, MAX_GAME_BYTES, MAX_GAME_FILES, exclusionTest, type Files } from "./files.js";

const END_MARK = Buffer.from("PK\x05\x06", "latin1");
const END_SIZE = 22;
const END64_MARK = Buffer.from("PK\x06\x06", "latin1");
const END64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_ENTRY = 0x04034b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

interface Entry {
  name: string;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
  isEncrypted: boolean;
  isLink: boolean;
}

class Refusal extends Error {}

function damaged(detail: string): Refusal {
  return new Refusal(`is damaged: ${detail}`);
}

/** `shift` is the length of what precedes the archive, such as the program of a fused game. */
function findDirectory(zip: Buffer): { count: number; start: number; shift: number } {
  let end = zip.length < END_SIZE ? -1 : zip.lastIndexOf(END_MARK, zip.length - END_SIZE);
  if (end < 0) {
    if (zip.length >= 4 && zip.readUInt32LE(0) === LOCAL_ENTRY) throw damaged("its end is missing");
    throw new Refusal("is not a .love file, which is a zip archive, or it is damaged");
  }
  let [count, size, offset] = [zip.readUInt16LE(end + 10), zip.readUInt32LE(end + 12), zip.readUInt32LE(end + 16)];
  if (end >= 20 && zip.readUInt32LE(end - 20) === END64_LOCATOR) {
    end = zip.lastIndexOf(END64_MARK, end);
    [count, size, offset] = [32, 40, 48].map((field) => Number(zip.readBigUInt64LE(end + field)));
  }
  return { count, start: end - size, shift: end - size - offset };
}

function widenToZip64(entry: Entry, extra: Buffer): void {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const widened = (["size", "packedSize", "offset"] as const).filter((field) => entry[field] === IN_ZIP64_FIELD);
    widened.forEach((field, i) => (entry[field] = Number(extra.readBigUInt64LE(at + 4 + i * 8))));
  }
}

function readDirectory(zip: Buffer): Entry[] {
  const { count, start, shift } = findDirectory(zip);
  if (count > MAX_GAME_FILES) throw new Refusal(`holds more than the limit of ${MAX_GAME_FILES} files`);
  const entries: Entry[] = [];
  for (let at = start; entries.length < count;) {
    if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw damaged("its list of files cannot be read");
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const entry: Entry = {
      name: decodeUtf8(zip.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
      method: zip.readUInt16LE(at + 10),
      crc: zip.readUInt32LE(at + 16),
      packedSize: zip.readUInt32LE(at + 20),
      size: zip.readUInt32LE(at + 24),
      offset: zip.readUInt32LE(at + 42),
      isEncrypted: (zip.readUInt16LE(at + 8) & 1) !== 0,
      isLink: zip.readUInt32LE(at + 38) >>> 28 === 0xa,
    };
    widenToZip64(entry, zip.subarray(nameEnd, extraEnd));
    if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)|\0/i.test(entry.name)) {
      throw new Refusal(`has an entry that leads out of the game's folder: ${JSON.stringify(entry.name)}`);
    }
    entry.name = entry.name.replace(/(?<=^|\/)(\.?\/)+/g, "");
    entry.offset += shift;
    entries.push(entry);
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  if (entries.reduce((sum, entry) => sum + entry.size, 0) > MAX_GAME_BYTES) {
    throw new Refusal("inflates past the limit of 1 GiB");
  }
  return entries;
}

function extract(zip: Buffer, entry: Entry): Uint8Array {
  const { name, method, offset } = entry;
  if (entry.isEncrypted) throw new Refusal(`needs a password for ${name}, which LÖVE cannot supply either`);
  if (method !== STORED && method !== DEFLATED) {
    throw new Refusal(`packs ${name} with method ${method}, but LÖVE reads Deflate alone. Zip the game again`);
  }
  if (zip.readUInt32LE(offset) !== LOCAL_ENTRY) throw damaged(`${name} is not where its list of files says`);
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  let bytes = zip.subarray(start, start + entry.packedSize);
  try {
    if (method === DEFLATED && bytes.length > 0)
      bytes = zlib.inflateRawSync(bytes, { maxOutputLength: entry.size + 1 });
  } catch {
    throw damaged(`${name} does not inflate to its stated size`);
  }
  if (bytes.length !== entry.size || zlib.crc32(bytes) !== entry.crc) throw damaged(`${name} fails its checksum`);
  return bytes;
}

function extractAll(zip: Buffer, problems: Problem[]): Files {
  const entries = readDirectory(zip);
  const ignoreFile = entries.find((entry) => entry.name === IGNORE_FILE);
  const isExcluded = exclusionTest(ignoreFile && extract(zip, ignoreFile));
  const files: Files = new Map();
  for (const entry of entries) {
    if (entry.name === "" || isExcluded(entry.name)) continue;
    if (entry.isLink) {
      const message = "This symbolic link is left out.";
      problems.push({ severity: "warning", code: "link", file: entry.name, message, remedy: "Zip the file itself." });
    } else {
      files.set(entry.name, entry.name.endsWith("/") ? new Uint8Array() : extract(zip, entry));
    }
  }
  // A folder's own entry matters only when it is empty.
  for (const name of [...files.keys()]) {
    for (const slash of name.matchAll(/\/(?!$)/g)) files.delete(name.slice(0, slash.index + 1));
  }
  return files;
}

/** `label` names the archive in messages. */
export function readArchive(zip: Buffer, label: string, problems: Problem[]): Files {
  try {
    return extractAll(zip, problems);
  } catch (error) {
    if (error instanceof Refusal) throw new UserError(`${label} ${error.message}.`);
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ERR_OUT_OF_RANGE" && code !== "ERR_BUFFER_OUT_OF_BOUNDS") throw error;
    throw new UserError(`${label} is damaged: its list of files points outside it.`);
  }
}
