import { Data } from "../core/data.js";
import { invalidEnum, LoveError } from "../core/error.js";
import type { Color, Integer } from "../core/types.js";
import { write } from "../filesystem/contents.js";
import { FileData } from "../filesystem/file-data.js";
import { encodePng } from "./codecs/png-encode.js";
import { encodeTga } from "./codecs/tga.js";
import { type PixelAccess, pixelAccess } from "./pixel-access.js";
import { type ImageDataFormat, pixelSize } from "./pixel-format.js";
import { allocate, viewOf } from "./raster.js";

/**
 * A file format that an ImageData can be saved in.
 * @luaEnum encoded image format
 */
export type ImageFormat = "tga" | "png";

/** Gives a pixel's new colour from its position and its old colour. */
export type PixelFunction = (x: Integer, y: Integer, red: number, green: number, blue: number, alpha: number) => Color;

const scratch = /* @__PURE__ */ new Float64Array(4);

/** Pixels in memory, row by row from the top left, which is (0, 0). */
export class ImageData extends Data {
  static override readonly typeName: string = "ImageData";

  /** @internal */
  readonly view: DataView;
  /** @internal */
  readonly access: PixelAccess;
  /** @internal Bytes in one pixel. */
  readonly pixelSize: number;

  /** @internal Takes `bytes` as its own. */
  constructor(
    /** The width in pixels. */
    readonly width: Integer,
    /** The height in pixels. */
    readonly height: Integer,
    /** How each pixel is stored in `bytes`. */
    readonly format: ImageDataFormat = "rgba8",
    bytes: Uint8Array = allocate(width * height * pixelSize(format)),
  ) {
    super(bytes);
    this.view = viewOf(bytes);
    this.access = pixelAccess(format);
    this.pixelSize = pixelSize(format);
  }

  /** A copy with pixels of its own. */
  clone(): ImageData {
    return new ImageData(this.width, this.height, this.format, this.bytes.slice());
  }

  /** How each pixel is stored. */
  getFormat(): ImageDataFormat {
    return this.format;
  }

  /** The width in pixels. */
  getWidth(): Integer {
    return this.width;
  }

  /** The height in pixels. */
  getHeight(): Integer {
    return this.height;
  }

  /** The width and height in pixels. */
  getDimensions(): [width: Integer, height: Integer] {
    return [this.width, this.height];
  }

  /** The colour of a pixel. Each part runs from 0 to 1, except in floating-point formats. */
  getPixel(x: number, y: number): [red: number, green: number, blue: number, alpha: number] {
    const color = this.peek(x, y);
    return [color[0], color[1], color[2], color[3]];
  }

  /** @internal The colour of a pixel, in an array that the next call overwrites. */
  peek(x: number, y: number): Float64Array {
    if (!this.contains(x, y)) throw new LoveError("Attempt to get out-of-range pixel!");
    this.access.read(this.view, this.offsetOf(x, y), scratch);
    return scratch;
  }

  /** Sets the colour of a pixel. Each part runs from 0 to 1, except in floating-point formats. */
  setPixel(x: number, y: number, color: Color): void;
  setPixel(x: number, y: number, red: number, green: number, blue: number, alpha?: number): void;
  setPixel(x: number, y: number, red: number | Color, green = 0, blue = 0, alpha = 1): void {
    if (typeof red !== "number") return this.setPixel(x, y, red[0], red[1], red[2], red[3]);
    if (!this.contains(x, y)) throw new LoveError("Attempt to set out-of-range pixel!");
    this.access.write(this.view, this.offsetOf(x, y), red, green, blue, alpha);
  }

  /** Replaces each pixel of a rectangle, by default the whole image, with what `transform` returns for it. */
  mapPixel(transform: PixelFunction, x = 0, y = 0, width: number = this.width, height: number = this.height): void {
    const { view, access } = this;
    this.visit(x, y, width, height, (column, row, at, old) => {
      const color = transform(column, row, old[0], old[1], old[2], old[3]);
      access.write(view, at, color[0], color[1], color[2], color[3] ?? 1);
    });
  }

  /** @internal Calls `visitor` with the position, byte offset and colour of each pixel of a rectangle. */
  visit(
    x: number,
    y: number,
    width: number,
    height: number,
    visitor: (x: number, y: number, at: number, color: Float64Array) => void,
  ): void {
    if (!this.contains(x, y) || !this.contains(x + width - 1, y + height - 1)) {
      throw new LoveError("Invalid rectangle dimensions");
    }
    const { view, access, pixelSize } = this;
    const left = x | 0;
    const right = left + Math.floor(width);
    const bottom = (y | 0) + Math.floor(height);
    for (let row = y | 0; row < bottom; row++) {
      for (let column = left, at = this.offsetOf(left, row); column < right; column++, at += pixelSize) {
        access.read(view, at, scratch);
        visitor(column, row, at, scratch);
      }
    }
  }

  /** Copies a rectangle of `source`, by default all of it, to (x, y). What falls outside either image is left out. */
  paste(
    source: ImageData,
    x: Integer,
    y: Integer,
    sourceX: Integer = 0,
    sourceY: Integer = 0,
    width: Integer = source.width,
    height: Integer = source.height,
  ): void {
    const left = Math.max(0, -x, -sourceX);
    const columns = Math.min(width, this.width - x, source.width - sourceX) - left;
    const bottom = Math.min(height, this.height - y, source.height - sourceY);
    if (columns <= 0) return;
    for (let row = Math.max(0, -y, -sourceY); row < bottom; row++) {
      this.copyRun(source, source.offsetOf(sourceX + left, sourceY + row), this.offsetOf(x + left, y + row), columns);
    }
  }

  /** The image as a PNG or TGA file. With a name, the file is also written to the save folder. */
  encode(format: ImageFormat, filename?: string): FileData {
    if (format !== "png" && format !== "tga") throw invalidEnum("encoded image format", format, ["tga", "png"]);
    if (this.format !== "rgba8" && !(this.format === "rgba16" && format === "png")) {
      throw new LoveError(`No suitable image encoder for ${this.format} format.`);
    }
    const bytes = format === "png" ? encodePng(this) : encodeTga(this);
    if (filename !== undefined) write(filename, bytes);
    return new FileData(bytes, filename ?? `Image.${format}`);
  }

  private contains(x: number, y: number): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.height;
  }

  private offsetOf(x: number, y: number): number {
    return ((y | 0) * this.width + (x | 0)) * this.pixelSize;
  }

  private copyRun(source: ImageData, from: number, to: number, pixels: number): void {
    if (source.format === this.format) {
      this.bytes.set(source.bytes.subarray(from, from + pixels * this.pixelSize), to);
    } else if (source.format === "rgba8" && this.format === "rgba16") {
      // Between these two LÖVE shifts, and does not scale.
      for (let i = 0; i < pixels * 4; i++) this.view.setUint16(to + 2 * i, source.bytes[from + i] << 8, true);
    } else if (source.format === "rgba16" && this.format === "rgba8") {
      for (let i = 0; i < pixels * 4; i++) this.bytes[to + i] = source.bytes[from + 2 * i + 1];
    } else {
      for (let i = 0; i < pixels; i++) {
        source.access.read(source.view, from + i * source.pixelSize, scratch);
        this.access.write(this.view, to + i * this.pixelSize, scratch[0], scratch[1], scratch[2], scratch[3]);
      }
    }
  }
}
