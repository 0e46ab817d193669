import { unzlibSync } from "fflate";
import { allocate, blankRaster, hasText, type Raster, rgbaWord, viewOf } from "../raster.js";
import { CHUNK_OVERHEAD, crc32, PNG_SIGNATURE } from "./png-chunks.js";
import { damagedPng, unfilterRow, unfilterWords } from "./png-filters.js";

const HEADER_END = 33;
const INDEXED = 3;
const MAX_DEFLATE_RATIO = 1032;

// By colour type.
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const DEPTHS = [[1, 2, 4, 8, 16], [], [8, 16], [1, 2, 4, 8], [8, 16], [], [8, 16]];

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Header {
  width: number;
  height: number;
  depth: number;
  colorType: number;
  channels: number;
  passes: readonly Pass[];
}

interface Chunks {
  compressed: Uint8Array;
  palette?: Uint8Array;
  transparency?: Uint8Array;
}

/** Writes `count` pixels of an unfiltered row to the output, from pixel `to` on and `step` pixels apart. */
type RowWriter = (row: Uint8Array, count: number, to: number, step: number) => void;

function readHeader(bytes: Uint8Array): Header | undefined {
  if (bytes.length < HEADER_END || !hasText(bytes, `${PNG_SIGNATURE}\0\0\0\rIHDR`)) return undefined;
  const view = viewOf(bytes);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const [depth, colorType, compression, filtering, interlace] = bytes.subarray(24, 29);
  if (!width || !height || !DEPTHS[colorType]?.includes(depth) || compression || filtering || interlace > 1)
    return undefined;
  if (crc32(view, 12, 29) !== view.getInt32(29)) return undefined;
  return { width, height, depth, colorType, channels: CHANNELS[colorType], passes: interlace ? ADAM7 : WHOLE };
}

function checkTransparency({ colorType }: Header, length: number, palette: Uint8Array | undefined): void {
  if (colorType === INDEXED && length * 3 > (palette?.length ?? 0)) {
    throw damagedPng("tRNS chunk before PLTE or has more entries than palette size");
  }
  if (colorType === 0 && length !== 2) throw damagedPng("tRNS chunk has wrong size for grayscale image");
  if (colorType === 2 && length !== 6) throw damagedPng("tRNS chunk has wrong size for RGB image");
  if (colorType > INDEXED) throw damagedPng("tRNS chunk appeared while it was not allowed for this color type");
}

function readChunks(bytes: Uint8Array, header: Header): Chunks {
  const view = viewOf(bytes);
  const compressed = new Uint8Array(bytes.length);
  let size = 0;
  let palette: Uint8Array | undefined;
  let transparency: Uint8Array | undefined;
  for (let at = HEADER_END, name = ""; name !== "IEND";) {
    if (at + CHUNK_OVERHEAD > bytes.length) throw damagedPng("chunk length too large, chunk broken off at end of file");
    const length = view.getUint32(at);
    if (length >= 2 ** 31)
      throw damagedPng("length of a chunk too long, max allowed for PNG is 2147483647 bytes per chunk");
    const end = at + 8 + length;
    if (end + 4 > bytes.length) throw damagedPng("the length of the END symbol 256 in the Huffman tree is 0");
    name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const body = bytes.subarray(at + 8, end);
    const isCritical = (bytes[at + 4] & 32) === 0;
    if (name === "IDAT") {
      compressed.set(body, size);
      size += length;
    } else if (name === "PLTE") {
      if (length < 3 || length > 770) throw damagedPng("the palette is too small or too big");
      palette = body;
    } else if (name === "tRNS") {
      checkTransparency(header, length, palette);
      transparency = body;
    } else if (isCritical && name !== "IEND") {
      throw damagedPng("unknown chunk type with 'critical' flag encountered by the decoder");
    }
    if (isCritical && crc32(view, at + 4, end) !== view.getInt32(end)) {
      throw damagedPng("invalid CRC encountered (checking CRC can be disabled)");
    }
    at = end + 4;
  }
  if (header.colorType === INDEXED && !palette)
    throw damagedPng("PNG file must have PLTE chunk if color type is palette");
  return { compressed: compressed.subarray(0, size), palette, transparency };
}

function measure(header: Header, [left, top, stepX, stepY]: Pass): { columns: number; rows: number; rowSize: number } {
  const columns = Math.ceil((header.width - left) / stepX);
  const rows = columns > 0 ? Math.ceil((header.height - top) / stepY) : 0;
  return { columns, rows, rowSize: Math.ceil((columns * header.channels * header.depth) / 8) };
}

