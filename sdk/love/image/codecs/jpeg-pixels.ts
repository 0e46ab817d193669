// From coefficients to pixels. JPEG leaves the rounding open: each step here keeps as many bits as LÖVE's decoder does.
import { allocate, blankRaster, type Raster } from "../raster.js";
import type { Component, Frame } from "./jpeg-frame.js";

/** What the components stand for. The inks of CMYK are stored inverted. */
export type ColorModel = "grey" | "rgb" | "ycc" | "cmyk" | "ycck";

/** The inverse cosine transform of eight values, `step` apart, in place. Its weights are scaled by 4096. */
function inverseTransform(v: Int32Array, at: number, step: number, bias: number, shift: number): void {
  const v1 = v[at + step];
  const v2 = v[at + 2 * step];
  const v3 = v[at + 3 * step];
  const v5 = v[at + 5 * step];
  const v6 = v[at + 6 * step];
  const v7 = v[at + 7 * step];
  const sum = (((v[at] + v[at + 4 * step]) << 12) + bias) | 0;
  const difference = (((v[at] - v[at + 4 * step]) << 12) + bias) | 0;
  const { imul } = Math;
  const outer = (imul(v2, 5352) + imul(v6, 2217)) | 0;
  const inner = (imul(v2, 2217) - imul(v6, 5350)) | 0;
  const odd0 = (imul(v1, 5683) + imul(v3, 4816) + imul(v5, 3219) + imul(v7, 1131)) | 0;
  const odd1 = (imul(v1, 4816) - imul(v3, 1129) - imul(v5, 5681) - imul(v7, 3218)) | 0;
  const odd2 = (imul(v1, 3219) - imul(v3, 5681) + imul(v5, 1132) + imul(v7, 4816)) | 0;
  const odd3 = (imul(v1, 1131) - imul(v3, 3218) + imul(v5, 4816) - imul(v7, 5680)) | 0;
  v[at] = (sum + outer + odd0) >> shift;
  v[at + step] = (difference + inner + odd1) >> shift;
  v[at + 2 * step] = (difference - inner + odd2) >> shift;
  v[at + 3 * step] = (sum - outer + odd3) >> shift;
  v[at + 4 * step] = (sum - outer - odd3) >> shift;
  v[at + 5 * step] = (difference - inner - odd2) >> shift;
  v[at + 6 * step] = (difference + inner - odd1) >> shift;
  v[at + 7 * step] = (sum + outer - odd0) >> shift;
}

/** A component's samples, in rows of `blocksPerRow` times 8. */
function samplesOf({ coefficients, blocksPerRow }: Component, quantization: Uint16Array): Uint8ClampedArray {
  const samples = new Uint8ClampedArray(allocate(coefficients.length).buffer);
  const stride = blocksPerRow * 8;
  const block = new Int32Array(64);
  for (let number = 0; number * 64 < coefficients.length; number++) {
    for (let i = 0; i < 64; i++) block[i] = coefficients[number * 64 + i] * quantization[i];
    for (let i = 0; i < 8; i++) inverseTransform(block, i, 8, 1 << 9, 10);
    for (let i = 0; i < 64; i += 8) inverseTransform(block, i, 1, 257 << 16, 17);
    const column = number % blocksPerRow;
    const corner = (number - column) * 64 + column * 8;
    for (let i = 0; i < 64; i++) samples[corner + (i >> 3) * stride + (i & 7)] = block[i];
  }
  return samples;
}

/** Fills `row` with row `y` of a component at full size. Halved components are interpolated, 3 parts to 1. */
function stretchRow(row: Uint8Array, y: number, frame: Frame, component: Component, samples: Uint8ClampedArray): void {
  const scaleX = frame.across / component.across;
  const scaleY = frame.down / component.down;
  const stride = component.blocksPerRow * 8;
  const near = Math.floor(y / scaleY) * stride;
  if (scaleX === 1 && scaleY === 1) return row.set(samples.subarray(near, near + row.length));
  if (scaleX > 2 || scaleY > 2) {
    for (let x = 0; x < row.length; x++) row[x] = samples[near + Math.floor(x / scaleX)];
    return;
  }
  const far = scaleY === 1 ? near : Math.min(Math.max((y >> 1) + (y & 1 ? 1 : -1), 0), component.height - 1) * stride;
  const last = component.width - 1;
  for (let x = 0; x < row.length; x++) {
    const here = scaleX === 1 ? x : x >> 1;
    const beside = scaleX === 1 ? x : Math.min(Math.max(here + (x & 1 ? 1 : -1), 0), last);
    row[x] =
      (9 * samples[near + here] + 3 * (samples[far + here] + samples[near + beside]) + samples[far + beside] + 8) >> 4;
  }
}

function writeRow(out: Uint8ClampedArray, at: number, rows: Uint8Array[], model: ColorModel): void {
  const [first, second = first, third = first, black] = rows;
  const hasChroma = model === "ycc" || model === "ycck";
  const hasBlack = model === "cmyk" || model === "ycck";
  for (let x = 0; x < first.length; x++, at += 4) {
    if (hasChroma) {
      const luma = (first[x] << 12) + 2048;
      const blue = second[x] - 128;
      const red = third[x] - 128;
      out[at] = (luma + red * 5743) >> 12;
      out[at + 1] = (luma - red * 2925 + ((blue * -1410) & ~255)) >> 12;
      out[at + 2] = (luma + blue * 7258) >> 12;
    } else {
      out[at] = first[x];
      out[at + 1] = second[x];
      out[at + 2] = third[x];
    }
    if (hasBlack) for (let i = at; i < at + 3; i++) out[i] = ((hasChroma ? 255 - out[i] : out[i]) * black[x]) / 255;
    out[at + 3] = 255;
  }
}

export function renderFrame(frame: Frame, quantizations: readonly Uint16Array[], model: ColorModel): Raster {
  const { width, height, components } = frame;
  const raster = blankRaster(width, height);
  const out = new Uint8ClampedArray(raster.bytes.buffer);
  const planes = components.map((component) => samplesOf(component, quantizations[component.quantization]));
  const rows = components.map(() => new Uint8Array(width));
  for (let y = 0; y < height; y++) {
    components.forEach((component, i) => stretchRow(rows[i], y, frame, component, planes[i]));
    writeRow(out, y * width * 4, rows, model);
  }
  return raster;
}
