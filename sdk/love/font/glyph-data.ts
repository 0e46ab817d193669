import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { isScalar } from "./code-points.js";

/**
 * How a glyph's pixels are stored: grey with alpha, or in full colour.
 * @luaEnumUnlisted pixel format
 */
export type GlyphFormat = "la8" | "rgba8";

/** In pixels. The bearing leads from the pen to the picture's top left corner, with y upwards. */
export interface GlyphMetrics {
  readonly width: number;
  readonly height: number;
  readonly advance: number;
  readonly bearingX: number;
  readonly bearingY: number;
}

export const NO_METRICS: GlyphMetrics = { width: 0, height: 0, advance: 0, bearingX: 0, bearingY: 0 };

/** The picture and measurements of one character. */
export class GlyphData extends Data {
  static override readonly typeName: string = "GlyphData";

  /** @internal */
  constructor(
    private readonly code: number,
    /** @internal */
    readonly metrics: GlyphMetrics,
    private readonly format: GlyphFormat,
    bytes: Uint8Array = new Uint8Array(metrics.width * metrics.height * (format === "la8" ? 2 : 4)),
  ) {
    super(bytes);
  }

  /** A copy with pixels of its own. */
  clone(): GlyphData {
    return new GlyphData(this.code, this.metrics, this.format, this.bytes.slice());
  }

  /** The picture's width in pixels. */
  getWidth(): Integer {
    return this.metrics.width;
  }

  /** The picture's height in pixels. */
  getHeight(): Integer {
    return this.metrics.height;
  }

  /** The picture's size in pixels. */
  getDimensions(): [width: Integer, height: Integer] {
    return [this.metrics.width, this.metrics.height];
  }

  /** The character's code point. */
  getGlyph(): Integer {
    return this.code;
  }

  /** The character as a string. */
  getGlyphString(): string {
    if (!isScalar(this.code)) throw new LoveError("UTF-8 decoding error: Invalid code point");
    return String.fromCodePoint(this.code);
  }

  /** How many pixels the pen moves on after this character. */
  getAdvance(): Integer {
    return this.metrics.advance;
  }

  /** Pixels from the pen to the picture's top left corner, to the right and upwards. */
  getBearing(): [x: Integer, y: Integer] {
    return [this.metrics.bearingX, this.metrics.bearingY];
  }

  /** The box as LÖVE works it out, in pixels: y is the depth below the baseline, and y + height the rise above it. */
  getBoundingBox(): [x: Integer, y: Integer, width: Integer, height: Integer] {
    const { width, height, bearingX, bearingY } = this.metrics;
    return [bearingX, height - bearingY, width, 2 * bearingY - height];
  }

  /** How the pixels are stored. */
  getFormat(): GlyphFormat {
    return this.format;
  }
}

/** A white glyph, whose alpha at each pixel is what `coverage` says. */
export function whiteGlyph(code: number, metrics: GlyphMetrics, coverage: (x: number, y: number) => number): GlyphData {
  const glyph = new GlyphData(code, metrics, "la8");
  const bytes = glyph.bytes.fill(255);
  for (let y = 0, at = 1; y < metrics.height; y++) {
    for (let x = 0; x < metrics.width; x++, at += 2) bytes[at] = coverage(x, y);
  }
  return glyph;
}
