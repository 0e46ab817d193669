import type { CompressedLevel } from "../compressed-image-data.js";
import type { CompressedFormat } from "../pixel-format.js";

/** What a file of compressed texture data holds. The levels are views of the file. */
export interface CompressedImage {
  format: CompressedFormat;
  srgb: boolean;
  levels: CompressedLevel[];
}

/** A file format for compressed textures. */
export interface Container {
  matches(bytes: Uint8Array): boolean;
  parse(bytes: Uint8Array): CompressedImage;
}

/** In the order in which both OpenGL and PVR number them. */
export const ASTC_FORMATS: readonly CompressedFormat[] = [
  "ASTC4x4",
  "ASTC5x4",
  "ASTC5x5",
  "ASTC6x5",
  "ASTC6x6",
  "ASTC8x5",
  "ASTC8x6",
  "ASTC8x8",
  "ASTC10x5",
  "ASTC10x6",
  "ASTC10x8",
  "ASTC10x10",
  "ASTC12x10",
  "ASTC12x12",
];

export function mipmapSide(side: number, mipmap: number): number {
  return Math.max(1, Math.floor(side / 2 ** mipmap));
}

/** Cuts mipmaps that lie end to end. Gives nothing if the file is too short for them. */
export function cutLevels(
  bytes: Uint8Array,
  fullWidth: number,
  fullHeight: number,
  count: number,
  sizeOf: (width: number, height: number) => number,
): CompressedLevel[] | undefined {
  const levels: CompressedLevel[] = [];
  for (let at = 0; levels.length < count;) {
    const width = mipmapSide(fullWidth, levels.length);
    const height = mipmapSide(fullHeight, levels.length);
    const end = at + sizeOf(width, height);
    if (end > bytes.length) return undefined;
    levels.push({ width, height, bytes: bytes.subarray(at, end) });
    at = end;
  }
  return levels;
}
