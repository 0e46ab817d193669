import { LoveError } from "../../core/error.js";
import { LoveObject } from "../../core/object.js";
import type { Integer } from "../../core/types.js";
import { codeAt, firstCode, hasEvery } from "../../font/code-points.js";
import type { Rasterizer } from "../../font/rasterizer.js";
import { counters, state } from "../state.js";
import type { FilterMode } from "../types.js";
import type { Filter } from "./atlas.js";
import { characters, type ColoredText, NEWLINE, NO_TINT, RETURN } from "./characters.js";
import { GlyphSet, toUnits } from "./glyph-set.js";
import { line } from "./wrap.js";

/** A typeface at one size. Its measurements are in units. */
export class Font extends LoveObject {
  static override readonly typeName: string = "Font";

  /** @internal */
  readonly glyphs: GlyphSet;
  /** @internal From the top of a line to where the pen stands. */
  readonly baselineOffset: number;
  /** @internal From one line to the next. */
  lineStep: number;
  private lineHeight = 1;

  /** @internal */
  constructor(
    private readonly rasterizer: Rasterizer,
    filter: Filter = [state.minFilter, state.magFilter, state.anisotropy],
  ) {
    super();
    this.glyphs = new GlyphSet(rasterizer, filter);
    this.baselineOffset = rasterizer.isOutline ? this.getBaseline() : 0;
    this.lineStep = this.getHeight();
    counters.fonts++;
  }

  /** The height of one line. */
  getHeight(): number {
    return toUnits(this.rasterizer.metrics.height, this.rasterizer);
  }

  /** The width of the widest line of `text`. */
  getWidth(text: string): Integer {
    const { glyphs } = this;
    let previous = glyphs.lineStart;
    let widest = 0;
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      const code = codeAt(text, at);
      if (code > 0xffff) at++;
      if (code === NEWLINE) {
        widest = Math.max(widest, width);
        width = 0;
        previous = glyphs.lineStart;
      } else if (code !== RETURN) {
        const glyph = glyphs.get(code);
        width += glyph.advance + glyphs.kerning(previous, glyph);
        previous = glyph;
      }
    }
    return Math.max(widest, width);
  }

  /** The lines that `printf` makes of `text` within a width of `limit`, and the width of the widest. */
  getWrap(text: string | ColoredText, limit: number): [width: Integer, lines: string[]] {
    const lines: string[] = [];
    let widest = 0;
    characters.read(text, NO_TINT);
    for (line.restart(); line.next(this.glyphs, Math.fround(limit));) {
      let content = "";
      for (let i = line.start; i < line.end; i++) content += String.fromCodePoint(characters.codes[i]);
      lines.push(content);
      widest = Math.max(widest, line.width);
    }
    return [widest, lines];
  }

  /** Sets the distance between lines, as a multiple of the font's height. */
  setLineHeight(height: number): void {
    this.lineHeight = Math.fround(height);
    this.lineStep = Math.fround(this.getHeight() * this.lineHeight);
  }

  /** The distance between lines, as a multiple of the font's height. */
  getLineHeight(): number {
    return this.lineHeight;
  }

  /** Sets how glyphs are read when drawn smaller and larger. */
  setFilter(min: FilterMode, mag: FilterMode = min, anisotropy: number = 1): void {
    if (min === "none" || mag === "none") throw new LoveError("Invalid texture filter.");
    this.glyphs.atlas.setFilter([min, mag, Math.fround(anisotropy)]);
  }

  /** How glyphs are read when drawn smaller and larger. */
  getFilter(): [min: FilterMode, mag: FilterMode, anisotropy: number] {
    return [...this.glyphs.atlas.filter];
  }

  /** How far the font rises above the baseline. */
  getAscent(): number {
    return toUnits(this.rasterizer.metrics.ascent, this.rasterizer);
  }

  /** How far the font reaches below the baseline, as a negative number. */
  getDescent(): number {
    return toUnits(this.rasterizer.metrics.descent, this.rasterizer);
  }

  /** The distance from the top of a line to its baseline. */
  getBaseline(): number {
    return this.getAscent() || (this.rasterizer.isOutline ? Math.round(this.getHeight() / 1.25) : 0);
  }

  /** Whether the font or its fallbacks have every one of these characters and code points. */
  hasGlyphs(glyph: string | number, ...more: (string | number)[]): boolean {
    return hasEvery([glyph, ...more], (code) => this.glyphs.has(code));
  }

  /** What is added between two characters or code points; usually 0 or less. */
  getKerning(left: string | number, right: string | number): number {
    return this.glyphs.kerningOfCodes(firstCode(left), firstCode(right));
  }

  /** Sets the fonts that supply, in order, what this one lacks. Characters that it has already used do not change. */
  setFallbacks(...fonts: Font[]): void {
    const rasterizers = fonts.map((font) => font.rasterizer);
    if (rasterizers.some(({ isOutline }) => isOutline !== this.rasterizer.isOutline)) {
      throw new LoveError("Font fallbacks must be of the same font type.");
    }
    this.glyphs.fallbacks = rasterizers;
  }

  /** Pixels of the glyphs to a unit. */
  getDPIScale(): number {
    return this.rasterizer.dpiScale;
  }

  protected override dispose(): void {
    this.glyphs.atlas.free();
    counters.fonts--;
  }
}
