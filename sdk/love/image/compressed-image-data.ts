import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { CompressedFormat } from "./pixel-format.js";

/** One size of a compressed image. */
export interface CompressedLevel {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
}

/** An image in a format that the graphics card reads without unpacking, with its mipmaps. */
export class CompressedImageData extends Data {
  static override readonly typeName: string = "CompressedImageData";

  /** @internal The mipmaps, largest first, as views of `bytes`. */
  readonly levels: readonly CompressedLevel[];

  /** @internal Copies the levels. */
  constructor(
    /** The kind of compression. */
    readonly format: CompressedFormat,
    /** Whether the file says that its colours are sRGB. */
    readonly srgb: boolean,
    levels: readonly CompressedLevel[],
  ) {
    super(new Uint8Array(levels.reduce((size, level) => size + level.bytes.length, 0)));
    let end = 0;
    this.levels = levels.map((level) => {
      this.bytes.set(level.bytes, end);
      return { ...level, bytes: this.bytes.subarray(end, (end += level.bytes.length)) };
    });
  }

  /** A copy with bytes of its own. */
  clone(): CompressedImageData {
    return new CompressedImageData(this.format, this.srgb, this.levels);
  }

  /** The kind of compression. */
  getFormat(): CompressedFormat {
    return this.format;
  }

  /** How many sizes of the image there are, the full one included. */
  getMipmapCount(): Integer {
    return this.levels.length;
  }

  /** The width of a mipmap in pixels. Mipmap 0 is the full image. */
  getWidth(mipmap: Index = 0): Integer {
    return this.level(mipmap).width;
  }

  /** The height of a mipmap in pixels. Mipmap 0 is the full image. */
  getHeight(mipmap: Index = 0): Integer {
    return this.level(mipmap).height;
  }

  /** The width and height of a mipmap in pixels. Mipmap 0 is the full image. */
  getDimensions(mipmap: Index = 0): [width: Integer, height: Integer] {
    return [this.getWidth(mipmap), this.getHeight(mipmap)];
  }

  private level(mipmap: Index): CompressedLevel {
    if (!(mipmap in this.levels)) throw new LoveError(`Mipmap level ${mipmap + 1} does not exist`);
    return this.levels[mipmap];
  }
}
