import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { ImageData } from "../image/image-data.js";
import { isCompressedFormat, type PixelFormat } from "../image/pixel-format.js";
import { surface } from "../window/surface.js";
import { flushBatch } from "./batcher.js";
import { glFormats } from "./gpu/formats.js";
import { flatShape, mipmapSize, sliceCount, TextureStorage } from "./gpu/storage.js";
import { Texture } from "./texture.js";

/** A texture made from a file or an ImageData. */
export class Image extends Texture {
  static override readonly typeName: string = "Image";

  /** Whether the GPU holds the image in a compressed format, such as DXT5. */
  isCompressed(): boolean {
    return isCompressedFormat(this.shape.format);
  }

  /** Whether, in a gamma-correct game, the pixels are taken as linear rather than as sRGB. */
  isFormatLinear(): boolean {
    return surface.gammaCorrect && !this.shape.srgb;
  }

  /**
   * Copies `data` into the image, with its top left corner at pixel `x`, `y`. `slice` is a layer or face, and counts
   * from 0 as `mipmap` does. Generated mipmaps are made again, unless `reloadMipmaps` is false.
   */
  replacePixels(
    data: ImageData,
    slice: Index = 0,
    mipmap: Index = 0,
    x: Integer = 0,
    y: Integer = 0,
    reloadMipmaps: boolean = true,
  ): void {
    const { shape, storage } = this;
    this.checkAlive();
    if (shape !== storage.shape) return;
    if (shape.type === "2d") slice = 0;
    if (data.getFormat() !== shape.format) throw new LoveError("Pixel formats must match.");
    if (!storage.pixels[mipmap]) throw new LoveError(`Invalid image mipmap index ${mipmap + 1}.`);
    if (slice < 0 || slice >= sliceCount(shape, mipmap)) throw new LoveError(`Invalid image slice index ${slice + 1}.`);
    const [width, height] = data.getDimensions();
    const [fullWidth, fullHeight] = this.getPixelDimensions(mipmap);
    if (x < 0 || y < 0 || x + width > fullWidth || y + height > fullHeight) {
      const rectangle = `x=${x}, y=${y}, w=${width}, h=${height}`;
      throw new LoveError(`Invalid rectangle dimensions (${rectangle}) for ${fullWidth}x${fullHeight} Image.`);
    }
    this.writePixels(data.bytes, x, y, width, height, slice, mipmap);
    if (reloadMipmaps && storage.pixels.length < shape.mipmapCount) storage.generateMipmaps();
  }

  /** @internal Replaces a rectangle with tightly packed pixels in the image's format, unchecked. */
  writePixels(bytes: Uint8Array, x: number, y: number, width: number, height: number, slice = 0, mipmap = 0): void {
    const { shape, storage } = this;
    const pixelBytes = glFormats().get(shape.format)!.bytes;
    const rowBytes = width * pixelBytes;
    const fullRowBytes = mipmapSize(shape.width, mipmap) * pixelBytes;
    const kept = storage.pixels[mipmap][slice];
    flushBatch();
    storage.write(bytes, mipmap, slice, x, y, width, height);
    if (rowBytes === fullRowBytes) return kept.set(bytes.subarray(0, height * rowBytes), y * rowBytes);
    for (let row = 0; row < height; row++) {
      kept.set(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), (y + row) * fullRowBytes + x * pixelBytes);
    }
  }
}

/**
 * An image for the SDK's own use, such as a font's glyphs or a video's planes, to be filled by `writePixels`.
 * It keeps `bytes`, which are zeros if left out. "la8" is read as grey with alpha.
 */
export function blankImage(format: PixelFormat, width: number, height: number, bytes?: Uint8Array): Image {
  const found = glFormats().get(format)!;
  const shape = { ...flatShape(format, width, height), srgb: surface.gammaCorrect && found.srgb !== undefined };
  const storage = new TextureStorage(shape, [[bytes ?? new Uint8Array(width * height * found.bytes)]]);
  storage.kind = "image";
  storage.memory = width * height * found.bytes;
  return new Image(storage, width, height);
}
