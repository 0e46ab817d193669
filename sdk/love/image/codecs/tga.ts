import { blankRaster, damagedImage, type Raster, rgbaWord, viewOf } from "../raster.js";

const HEADER_SIZE = 18;
const DEPTHS = [8, 15, 16, 24, 32];
const MAPPED = 1;
const TRUE_COLOR = 2;
const GREY = 3;
const RUN_LENGTH = 8;
const TOP_DOWN = 0x20;
const LONGEST_RUN = 128;

/** A colour as an rgba8 word. Bytes past the end of the file count as 0. */
function readColor(bytes: Uint8Array, at: number, depth: number, isGrey: boolean): number {
  if (depth >= 24) return rgbaWord(bytes[at + 2], bytes[at + 1], bytes[at], depth === 32 ? bytes[at + 3] : 255);
  if (depth === 8 || (isGrey && depth === 16))
    return rgbaWord(bytes[at], bytes[at], bytes[at], depth === 16 ? bytes[at + 1] : 255);
  const word = bytes[at] | (bytes[at + 1] << 8);
  return rgbaWord((((word >> 10) & 31) * 255) / 31, (((word >> 5) & 31) * 255) / 31, ((word & 31) * 255) / 31, 255);
}

/** TGA has no signature, so a file counts as one when its header makes sense. */
function hasHeader(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_SIZE || !(bytes[12] | bytes[13]) || !(bytes[14] | bytes[15])) return false;
  const kind = bytes[2] & ~RUN_LENGTH;
  if (bytes[1] === 1) return kind === MAPPED && DEPTHS.includes(bytes[7]) && (bytes[16] === 8 || bytes[16] === 16);
  return bytes[1] === 0 && (kind === TRUE_COLOR || kind === GREY) && DEPTHS.includes(bytes[16]);
}

export function decodeTga(bytes: Uint8Array): Raster | undefined {
  if (!hasHeader(bytes)) return undefined;
  const [mapStart, mapLength, width, height] = [3, 5, 12, 14].map((at) => viewOf(bytes).getUint16(at, true));
  const depth = bytes[16];
  const isGrey = (bytes[2] & ~RUN_LENGTH) === GREY;
  if (width * height > bytes.length * LONGEST_RUN) throw damagedImage("Corrupt TGA");
  let at = HEADER_SIZE + bytes[0];
  let map: Int32Array | undefined;
  if (bytes[1] === 1) {
    const entrySize = Math.ceil(bytes[7] / 8);
    const start = at + mapStart;
    at = start + mapLength * entrySize;
    if (mapLength === 0 || at > bytes.length) throw damagedImage("bad palette");
    map = new Int32Array(mapLength).map((_, i) => readColor(bytes, start + i * entrySize, bytes[7], false));
  }
  const raster = blankRaster(width, height);
  const pixels = new Int32Array(raster.bytes.buffer);
  const step = Math.ceil(depth / 8);
  let pending = bytes[2] & RUN_LENGTH ? 0 : Infinity;
  let repeats = false;
  for (let y = 0; y < height; y++) {
    const rowStart = (bytes[17] & TOP_DOWN ? y : height - 1 - y) * width;
    for (let x = 0; x < width; x++) {
      if (pending === 0) {
        repeats = bytes[at] >= 128;
        pending = (bytes[at++] & 127) + 1;
      }
      pixels[rowStart + x] = map
        ? (map[bytes[at] | (depth === 16 ? bytes[at + 1] << 8 : 0)] ?? map[0])
        : readColor(bytes, at, depth, isGrey);
      if (--pending === 0 || !repeats) at += step;
    }
  }
  return raster;
}

/** Encodes rgba8 pixels. */
export function encodeTga({ width, height, bytes }: Raster): Uint8Array {
  const file = new Uint8Array(HEADER_SIZE + bytes.length);
  file.set([0, 0, TRUE_COLOR, 0, 0, 0, 0, 32, 0, 0, 0, 0, width, width >> 8, height, height >> 8, 32, TOP_DOWN]);
  file.set(bytes, HEADER_SIZE);
  for (let at = 0; at < bytes.length; at += 4) {
    file[HEADER_SIZE + at] = bytes[at + 2];
    file[HEADER_SIZE + at + 2] = bytes[at];
  }
  return file;
}