/** The filtered rows, and one spare byte. The header fixes their size, so nothing can inflate past it. */
function inflateRows(header: Header, compressed: Uint8Array): Uint8Array {
  const size = header.passes
    .map((pass) => measure(header, pass))
    .reduce((sum, { rows, rowSize }) => sum + rows * (rowSize + 1), 0);
  if (size > compressed.length * MAX_DEFLATE_RATIO) throw damagedPng("invalid decompressed idat size");
  const out = allocate(size + 1);
  let inflated: number;
  try {
    inflated = unzlibSync(compressed, { out }).length;
  } catch {
    throw damagedPng("unknown error code");
  }
  if (inflated !== size) throw damagedPng("invalid decompressed idat size");
  return out;
}

/** For pixels of one sample and at most 8 bits, which index a palette or a scale of greys. */
function lookUpRows({ depth, colorType }: Header, { palette, transparency }: Chunks, output: Uint8Array): RowWriter {
  const mask = (1 << depth) - 1;
  const colors = new Int32Array(mask + 1).map((_, i) => {
    if (palette && colorType === INDEXED)
      return rgbaWord(palette[3 * i], palette[3 * i + 1], palette[3 * i + 2], transparency?.[i] ?? 255);
    const grey = (i * 255) / mask;
    return rgbaWord(grey, grey, grey, transparency && viewOf(transparency).getUint16(0) === i ? 0 : 255);
  });
  const pixels = new Int32Array(output.buffer);
  return (row, count, to, step) => {
    if (depth === 8) for (let x = 0; x < count; x++, to += step) pixels[to] = colors[row[x]];
    else
      for (let bit = 0; bit < count * depth; bit += depth, to += step)
        pixels[to] = colors[(row[bit >> 3] >> (8 - depth - (bit & 7))) & mask];
  };
}

/** For pixels whose samples are whole bytes or pairs of bytes. */
function sampleRows({ depth, channels }: Header, { transparency }: Chunks, output: Uint8Array): RowWriter {
  const samples = depth === 16 ? new Uint16Array(output.buffer) : output;
  const colorStep = channels < 3 ? 0 : 1;
  const key = [0, 2, 4].map((at) => (transparency ? viewOf(transparency).getUint16(at * colorStep) : -1));
  const sample = (row: Uint8Array, i: number): number => (depth === 16 ? (row[2 * i] << 8) | row[2 * i + 1] : row[i]);
  return (row, count, to, step) => {
    for (let i = 0, at = to * 4; i < count * channels; i += channels, at += step * 4) {
      const red = (samples[at] = sample(row, i));
      const green = (samples[at + 1] = sample(row, i + colorStep));
      const blue = (samples[at + 2] = sample(row, i + 2 * colorStep));
      if (channels % 2 === 0) samples[at + 3] = sample(row, i + channels - 1);
      else samples[at + 3] = red === key[0] && green === key[1] && blue === key[2] ? 0 : 0xffff;
    }
  };
}

function decodeAnyRows(header: Header, data: Uint8Array, write: RowWriter): void {
  const pixelSize = Math.ceil((header.channels * header.depth) / 8);
  let at = 0;
  for (const pass of header.passes) {
    const [left, top, stepX, stepY] = pass;
    const { columns, rows, rowSize } = measure(header, pass);
    let above: Uint8Array = new Uint8Array(rowSize);
    for (let y = 0; y < rows; y++, at += rowSize + 1) {
      const row = data.subarray(at + 1, at + 1 + rowSize);
      unfilterRow(data[at], row, above, pixelSize);
      write(row, columns, (top + y * stepY) * header.width + left, stepX);
      above = row;
    }
  }
}

function decodeWordRows({ width, height, channels }: Header, data: Uint8Array, output: Uint8Array): void {
  const source = viewOf(data);
  let above: Int32Array = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    const row = new Int32Array(output.buffer, y * width * 4, width);
    unfilterWords(source, y * (width * channels + 1), channels as 3 | 4, row, above);
    above = row;
  }
}

export function decodePng(bytes: Uint8Array): Raster | undefined {
  const header = readHeader(bytes);
  if (!header) return undefined;
  const { width, height, depth, channels } = header;
  const chunks = readChunks(bytes, header);
  const data = inflateRows(header, chunks.compressed);
  const raster = blankRaster(width, height, depth === 16 ? "rgba16" : "rgba8");
  if (depth === 8 && channels >= 3 && header.passes === WHOLE && !chunks.transparency) {
    decodeWordRows(header, data, raster.bytes);
  } else {
    decodeAnyRows(header, data, (channels === 1 && depth <= 8 ? lookUpRows : sampleRows)(header, chunks, raster.bytes));
  }
  return raster;
}
