import { GlyphData, NO_METRICS } from "../../font/glyph-data.js";
import type { Rasterizer } from "../../font/rasterizer.js";
import { Atlas, type Filter, Glyph } from "./atlas.js";

const TAB = 9;
const SPACE = 32;
const SPACES_PER_TAB = 4;

/** Pixels of a rasterizer as whole units. */
export function toUnits(pixels: number, { dpiScale }: Rasterizer): number {
  return Math.floor(Math.fround(pixels / dpiScale) + 0.5);
}

/** The glyphs of a font and its fallbacks, each drawn when first asked for. */
export class GlyphSet {
  readonly atlas: Atlas;
  /** Stands before the first glyph of a line. */
  readonly lineStart: Glyph;
  fallbacks: readonly Rasterizer[] = [];
  private readonly latin = new Array<Glyph | undefined>(256).fill(undefined);
  private readonly all = new Map<number, Glyph>();

  constructor(
    readonly rasterizer: Rasterizer,
    filter: Filter,
  ) {
    this.atlas = new Atlas(rasterizer.isOutline ? "la8" : "rgba8", rasterizer.metrics.height, filter);
    this.lineStart = new Glyph(0, 0, new GlyphData(0, NO_METRICS, "la8"), 1);
  }

  get(code: number): Glyph {
    return (code < 256 ? this.latin[code] : this.all.get(code)) ?? this.load(code);
  }

  has(code: number): boolean {
    return this.sourceOf(code) !== undefined;
  }

  kerning(left: Glyph, right: Glyph): number {
    return (right.kernings[left.id] ??= this.kerningOfCodes(left.code, right.code));
  }

  kerningOfCodes(left: number, right: number): number {
    const source = (this.fallbacks.length > 0 ? this.sourceOf(left, right) : undefined) ?? this.rasterizer;
    return toUnits(source.kerning(left, right), source);
  }

  private sourceOf(...codes: number[]): Rasterizer | undefined {
    return [this.rasterizer, ...this.fallbacks].find((source) => codes.every((code) => source.hasGlyph(code)));
  }

  private load(code: number): Glyph {
    const { rasterizer } = this;
    const isSpacedTab = code === TAB && !rasterizer.hasGlyph(TAB);
    const source = (isSpacedTab ? undefined : this.sourceOf(code)) ?? rasterizer;
    const data = isSpacedTab
      ? new GlyphData(TAB, { ...NO_METRICS, advance: rasterizer.rasterize(SPACE).getAdvance() * SPACES_PER_TAB }, "la8")
      : source.rasterize(code);
    const glyph = new Glyph(this.all.size + 1, code, data, source.dpiScale);
    this.atlas.add(glyph);
    this.all.set(code, glyph);
    if (code < 256) this.latin[code] = glyph;
    return glyph;
  }
}
