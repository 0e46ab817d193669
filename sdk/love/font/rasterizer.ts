import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import { firstCode, hasEvery } from "./code-points.js";
import type { GlyphData } from "./glyph-data.js";

/** In pixels. The descent is negative below the baseline. */
export interface FontMetrics {
  readonly height: number;
  readonly advance: number;
  readonly ascent: number;
  readonly descent: number;
}

/** Turns the characters of one font, at one size, into pixels. */
export abstract class Rasterizer extends LoveObject {
  static override readonly typeName: string = "Rasterizer";

  /** @internal */
  constructor(
    /** @internal Outline fonts are white, and stand on a baseline. The others are cut from pictures. */
    readonly isOutline: boolean,
    /** @internal */
    readonly metrics: FontMetrics,
    /** @internal */
    readonly dpiScale: number,
  ) {
    super();
  }

  /** @internal */
  abstract hasGlyph(code: number): boolean;

  /** @internal */
  abstract rasterize(code: number): GlyphData;

  /** @internal Pixels to add between two characters. */
  abstract kerning(left: number, right: number): number;

  /** How many glyphs the font has. */
  abstract getGlyphCount(): Integer;

  /** The font's height in pixels. */
  getHeight(): Integer {
    return this.metrics.height;
  }

  /** The widest step of the pen, in pixels. */
  getAdvance(): Integer {
    return this.metrics.advance;
  }

  /** How many pixels the font rises above the baseline. */
  getAscent(): Integer {
    return this.metrics.ascent;
  }

  /** How many pixels the font reaches below the baseline, as a negative number. */
  getDescent(): Integer {
    return this.metrics.descent;
  }

  /** A fitting distance between lines, in pixels. */
  getLineHeight(): Integer {
    return Math.trunc(this.metrics.height * (this.isOutline ? 1.25 : 1));
  }

  /** The picture of a code point, or of a string's first character. */
  getGlyphData(glyph: string | number): GlyphData {
    return this.rasterize(firstCode(glyph));
  }

  /** Whether the font has every one of these characters and code points. */
  hasGlyphs(glyph: string | number, ...more: (string | number)[]): boolean {
    return hasEvery([glyph, ...more], (code) => this.hasGlyph(code));
  }
}

/** The picture of a code point, or of a string's first character. */
export function newGlyphData(rasterizer: Rasterizer, glyph: string | number): GlyphData {
  return rasterizer.getGlyphData(glyph);
}
