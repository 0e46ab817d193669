// Checks the pictures that make up an image, in LÖVE's words, and puts them on the GPU.
import { LoveError } from "../core/error.js";
import { isCompressedFormat, type PixelFormat } from "../image/pixel-format.js";
import { surface } from "../window/surface.js";
import { getGpu } from "./gpu/context.js";
import { glFormats, isImageFormatSupported } from "./gpu/formats.js";
import { flatShape, mipmapSize, sliceCount, type TextureShape, TextureStorage } from "./gpu/storage.js";
import { Image } from "./image.js";
import { fullMipmapCount, oversizeMessage } from "./texture-size.js";
import type { TextureType } from "./types.js";

/** One mipmap level of one layer or face. The image keeps its bytes. */
export interface Piece {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  readonly bytes: Uint8Array;
}

/** The pieces of an image, by mipmap level and then by slice. */
export type Pieces = readonly (readonly (Piece | undefined)[])[];

export interface ImageOptions {
  readonly mipmaps: boolean;
  readonly linear: boolean;
  readonly dpiscale: number;
}

function checkPieces(levels: Pieces, shape: TextureShape): void {
  const { type, width, height, slices, format } = shape;
  if (type === "cube" && slices !== 6) throw new LoveError("Cube textures must have exactly 6 sides.");
  const expected = fullMipmapCount(type, width, height, slices);
  if (levels.length !== 1 && levels.length !== expected) {
    throw new LoveError(`Image does not have all required mipmap levels (expected ${expected}, got ${levels.length})`);
  }
  if (type === "cube" && width !== height) {
    throw new LoveError("Cube images must have equal widths and heights for each cube face.");
  }
  levels.forEach((level, mipmap) => {
    const compare = (what: string, wanted: number, got: number): void => {
      if (wanted !== got) throw new LoveError(`${what} (expected ${wanted}, got ${got})`);
    };
    compare(
      `Invalid number of image data layers in mipmap level ${mipmap + 1}`,
      sliceCount(shape, mipmap),
      level.length,
    );
    level.forEach((piece, slice) => {
      if (!piece) throw new LoveError("All Image layers must have the same mipmap count.");
      const where = `of image data (slice ${slice + 1}, mipmap level ${mipmap + 1}) is incorrect`;
      compare(`Width ${where}`, mipmapSize(width, mipmap), piece.width);
      compare(`Height ${where}`, mipmapSize(height, mipmap), piece.height);
      if (piece.format !== format) throw new LoveError("All Image slices and mipmaps must have the same pixel format.");
    });
  });
}

/** What LÖVE draws in place of an image that is too large for the system: pink and white squares. */
function standIn({ type }: TextureShape): TextureStorage {
  const slices = type === "cube" ? 6 : 1;
  const squares = new Uint8Array(16).fill(0xff).fill(0xa0, 5, 7).fill(0xa0, 9, 11);
  return new TextureStorage({ ...flatShape("rgba8", 2, 2), type, slices }, [
    Array.from({ length: slices }, () => squares),
  ]);
}

/** Browsers differ in the sizes and texture types that they allow each kind of compression, so WebGL is asked. */
function checkCompressedUpload(storage: TextureStorage): void {
  const { gl } = getGpu();
  gl.getError();
  storage.load();
  if (gl.getError() === gl.NO_ERROR || gl.isContextLost()) return;
  storage.free();
  const { format, type, width, height } = storage.shape;
  throw new LoveError(`Cannot create image: WebGL refuses a ${type} ${format} texture of ${width}x${height} pixels.`);
}

export function assembleImage(type: TextureType, levels: Pieces, { mipmaps, linear, dpiscale }: ImageOptions): Image {
  const first = levels[0]?.[0];
  if (!first) throw new LoveError("At least one ImageData or CompressedImageData is required!");
  const gpu = getGpu();
  const { width, height, format } = first;
  const slices = levels[0].length;
  const generatesMipmaps = mipmaps && !isCompressedFormat(format);
  const shape: TextureShape = {
    ...flatShape(format, width, height),
    type,
    slices,
    mipmapCount: generatesMipmaps ? fullMipmapCount(type, width, height, slices) : levels.length,
    srgb: surface.gammaCorrect && !linear && glFormats().get(format)?.srgb !== undefined,
  };
  checkPieces(levels, shape);
  if (!isImageFormatSupported(gpu, format, shape.srgb)) {
    const name = shape.srgb ? `sRGB ${format}` : format;
    throw new LoveError(`Cannot create image: ${name} images are not supported on this system.`);
  }
  const oversize = oversizeMessage(shape, gpu.abilities);
  if (oversize) console.warn(oversize);
  const pixels = levels.map((level) => level.map((piece) => piece!.bytes));
  const storage = oversize ? standIn(shape) : new TextureStorage(shape, pixels);
  storage.kind = "image";
  storage.memory = Math.trunc(first.bytes.length * slices * (shape.mipmapCount > 1 ? 1.33334 : 1));
  if (isCompressedFormat(format)) checkCompressedUpload(storage);
  return new Image(storage, Math.trunc(width / dpiscale + 0.5), Math.trunc(height / dpiscale + 0.5), shape);
}
