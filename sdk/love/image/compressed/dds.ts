import { LoveError } from "../../core/error.js";
import type { CompressedLevel } from "../compressed-image-data.js";
import {
  type CompressedFormat,
  compressedSize,
  type ImageDataFormat,
  isCompressedFormat,
  pixelSize,
} from "../pixel-format.js";
import { hasText, type Raster, viewOf } from "../raster.js";
import { type Container, cutLevels } from "./container.js";

const HEADER_SIZE = 128;
const EXTENDED_HEADER_SIZE = 148;
const HAS_FOUR_CC = 4;

// By DXGI_FORMAT number.
const FORMATS: Readonly<Record<number, ImageDataFormat | CompressedFormat | undefined>> = {
  1: "rgba32f",
  2: "rgba32f",
  9: "rgba16f",
  10: "rgba16f",
  11: "rgba16",
  15: "rg32f",
  16: "rg32f",
  23: "rgb10a2",
  24: "rgb10a2",
  26: "rg11b10f",
  27: "rgba8",
  28: "rgba8",
  29: "rgba8",
  33: "rg16f",
  34: "rg16f",
  35: "rg16",
  39: "r32f",
  41: "r32f",
  48: "rg8",
  49: "rg8",
  53: "r16f",
  54: "r16f",
  56: "r16",
  60: "r8",
  61: "r8",
  65: "r8",
  70: "DXT1",
  71: "DXT1",
  72: "DXT1",
  73: "DXT3",
  74: "DXT3",
  75: "DXT3",
  76: "DXT5",
  77: "DXT5",
  78: "DXT5",
  79: "BC4",
  80: "BC4",
  81: "BC4s",
  82: "BC5",
  83: "BC5",
  84: "BC5s",
  85: "rgb565",
  86: "rgb5a1",
  87: "rgba8",
  90: "rgba8",
  91: "rgba8",
  94: "BC6h",
  95: "BC6h",
  96: "BC6hs",
  97: "BC7",
  98: "BC7",
  99: "BC7",
};
const SRGB_NUMBERS = [72, 75, 78, 99];
const BGRA_NUMBERS = [87, 90, 91];

// Older files name their format by four characters, by a Direct3D 9 number, or by "bits:red:green:blue:alpha" masks.
const LEGACY_NUMBERS: Readonly<Record<string, number | undefined>> = {
  DXT1: 71,
  DXT2: 74,
  DXT3: 74,
  DXT4: 77,
  DXT5: 77,
  ATI1: 80,
  BC4U: 80,
  BC4S: 81,
  ATI2: 83,
  BC5U: 83,
  BC5S: 84,
  36: 11,
  111: 54,
  112: 34,
  113: 10,
  114: 41,
  115: 16,
  116: 2,
  "20:ff:ff00:ff0000:ff000000": 28,
  "20:ff0000:ff00:ff:ff000000": 87,
  "20:3ff00000:ffc00:3ff:c0000000": 24,
  "20:ffff:ffff0000:0:0": 35,
  "20:ffffffff:0:0:0": 41,
  "10:7c00:3e0:1f:8000": 86,
  "10:f800:7e0:1f:0": 85,
  "8:ff:0:0:0": 61,
  "8:ff:0:0:ff00": 49,
  "10:ffff:0:0:0": 56,
  "10:ff:0:0:ff00": 49,
  "8:0:0:0:ff": 65,
};

function isExtended(bytes: Uint8Array): boolean {
  return (bytes[80] & HAS_FOUR_CC) !== 0 && hasText(bytes, "DX10", 84);
}

/** The file's DXGI_FORMAT number, or 0. */
function formatNumber(bytes: Uint8Array): number {
  if (bytes.length < HEADER_SIZE || !hasText(bytes, "DDS |\0\0\0")) return 0;
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint32(at, true);
  if (word(76) !== 32) return 0;
  if (isExtended(bytes)) return bytes.length < EXTENDED_HEADER_SIZE ? 0 : word(HEADER_SIZE);
  if (!(bytes[80] & HAS_FOUR_CC))
    return LEGACY_NUMBERS[[88, 92, 96, 100, 104].map((at) => word(at).toString(16)).join(":")] ?? 0;
  return LEGACY_NUMBERS[word(84) < 256 ? word(84) : String.fromCharCode(...bytes.subarray(84, 88))] ?? 0;
}

function readLevels(
  bytes: Uint8Array,
  sizeOf: (width: number, height: number) => number,
): CompressedLevel[] | undefined {
  const view = viewOf(bytes);
  const [height, width, count] = [12, 16, 28].map((at) => view.getInt32(at, true));
  if (width <= 0 || height <= 0) return undefined;
  const extended = isExtended(bytes);
  if (extended && (![0, 3].includes(view.getUint32(132, true)) || view.getUint32(140, true) > 1)) return undefined;
  return cutLevels(
    bytes.subarray(extended ? EXTENDED_HEADER_SIZE : HEADER_SIZE),
    width,
    height,
    Math.max(count, 1),
    sizeOf,
  );
}

export const dds: Container = {
  matches: (bytes) => isCompressedFormat(FORMATS[formatNumber(bytes)] ?? "unknown"),
  parse(bytes) {
    const number = formatNumber(bytes);
    const format = FORMATS[number] as CompressedFormat;
    const levels = readLevels(bytes, (width, height) => compressedSize(format, width, height));
    if (!levels) throw new LoveError("Could not parse compressed data: No readable texture data.");
    return { format, srgb: SRGB_NUMBERS.includes(number), levels };
  },
};

/** The first level of a DDS file that is not compressed. */
export function decodeDds(file: Uint8Array): Raster | undefined {
  const number = formatNumber(file);
  const format = FORMATS[number];
  if (!format || isCompressedFormat(format)) return undefined;
  const levels = readLevels(file, (width, height) => width * height * pixelSize(format));
  if (!levels) throw new LoveError("Could not parse DDS pixel data: No readable texture data.");
  const source = levels[0].bytes;
  const bytes = new Uint8Array(source);
  if (BGRA_NUMBERS.includes(number)) {
    for (let at = 0; at < bytes.length; at += 4) {
      bytes[at] = source[at + 2];
      bytes[at + 2] = source[at];
    }
  }
  return { ...levels[0], format, bytes };
}
