import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";

/** RGBA pixels, in rows from the top. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** How far a channel may lie outside the range of the other picture's neighbouring pixels. */
const SLACK = 8;
/** A sparse picture counts as having this many drawn pixels. */
const LEAST_DRAWN = 500;

export function decodePng(bytes: Uint8Array): Picture {
  return PNG.sync.read(Buffer.from(bytes));
}

export function writePng(file: string, { width, height, data }: Picture): void {
  const png = Object.assign(new PNG({ width, height }), { data: Buffer.from(data) });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, PNG.sync.write(png));
}

export function pixelAt({ width, data }: Picture, x: number, y: number): number[] {
  const start = (y * width + x) * 4;
  return [...data.subarray(start, start + 3)];
}

function packedColors({ data }: Picture): Uint32Array {
  return new Uint32Array(new Uint8Array(data).buffer);
}

export function countColors(picture: Picture): number {
  return new Set(packedColors(picture)).size;
}

function fitsNeighbours(picture: Picture, other: Picture, x: number, y: number): boolean {
  const around: number[][] = [];
  for (let row = Math.max(0, y - 1); row <= Math.min(other.height - 1, y + 1); row++) {
    for (let column = Math.max(0, x - 1); column <= Math.min(other.width - 1, x + 1); column++) {
      around.push(pixelAt(other, column, row));
    }
  }
  return pixelAt(picture, x, y).every(
    (value, channel) =>
      around.some((pixel) => pixel[channel] <= value + SLACK) &&
      around.some((pixel) => pixel[channel] >= value - SLACK),
  );
}

/**
 * Wrong pixels as a share of the drawn ones, which are those unlike the top left corner. Rasterisers differ along
 * edges, so a pixel is right if each picture has its like within one pixel in the other.
 */
export function wrongShare(expected: Picture, actual: Picture): number {
  if (expected.width !== actual.width || expected.height !== actual.height) return 1;
  const [left, right] = [packedColors(expected), packedColors(actual)];
  let drawn = 0;
  let wrong = 0;
  for (let i = 0; i < left.length; i++) {
    if (left[i] !== left[0] || right[i] !== left[0]) drawn++;
    if (left[i] === right[i]) continue;
    const [x, y] = [i % expected.width, (i / expected.width) | 0];
    if (!fitsNeighbours(expected, actual, x, y) || !fitsNeighbours(actual, expected, x, y)) wrong++;
  }
  return wrong / Math.max(drawn, LEAST_DRAWN);
}
