import { blankRaster, damagedImage, hasText, type Raster } from "../raster.js";

const MAX_HEADER_SIZE = 16384;
const LONGEST_RUN = 127;

/** Unpacks the four run-length encoded channels of a row, and returns where the next row starts. */
function unpackRow(bytes: Uint8Array, at: number, row: Uint8Array): number {
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < row.length;) {
      const repeats = bytes[at] > 128;
      const count = repeats ? bytes[at++] - 128 : bytes[at++];
      if (!count || to + (count - 1) * 4 >= row.length) throw damagedImage("corrupt");
      for (let i = 0; i < count; i++, to += 4) row[to] = bytes[repeats ? at : at + i];
      at += repeats ? 1 : count;
    }
  }
  return at;
}

/** Decodes a Radiance picture, whose pixels are three bytes with a shared exponent. */
export function decodeHdr(bytes: Uint8Array): Raster | undefined {
  if (!hasText(bytes, "#?RADIANCE\n") && !hasText(bytes, "#?RGBE\n")) return undefined;
  const text = String.fromCharCode(...bytes.subarray(0, MAX_HEADER_SIZE));
  const size = /\n\n-Y +(\d+) +\+X +(\d+).*\n/.exec(text);
  if (!size || !text.includes("\nFORMAT=32-bit_rle_rgbe\n")) return undefined;
  const [height, width] = [Number(size[1]), Number(size[2])];
  if (width === 0 || height === 0) return undefined;
  if (width * height > bytes.length * LONGEST_RUN) throw damagedImage("too large");
  const raster = blankRaster(width, height, "rgba32f");
  const samples = new Float32Array(raster.bytes.buffer);
  const row = new Uint8Array(width * 4);
  let at = size.index + size[0].length;
  const isPacked = width >= 8 && width < 32768 && hasText(bytes, "\x02\x02", at) && bytes[at + 2] < 128;
  for (let y = 0; y < height; y++) {
    if (!isPacked) row.fill(0).set(bytes.subarray(at, (at += row.length)));
    else if (((bytes[at + 2] << 8) | bytes[at + 3]) === width) at = unpackRow(bytes, at + 4, row);
    else throw damagedImage("invalid decoded scanline length");
    for (let i = 0, to = y * row.length; i < row.length; i += 4, to += 4) {
      const scale = row[i + 3] === 0 ? 0 : 2 ** (row[i + 3] - 136);
      for (let channel = 0; channel < 3; channel++) samples[to + channel] = row[i + channel] * scale;
      samples[to + 3] = 1;
    }
  }
  return raster;
}
