// The default font at its default size, drawn when the package is built, so that `print` does not need FreeType.
import { inflateSync } from "fflate";
import { fromBase64 } from "../core/embedded.js";
import type { Integer } from "../core/types.js";
import { type BakedFont, KERNING_BIAS } from "./baked-font.js";
import { dense, plain, tiny } from "./generated/default-glyphs.js";
import { type GlyphData, type GlyphMetrics, whiteGlyph } from "./glyph-data.js";
import { Rasterizer } from "./rasterizer.js";

class BakedRasterizer extends Rasterizer {
  private readonly bytes: Int8Array;
  private readonly glyphs = new Map<number, { metrics: GlyphMetrics; start: number }>();
  private readonly kernings = new Map<number, number>();

  constructor(
    font: BakedFont,
    dpiScale: number,
    /** The same font at half the size, for the characters that this one lacks. */
    private readonly smaller?: BakedRasterizer,
  ) {
    super(true, font.metrics, dpiScale);
    this.bytes = new Int8Array(inflateSync(fromBase64(font.glyphs)));
    for (let i = 0, at = 0; i < font.characters.length; i++) {
      const [width, height, advance, bearingX, bearingY] = this.bytes.subarray(at, (at += 5));
      this.glyphs.set(font.characters.charCodeAt(i), {
        metrics: { width, height, advance, bearingX, bearingY },
        start: at,
      });
      at += width * height;
    }
    const { kernings } = font;
    for (let at = 0; at < kernings.length; at += 3) {
      this.kernings.set(
        kernings.charCodeAt(at) * 0x110000 + kernings.charCodeAt(at + 1),
        kernings.charCodeAt(at + 2) - KERNING_BIAS,
      );
    }
  }

  hasGlyph(code: number): boolean {
    return code !== 0 && (this.smaller ?? this).glyphs.has(code);
  }

  rasterize(code: number): GlyphData {
    if (this.smaller?.hasGlyph(code) && !this.glyphs.has(code)) return this.smaller.doubled(code);
    const { metrics, start } = this.glyphs.get(code) ?? this.glyphs.get(0)!;
    return whiteGlyph(code, metrics, (x, y) => this.bytes[start + y * metrics.width + x]);
  }

  kerning(left: number, right: number): number {
    return this.kernings.get(left * 0x110000 + right) ?? 0;
  }

  getGlyphCount(): Integer {
    return (this.smaller ?? this).glyphs.size;
  }

  private doubled(code: number): GlyphData {
    const { metrics, start } = this.glyphs.get(code)!;
    const { width, height, advance, bearingX, bearingY } = metrics;
    const twice = {
      width: width * 2,
      height: height * 2,
      advance: advance * 2,
      bearingX: bearingX * 2,
      bearingY: bearingY * 2,
    };
    return whiteGlyph(code, twice, (x, y) => this.bytes[start + (y >> 1) * width + (x >> 1)]);
  }
}

/** The font of LÖVE's warnings: size 9, lightly hinted, in ASCII. */
export function tinyRasterizer(): Rasterizer {
  return new BakedRasterizer(tiny, 1);
}

/** The default font at size 12. Every dense screen gets the one that was drawn for a DPI scale of 2. */
export function bakedRasterizer(dpiScale: number): Rasterizer {
  const rasterizer = new BakedRasterizer(plain, 1);
  return dpiScale > 1 ? new BakedRasterizer(dense, 2, rasterizer) : rasterizer;
}
