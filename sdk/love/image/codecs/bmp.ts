import { blankRaster, damagedImage, hasText, type Raster, rgbaWord, viewOf } from "../raster.js";

const FILE_HEADER_SIZE = 14;
const OS2_HEADER_SIZE = 12;
const INFO_HEADER_SIZES = [OS2_HEADER_SIZE, 40, 56, 108, 124];
const PLAIN = 0;
const BIT_FIELDS = 3;

/** Reads pixel `x` of the row that starts at byte `row`, as an rgba8 word. */
type PixelReader = (row: number, x: number) => number;

function wordAt(bytes: Uint8Array, at: number): number {
  return rgbaWord(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
}

/** Takes a channel out of a pixel, and widens it to 8 bits by repeating its bits. */
function channelReader(mask: number): (pixel: number) => number {
  if (mask === 0) return () => 255;
  const shift = 31 - Math.clz32(mask & -mask);
  const bits = 32 - Math.clz32(mask) - shift;
  if (bits > 8) throw damagedImage("bad masks");
  return (pixel) => {
    let value = ((pixel & mask) >>> shift) << (8 - bits);
    for (let filled = bits; filled < 8; filled *= 2) value |= value >> filled;
    return value;
  };
}

function maskedReader(bytes: Uint8Array, depth: number, masks: number[]): PixelReader {
  if (masks.slice(0, 3).includes(0)) throw damagedImage("bad masks");
  const [red, green, blue, alpha] = masks.map(channelReader);
  return (row, x) => {
    const pixel = wordAt(bytes, row + (x * depth) / 8);
    return rgbaWord(red(pixel), green(pixel), blue(pixel), alpha(pixel));
  };
}

function paletteReader(bytes: Uint8Array, depth: number, headerSize: number): PixelReader {
  const start = FILE_HEADER_SIZE + headerSize;
  const entrySize = headerSize === OS2_HEADER_SIZE ? 3 : 4;
  const count = Math.floor((wordAt(bytes, 10) - start) / entrySize);
  if (count <= 0 || count > 256) throw damagedImage("invalid");
  if (depth !== 1 && depth !== 4 && depth !== 8) throw damagedImage("bad bpp");
  const colors = new Int32Array(256).map((_, i) => {
    const at = start + i * entrySize;
    return rgbaWord(bytes[at + 2], bytes[at + 1], bytes[at], 255);
  });
  return (row, x) => colors[(bytes[row + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1)];
}

function masksOf(bytes: Uint8Array, depth: number, headerSize: number, compression: number): number[] {
  if (compression === BIT_FIELDS)
    return [54, 58, 62, 66].map((at) => (at === 66 && headerSize < 108 ? 0 : wordAt(bytes, at)));
  if (depth === 16) return [0x7c00, 0x3e0, 0x1f, 0];
  return [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff << 24 : 0];
}

/** Like LÖVE, this does not know run-length encoded files. */
export function decodeBmp(bytes: Uint8Array): Raster | undefined {
  const headerSize = wordAt(bytes, FILE_HEADER_SIZE);
  if (!hasText(bytes, "BM") || !INFO_HEADER_SIZES.includes(headerSize) || bytes.length < FILE_HEADER_SIZE + headerSize)
    return undefined;
  const view = viewOf(bytes);
  const isOs2 = headerSize === OS2_HEADER_SIZE;
  const [width, signedHeight] = isOs2
    ? [view.getUint16(18, true), view.getUint16(20, true)]
    : [wordAt(bytes, 18), wordAt(bytes, 22)];
  const [planes, depth] = (isOs2 ? [22, 24] : [26, 28]).map((at) => view.getUint16(at, true));
  const compression = isOs2 ? PLAIN : wordAt(bytes, 30);
  const height = Math.abs(signedHeight);
  if (width <= 0 || height === 0 || planes !== 1) return undefined;
  if (compression !== PLAIN && !(compression === BIT_FIELDS && (depth === 16 || depth === 32))) return undefined;
  if (depth >= 16 && depth !== 16 && depth !== 24 && depth !== 32) throw damagedImage("bad masks");
  const read =
    depth < 16
      ? paletteReader(bytes, depth, headerSize)
      : maskedReader(bytes, depth, masksOf(bytes, depth, headerSize, compression));
  const start = wordAt(bytes, 10);
  const rowSize = Math.ceil((width * depth) / 32) * 4;
  // A file that is cut short ends in black, but a small one must not claim a vast picture.
  if (rowSize * height > bytes.length * 256) throw damagedImage("too large");
  if (start < FILE_HEADER_SIZE + headerSize || start > bytes.length) throw damagedImage("bad offset");
  const raster = blankRaster(width, height);
  const pixels = new Int32Array(raster.bytes.buffer);
  for (let y = 0; y < height; y++) {
    const row = start + (signedHeight < 0 ? y : height - 1 - y) * rowSize;
    for (let x = 0; x < width; x++) pixels[y * width + x] = read(row, x);
  }
  // Many programs leave the fourth byte empty, and mean an opaque picture.
  if (compression === PLAIN && pixels.every((pixel) => pixel >>> 24 === 0))
    pixels.forEach((pixel, i) => (pixels[i] = pixel | (0xff << 24)));
  return raster;
}
