import type { FontMetrics } from "./rasterizer.js";

/** What scripts/fonts/bake.ts writes. */
export interface BakedFont {
  readonly metrics: FontMetrics;
  /** The first is U+0000, whose glyph stands for every missing character. */
  readonly characters: string;
  /** Deflated, in base64. For each glyph: width, height, advance and bearings, as signed bytes, then its pixels. */
  readonly glyphs: string;
  /** For each pair that is kerned: its two characters, then the character whose code is `KERNING_BIAS` plus the amount. */
  readonly kernings: string;
}

export const KERNING_BIAS = 79;
