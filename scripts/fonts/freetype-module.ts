// Prepares freetype-wasm's binary for sdk/love/font/freetype/engine.ts. The numbers here and there hold for one build of
// it alone: to find them in another, disassemble it, and follow the calls from the functions that it registers.
import { createHash } from "node:crypto";

const KNOWN_BUILD = "1e6716a486919142e3d0c25b0fe7b2f381d492fc4b98d690931d32dec41d1949";

const FUNCTIONS = {
  construct: 400,
  malloc: 88,
  free: 72,
  setThrew: 1164,
  stackSave: 1147,
  stackRestore: 1146,
  FT_New_Memory_Face: 622,
  FT_Request_Size: 376,
  FT_Get_Char_Index: 138,
  FT_Load_Glyph: 130,
  LoadFontFromBytes: 1015,
  GetKerning: 1135,
};

const MEMORY_SECTION = 5;
const EXPORT_SECTION = 7;
const DATA_SECTION = 11;
const INITIAL_PAGES = 128;
const MAX_PAGES = 16384;

// Brotli's dictionary is a seventh of the download, and serves only WOFF2, which LÖVE's own builds cannot read.
const BROTLI_DICTIONARY = { address: 118480, size: 122784 };

function encodeNumber(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...encodeNumber(value >> 7)];
}

class Reader {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  number(): number {
    const byte = this.bytes[this.at++];
    return byte < 128 ? byte : (byte & 127) + 128 * this.number();
  }

  take(size: number): Buffer {
    return this.bytes.subarray(this.at, (this.at += size));
  }
}

function exportSection(): Buffer {
  const entry = (name: string, kind: number, index: number): number[] => [
    name.length,
    ...Buffer.from(name),
    kind,
    ...encodeNumber(index),
  ];
  const functions = Object.entries(FUNCTIONS).map(([name, index]) => entry(name, 0, index));
  return Buffer.from([functions.length + 2, ...entry("table", 1, 0), ...entry("memory", 2, 0), ...functions.flat()]);
}

function withoutDictionary(section: Buffer): Buffer {
  const reader = new Reader(Buffer.from(section));
  for (let count = reader.number(); count > 0; count--) {
    reader.take(2);
    const start = BROTLI_DICTIONARY.address - reader.number();
    reader.take(1);
    const segment = reader.take(reader.number());
    segment.subarray(Math.max(start, 0), Math.max(start + BROTLI_DICTIONARY.size, 0)).fill(0);
  }
  return reader.bytes;
}

export function prepareFreeType(original: Buffer): Uint8Array {
  if (createHash("sha256").update(original).digest("hex") !== KNOWN_BUILD) {
    throw new Error("freetype-wasm is not the build that scripts/fonts/freetype-module.ts knows.");
  }
  const reader = new Reader(original);
  const pieces = [reader.take(8)];
  while (reader.at < original.length) {
    const id = reader.number();
    let body = reader.take(reader.number());
    if (id === MEMORY_SECTION) body = Buffer.from([1, 1, ...encodeNumber(INITIAL_PAGES), ...encodeNumber(MAX_PAGES)]);
    if (id === EXPORT_SECTION) body = exportSection();
    if (id === DATA_SECTION) body = withoutDictionary(body);
    pieces.push(Buffer.from([id, ...encodeNumber(body.length)]), body);
  }
  return Buffer.concat(pieces);
}
