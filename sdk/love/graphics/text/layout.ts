import { invalidEnum } from "../../core/error.js";
import { characters, type ColoredText, enlarged, NEWLINE, SPACE, type Tint } from "./characters.js";
import type { Font } from "./font.js";
import { line } from "./wrap.js";

/**
 * Where wrapped lines stand within their width.
 * @luaEnum align mode
 */
export type AlignMode = "left" | "center" | "right" | "justify";

const ALIGN_MODES: readonly AlignMode[] = ["left", "center", "right", "justify"];

/** Four vertices, each a position, texture coordinates and a colour. */
export const QUAD_WORDS = 20;

/** A growing list of glyphs' quads, in the batcher's layout. */
export class Quads {
  words: Int32Array = new Int32Array(0);
  floats: Float32Array = new Float32Array(0);
  /** The atlas page of each. */
  pages: Int32Array = new Int32Array(0);
  count = 0;
  /** The size of the text that was added last, in units. */
  width = 0;
  height = 0;

  reserve(more: number): void {
    if (this.count + more <= this.pages.length) return;
    this.pages = enlarged(this.pages, this.count + more);
    this.words = enlarged(this.words, this.pages.length * QUAD_WORDS);
    this.floats = new Float32Array(this.words.buffer);
  }

  /** The end of the run of quads from `start` that share a page, at most `end`. */
  runEnd(start: number, end: number): number {
    let at = start + 1;
    while (at < end && this.pages[at] === this.pages[start]) at++;
    return at;
  }
}

/** Adds a range of `characters` with the pen at (x, y), and returns where the pen ends. */
function addLine(quads: Quads, font: Font, start: number, end: number, x: number, y: number, stretch: number): number {
  const { codes, colors } = characters;
  const { floats, words, pages } = quads;
  const { glyphs } = font;
  const baseline = y + font.baselineOffset;
  let previous = glyphs.lineStart;
  for (let i = start; i < end; i++) {
    const glyph = glyphs.get(codes[i]);
    x += glyphs.kerning(previous, glyph);
    if (glyph.page >= 0) {
      const at = quads.count * QUAD_WORDS;
      pages[quads.count++] = glyph.page;
      floats[at] = floats[at + 5] = x + glyph.left;
      floats[at + 10] = floats[at + 15] = x + glyph.right;
      floats[at + 1] = floats[at + 11] = baseline + glyph.top;
      floats[at + 6] = floats[at + 16] = baseline + glyph.bottom;
      floats[at + 2] = floats[at + 7] = glyph.textureLeft;
      floats[at + 12] = floats[at + 17] = glyph.textureRight;
      floats[at + 3] = floats[at + 13] = glyph.textureTop;
      floats[at + 8] = floats[at + 18] = glyph.textureBottom;
      words[at + 4] = words[at + 9] = words[at + 14] = words[at + 19] = colors[i];
    }
    x += glyph.advance;
    if (stretch !== 0 && codes[i] === SPACE) x = Math.floor(Math.fround(x + stretch));
    previous = glyph;
  }
  return x;
}

function addPlain(quads: Quads, font: Font): void {
  const { codes, count } = characters;
  const step = Math.floor(font.lineStep + 0.5);
  quads.width = 0;
  for (let start = 0, y = 0; start <= count; y += step) {
    let end = start;
    while (end < count && codes[end] !== NEWLINE) end++;
    const width = addLine(quads, font, start, end, 0, y, 0);
    quads.width = Math.max(quads.width, width);
    quads.height = width > 0 ? y + step : y;
    start = end + 1;
  }
}

function stretchPerSpace(spare: number): number {
  let spaces = 0;
  for (let i = line.start; i < line.end; i++) if (characters.codes[i] === SPACE) spaces++;
  return spare > 0 && spaces > 0 ? Math.fround(spare / spaces) : 0;
}

function addWrapped(quads: Quads, font: Font, limit: number, align: AlignMode): void {
  let y = 0;
  quads.width = 0;
  for (line.restart(); line.next(font.glyphs, limit); y = Math.fround(y + font.lineStep)) {
    const spare = Math.fround(limit - line.width);
    const x = Math.floor(align === "right" ? spare : align === "center" ? spare / 2 : 0);
    addLine(quads, font, line.start, line.end, x, Math.floor(y), align === "justify" ? stretchPerSpace(spare) : 0);
    quads.width = Math.max(quads.width, line.width);
  }
  quads.height = Math.trunc(y);
}

/** Adds the quads of a text. With `align`, it wraps at `limit`. This may move the glyphs of quads added earlier. */
export function layOut(
  quads: Quads,
  font: Font,
  text: string | ColoredText,
  tint: Tint,
  limit: number,
  align?: AlignMode,
): void {
  if (align && !ALIGN_MODES.includes(align)) throw invalidEnum("align mode", align, ALIGN_MODES);
  const { atlas } = font.glyphs;
  const first = quads.count;
  characters.read(text, tint);
  quads.reserve(characters.count);
  for (let version = -1; version !== atlas.version;) {
    version = atlas.version;
    quads.count = first;
    if (align) addWrapped(quads, font, Math.max(Math.fround(limit), 0), align);
    else addPlain(quads, font);
  }
}
