import { VERTEX_WORDS } from "../gpu/attributes.js";
import { newMatrix } from "../matrix.js";
import type { QuadBuffer } from "../quad-buffer.js";
import type { Quad } from "../quad.js";
import { writeSprite } from "../sprite.js";
import type { Emitter } from "./emitter.js";
import * as Field from "./pool.js";

const placed = /* @__PURE__ */ newMatrix();

/** Fills `buffer` with a quad for each particle, in the order of drawing. `whole` serves if the emitter has no quads. */
export function writeParticles(
  { quads, offsetX, offsetY }: Emitter,
  pool: Field.Pool,
  whole: Quad,
  buffer: QuadBuffer,
): void {
  if (buffer.capacity < pool.count) buffer.setCapacity(Math.ceil(pool.count * 1.5));
  const { floats, words } = pool;
  let at = 0;
  for (let particle = pool.first; particle !== Field.NONE; particle = words[particle + Field.NEXT]) {
    const angle = floats[particle + Field.ANGLE];
    const size = floats[particle + Field.SIZE];
    const cos = angle === 0 ? size : Math.cos(angle) * size;
    const sin = angle === 0 ? 0 : Math.sin(angle) * size;
    placed[0] = placed[5] = cos;
    placed[1] = sin;
    placed[4] = -sin;
    placed[12] = floats[particle + Field.X] - offsetX * cos + offsetY * sin;
    placed[13] = floats[particle + Field.Y] - offsetX * sin - offsetY * cos;
    const quad = quads.length > 0 ? quads[Math.min(words[particle + Field.QUAD], quads.length - 1)] : whole;
    writeSprite(buffer.floats, buffer.words, at, VERTEX_WORDS, quad, placed, words[particle + Field.COLOR]);
    at += 4 * VERTEX_WORDS;
  }
  buffer.touchQuads(0, pool.count);
}
