import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import type { FileSource } from "../filesystem/source.js";
import { ImageData } from "../image/image-data.js";
import { newImageData } from "../image/load.js";
import { codesOf } from "./code-points.js";
import { GlyphData, type GlyphMetrics, NO_METRICS } from "./glyph-data.js";
import { Rasterizer } from "./rasterizer.js";

export function toImageData(source: ImageData | FileSource): ImageData {
  return source instanceof ImageData ? source : newImageData(source);
}

/** A glyph whose picture lies at (x, y) in `image`. */
export function cutGlyph(code: number, metrics: GlyphMetrics, image: ImageData, x: number, y: number): GlyphData {
  const picture = new ImageData(metrics.width, metrics.height);
  picture.paste(image, 0, 0, x, y);
  return new GlyphData(code, metrics, "rgba8", picture.bytes);
}

/** A row of glyphs, set apart by columns in the colour of the top left pixel. */
class ImageRasterizer extends Rasterizer {
  private readonly spacer: number;
  private readonly columns = new Map<number, { x: number; width: number }>();

  constructor(
    private readonly image: ImageData,
    private readonly codes: readonly number[],
    private readonly extraSpacing: number,
    dpiScale: number,
  ) {
    super(false, { height: image.height, advance: 0, ascent: 0, descent: 0 }, dpiScale);
    const colorAt = (x: number): number => image.view.getInt32(x * 4, true);
    this.spacer = colorAt(0);
    let end = 0;
    for (const code of codes) {
      while (end < image.width && colorAt(end) === this.spacer) end++;
      const x = end;
      while (end < image.width && colorAt(end) !== this.spacer) end++;
      if (end > x) this.columns.set(code, { x, width: end - x });
    }
  }

  hasGlyph(code: number): boolean {
    return this.columns.has(code);
  }

  rasterize(code: number): GlyphData {
    const { x = 0, width = 0 } = this.columns.get(code) ?? {};
    const advance = width > 0 ? width + this.extraSpacing : 0;
    const glyph = cutGlyph(code, { ...NO_METRICS, width, height: this.image.height, advance }, this.image, x, 0);
    const pixels = new Int32Array(glyph.bytes.buffer);
    for (let i = 0; i < pixels.length; i++) if (pixels[i] === this.spacer) pixels[i] = 0;
    return glyph;
  }

  kerning(): number {
    return 0;
  }

  getGlyphCount(): Integer {
    return this.codes.length;
  }
}

/**
 * Reads a font from a picture of the characters of `glyphs` in a row, set apart by columns in the colour of the top left
 * pixel. `extraSpacing` is in pixels.
 */
export function newImageRasterizer(
  source: ImageData | FileSource,
  glyphs: string,
  extraSpacing: Integer = 0,
  dpiScale: number = 1,
): Rasterizer {
  const image = toImageData(source);
  const codes = codesOf(glyphs);
  if (image.format !== "rgba8") throw new LoveError("Only 32-bit RGBA images are supported in Image Fonts!");
  return new ImageRasterizer(image, codes, extraSpacing, Math.fround(dpiScale));
}
