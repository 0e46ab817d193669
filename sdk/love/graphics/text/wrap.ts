import { characters, NEWLINE, SPACE } from "./characters.js";
import type { GlyphSet } from "./glyph-set.js";

/** Finds the lines of `characters`, one for each call of `next`. */
class LineBreaker {
  /** The line that was found last: a range of the characters, and its width without the spaces at its end. */
  start = 0;
  end = 0;
  width = 0;
  private following = 0;

  restart(): void {
    this.following = 0;
  }

  /** Returns false when the text is used up. */
  next(glyphs: GlyphSet, limit: number): boolean {
    const { codes, count } = characters;
    const start = (this.start = this.following);
    if (start > count) return false;
    let previous = glyphs.lineStart;
    let width = 0;
    let inkWidth = 0;
    let wordStart = start;
    let widthBeforeWord = 0;
    let at = start;
    for (; at < count && codes[at] !== NEWLINE; at++) {
      const glyph = glyphs.get(codes[at]);
      const wider = width + glyph.advance + glyphs.kerning(previous, glyph);
      if (codes[at] === SPACE) {
        wordStart = at + 1;
        widthBeforeWord = inkWidth;
      } else if (wider <= limit) {
        inkWidth = wider;
      } else if (wordStart > start) {
        return this.found(wordStart, widthBeforeWord, wordStart);
      } else {
        // A word breaks where it must, and a character too wide for any line is dropped.
        return this.found(at, width, Math.max(at, start + 1));
      }
      width = wider;
      previous = glyph;
    }
    return this.found(at, inkWidth, at + 1);
  }

  private found(end: number, width: number, following: number): true {
    this.end = end;
    this.width = width;
    this.following = following;
    return true;
  }
}

export const line: LineBreaker = /* @__PURE__ */ new LineBreaker();
