import fc from "fast-check";
import { runCleanups } from "../../core/lifecycle.js";
import { NO_TINT } from "./characters.js";
import { getFont } from "./current-font.js";
import { cachedLayout, cachedQuads } from "./layout-cache.js";
import { layOut, QUAD_WORDS, Quads } from "./layout.js";
import { newFont } from "./new-font.js";

function fresh(font, text, limit, align) {
  const quads = new Quads();
  layOut(quads, font, text, NO_TINT, limit, align);
  return quads.words.slice(0, quads.count * QUAD_WORDS);
}

function cached(font, text, limit, align) {
  const { start, end } = cachedLayout(font, text, limit, align);
  return cachedQuads.words.slice(start * QUAD_WORDS, end * QUAD_WORDS);
}

afterEach(runCleanups);

test("a repeated string is laid out once", () => {
  expect(cachedLayout(getFont(), "Score", 0, undefined)).toBe(cachedLayout(getFont(), "Score", 0, undefined));
});

test("the cache never gives a stale layout", () => {
  const fonts = [newFont(30), newFont(31)];
  const text = fc.oneof(fc.constantFrom("two words\nand more", "AVA"), fc.string({ unit: "grapheme-ascii" }));
  const call = fc.tuple(
    fc.nat(1),
    text,
    fc.constantFrom(60, 200),
    fc.constantFrom(undefined, "right"),
    fc.constantFrom(1, 2),
  );
  fc.assert(
    fc.property(call, ([which, content, limit, align, lineHeight]) => {
      fonts[which].setLineHeight(lineHeight);
      expect(cached(fonts[which], content, limit, align)).toEqual(fresh(fonts[which], content, limit, align));
    }),
    { seed: 2, numRuns: 300 },
  );
  expect(fonts[0].glyphs.atlas.version).toBeGreaterThan(0);
});

test("text that never repeats does not grow the cache for ever", () => {
  for (let frame = 0; frame < 100000; frame++) cachedLayout(getFont(), `Frame ${frame}`, 0, undefined);
  expect(cachedQuads.count).toBeLessThanOrEqual(32768);
});

test("among passing strings, a steady one is right each time, and comes to be kept", () => {
  for (let frame = 0; frame < 300; frame++) cachedLayout(getFont(), `Frame ${frame}`, 0, undefined);
  for (let frame = 0; frame < 20; frame++) expect(cached(getFont(), "Score", 0)).toEqual(fresh(getFont(), "Score", 0));
  expect(cachedLayout(getFont(), "Score", 0, undefined)).toBe(cachedLayout(getFont(), "Score", 0, undefined));
});

test("glyphs that overflow the largest texture go on to another", () => {
  const quads = new Quads();
  layOut(quads, newFont(2200), "WM@%Q", NO_TINT, 0);
  expect(quads.count).toBe(5);
  expect(quads.runEnd(0, 5)).toBeLessThan(5);
});
