import { LoveError } from "../core/error.js";
import { type ImageDataFormat, pixelSize } from "./pixel-format.js";

/** Plain pixels, row by row from the top, as the codecs take and give them. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly format: ImageDataFormat;
  readonly bytes: Uint8Array;
}

/** The largest image, in bytes: 16384 x 16384 pixels of rgba8. */
const MAX_IMAGE_BYTES = 2 ** 30;

/** Zeroed memory for an image, or for a stage of decoding one. */
export function allocate(size: number): Uint8Array {
  try {
    if (size <= MAX_IMAGE_BYTES) return new Uint8Array(size);
  } catch {
    // The browser has less to give than the limit.
  }
  throw new LoveError("Out of memory");
}

export function blankRaster(width: number, height: number, format: ImageDataFormat = "rgba8"): Raster {
  return { width, height, format, bytes: allocate(width * height * pixelSize(format)) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether `bytes` holds `text`, a character to a byte, at `at`. */
export function hasText(bytes: Uint8Array, text: string, at = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** An rgba8 pixel as the 32-bit word that holds it. */
export function rgbaWord(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** The error for a damaged JPEG, BMP, TGA or HDR file. LÖVE's words name the library that it uses. */
export function damagedImage(reason: string): LoveError {
  return new LoveError(`Could not decode image with stb_image (${reason}).`);
}
