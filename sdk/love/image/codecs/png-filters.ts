import { LoveError } from "../../core/error.js";

export function damagedPng(reason: string): LoveError {
  return new LoveError(`Could not decode PNG image (${reason})`);
}

/** Whichever neighbour is nearest to left + above - corner. It has no branches, which photographs would mispredict. */
export function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  const aboveWins = (fromAbove - fromLeft) >> 31;
  const best = left ^ ((left ^ above) & aboveWins);
  const distance = fromLeft ^ ((fromLeft ^ fromAbove) & aboveWins);
  return best ^ ((best ^ corner) & ((fromCorner - distance) >> 31));
}

function badFilter(): LoveError {
  return damagedPng("illegal PNG filter type encountered");
}

/** Undoes the filter of `row` in place. `step` is the bytes in a pixel. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const length = row.length;
  if (filter === 1) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === 2) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === 3) {
    for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
    for (let i = step; i < length; i++) row[i] += (row[i - step] + above[i]) >> 1;
  } else if (filter === 4) {
    for (let i = 0; i < step; i++) row[i] += above[i];
    for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  } else if (filter !== 0) {
    throw badFilter();
  }
}

/** Adds each of four bytes to its partner, with no carry between them. */
function addBytes(a: number, b: number): number {
  return ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);
}

function paethWord(left: number, above: number, corner: number): number {
  if (above === corner) return left;
  if (left === corner) return above;
  return (
    paeth(left & 255, above & 255, corner & 255) |
    (paeth((left >> 8) & 255, (above >> 8) & 255, (corner >> 8) & 255) << 8) |
    (paeth((left >> 16) & 255, (above >> 16) & 255, (corner >> 16) & 255) << 16) |
    (paeth(left >>> 24, above >>> 24, corner >>> 24) << 24)
  );
}

/**
 * The common case, a word at a time: unfilters the 8-bit RGB or RGBA row whose filter byte is at `at` into `row`.
 * For RGB, `source` must reach one byte past the row.
 */
export function unfilterWords(source: DataView, at: number, step: 3 | 4, row: Int32Array, above: Int32Array): void {
  const filter = source.getUint8(at++);
  const opaque = step === 3 ? 0xff << 24 : 0;
  const width = row.length;
  let left = opaque;
  if (filter === 0) {
    for (let x = 0; x < width; x++, at += step) row[x] = source.getInt32(at, true) | opaque;
  } else if (filter === 1) {
    for (let x = 0; x < width; x++, at += step) row[x] = left = addBytes(source.getInt32(at, true), left) | opaque;
  } else if (filter === 2) {
    for (let x = 0; x < width; x++, at += step) row[x] = addBytes(source.getInt32(at, true), above[x]) | opaque;
  } else if (filter === 3) {
    for (let x = 0; x < width; x++, at += step) {
      const mean = ((left & above[x]) + (((left ^ above[x]) >>> 1) & 0x7f7f7f7f)) | 0;
      row[x] = left = addBytes(source.getInt32(at, true), mean) | opaque;
    }
  } else if (filter === 4) {
    for (let x = 0, corner = opaque; x < width; corner = above[x++], at += step) {
      row[x] = left = addBytes(source.getInt32(at, true), paethWord(left, above[x], corner)) | opaque;
    }
  } else {
    throw badFilter();
  }
}
