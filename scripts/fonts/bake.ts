import { deflateSync } from "fflate";
import { type BakedFont, KERNING_BIAS } from "../../sdk/love/font/baked-font.js";
import type { Face } from "../../sdk/love/font/freetype/face.js";

/** Draws some characters of a face, at a size in pixels. */
export function bake(face: Face, size: number, codes: readonly number[], loadFlags: number = 0): BakedFont {
  const withMissing = [0, ...codes];
  const glyphs = withMissing.flatMap((code) => {
    const { metrics, bytes } = face.render(size, code, loadFlags);
    const { width, height, advance, bearingX, bearingY } = metrics;
    return [width, height, advance, bearingX, bearingY, ...bytes.filter((_, i) => i % 2 === 1)];
  });
  let kernings = "";
  for (const left of codes) {
    for (const right of codes) {
      const amount = face.kerning(size, left, right);
      if (amount !== 0) kernings += String.fromCharCode(left, right, KERNING_BIAS + amount);
    }
  }
  return {
    metrics: face.metrics(size),
    characters: String.fromCharCode(...withMissing),
    glyphs: Buffer.from(deflateSync(Uint8Array.from(glyphs), { level: 9 })).toString("base64"),
    kernings,
  };
}
