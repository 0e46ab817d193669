import { LoveError } from "../../core/error.js";
import { type CompressedFormat, compressedSize } from "../pixel-format.js";
import { hasText, viewOf } from "../raster.js";
import { ASTC_FORMATS, type CompressedImage, type Container, cutLevels } from "./container.js";

const HEADER_SIZE = 52;
const FIRST_ASTC = 27;
const SIGNED_CHANNEL_TYPES = [1, 5, 9];

type FormatTable = Readonly<Record<number, CompressedFormat | undefined>>;
const FORMATS: FormatTable = {
  0: "PVR1rgb2",
  1: "PVR1rgba2",
  2: "PVR1rgb4",
  3: "PVR1rgba4",
  6: "ETC1",
  7: "DXT1",
  9: "DXT3",
  11: "DXT5",
  12: "BC4",
  13: "BC5",
  14: "BC6h",
  15: "BC7",
  22: "ETC2rgb",
  23: "ETC2rgba",
  24: "ETC2rgba1",
  25: "EACr",
  26: "EACrg",
};
const SIGNED_FORMATS: FormatTable = { 12: "BC4s", 13: "BC5s", 14: "BC6hs", 25: "EACrs", 26: "EACrgs" };
const VERSION_2_FORMATS: FormatTable = {
  0x18: "PVR1rgba2",
  0x19: "PVR1rgba4",
  0x20: "DXT1",
  0x22: "DXT3",
  0x24: "DXT5",
  0x36: "ETC1",
};

function isVersion3(bytes: Uint8Array): boolean {
  return hasText(bytes, "PVR\x03") || hasText(bytes, "\x03RVP");
}

function assemble(
  format: CompressedFormat | undefined,
  srgb: boolean,
  data: Uint8Array,
  width: number,
  height: number,
  count: number,
): CompressedImage {
  if (!format) throw new LoveError("Could not parse PVR file: unsupported image format.");
  const levels = cutLevels(data, width, height, count, (across, down) => compressedSize(format, across, down));
  if (!levels) throw new LoveError("Could not parse PVR file: invalid size calculation.");
  return { format, srgb, levels };
}

export const pvr: Container = {
  matches: (bytes) =>
    bytes.length >= HEADER_SIZE && (isVersion3(bytes) || hasText(bytes, "PVR!", 44) || hasText(bytes, "!RVP", 44)),
  parse(bytes) {
    const view = viewOf(bytes);
    const littleEndian = hasText(bytes, "P", isVersion3(bytes) ? 0 : 44);
    const words = Array.from({ length: 13 }, (_, i) => view.getUint32(4 * i, littleEndian));
    if (!isVersion3(bytes)) {
      const [, height, width, count, flags] = words;
      return assemble(VERSION_2_FORMATS[flags & 255], false, bytes.subarray(HEADER_SIZE), width, height, count);
    }
    const [colorSpace, channelType, height, width, depth, , , count, extra] = words.slice(4);
    if (depth > 1) throw new LoveError("Image depths greater than 1 in PVR files are unsupported.");
    const number = words[littleEndian ? 2 : 3];
    const signed = SIGNED_CHANNEL_TYPES.includes(channelType) ? SIGNED_FORMATS[number] : undefined;
    const format = signed ?? FORMATS[number] ?? ASTC_FORMATS[number - FIRST_ASTC];
    return assemble(format, colorSpace === 1, bytes.subarray(HEADER_SIZE + extra), width, height, count);
  },
};
