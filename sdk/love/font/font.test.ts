import fs from "node:fs";
import fc from "fast-check";
import { unpackEmbedded } from "../core/embedded.js";
import { LoveError } from "../core/error.js";
import { runCleanups } from "../core/lifecycle.js";
import { FileData } from "../filesystem/file-data.js";
import { bakedRasterizer } from "./baked-rasterizer.js";
import packedDefaultFont from "./generated/default-outlines.js";
import { newRasterizer } from "./index.js";

const dejaVu = (name) => new Uint8Array(fs.readFileSync(require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`)));
const open = (bytes, size) => newRasterizer(new FileData(bytes, "font.ttf"), size);

function pictures(rasterizer, text) {
  return [...text]
    .map((character) => rasterizer.getGlyphData(character))
    .map(({ metrics, bytes }) => [metrics, bytes.join()]);
}

afterEach(runCleanups);

test.each([
  [1, "Ag é€ﬁ\0☃"],
  [2, "Ag ~\0☃"],
])("the default font, as drawn ahead of time for a DPI scale of %d, is what FreeType draws", (scale, text) => {
  const [baked, drawn] = [bakedRasterizer(scale), newRasterizer(12, "normal", scale)];
  expect(pictures(baked, text)).toEqual(pictures(drawn, text));
  expect(baked.metrics).toEqual(drawn.metrics);
  expect([baked.kerning(84, 111), baked.kerning(97, 98)]).toEqual([drawn.kerning(84, 111), 0]);
  expect(baked.kerning(84, 111)).toBeLessThan(0);
});

test("a dense screen still has the default font's other characters", () => {
  expect(bakedRasterizer(2).getGlyphData("é").getAdvance()).toBe(2 * bakedRasterizer(1).getGlyphData("é").getAdvance());
});

test("cutting the default font down changes none of its glyphs", () => {
  expect(pictures(newRasterizer(17), "AÅé½ﬂ")).toEqual(pictures(open(dejaVu("DejaVuSans"), 17), "AÅé½ﬂ"));
});

test("sizes of one file do not disturb each other", () => {
  const small = newRasterizer(10);
  const before = pictures(small, "Rg");
  expect(pictures(newRasterizer(40), "Rg")).not.toEqual(before);
  expect(pictures(small, "Rg")).toEqual(before);
});

test("a font of 40 MB loads, and those loaded before it go on working", () => {
  const first = newRasterizer(15);
  const before = pictures(first, "x");
  const large = new Uint8Array(40_000_000);
  large.set(dejaVu("DejaVuSerif"));
  expect(pictures(open(large, 15), "x")).toEqual(pictures(open(dejaVu("DejaVuSerif"), 15), "x"));
  expect(pictures(first, "x")).toEqual(before);
});

test("a damaged font gives glyphs or a LoveError, and harms no other", () => {
  const original = unpackEmbedded(packedDefaultFont);
  const healthy = newRasterizer(13);
  const before = pictures(healthy, "Aé");
  const edit = fc.tuple(fc.oneof(fc.nat(200), fc.nat(original.length - 1)), fc.nat(255));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 12, size: "max" }), (edits) => {
      const bytes = original.slice();
      for (const [at, value] of edits) bytes[at] = value;
      try {
        return pictures(open(bytes, 13), "Aé").length === 2;
      } catch (error) {
        if (!(error instanceof LoveError)) throw error;
      }
    }),
    { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
  );
  expect(pictures(healthy, "Aé")).toEqual(before);
});
