// Textured quads on their way into the batch, or into a SpriteBatch.
import { batch, batchExtras, reserveQuads, transformVertices } from "./batcher.js";
import { VERTEX_WORDS } from "./gpu/attributes.js";
import { MAX_QUADS } from "./gpu/primitives.js";
import { isFlat, type Matrix, multiply, newMatrix, placement } from "./matrix.js";
import type { Quad } from "./quad.js";
import { state, transform, view } from "./state.js";
import type { Texture } from "./texture.js";

const identity = /* @__PURE__ */ newMatrix();
const combined = /* @__PURE__ */ newMatrix();

/** Writes the four vertices of `quad`, placed by `m`, from word `at` on. Each takes `stride` words, the colour last. */
export function writeSprite(
  floats: Float32Array,
  words: Int32Array,
  at: number,
  stride: number,
  quad: Quad,
  m: Matrix,
  color: number,
): void {
  const { width, height, left, top, right, bottom } = quad;
  const x = m[12];
  const y = m[13];
  const acrossX = m[0] * width;
  const acrossY = m[1] * width;
  const downX = m[4] * height;
  const downY = m[5] * height;
  const second = at + stride;
  const third = second + stride;
  const fourth = third + stride;
  floats[at] = x;
  floats[at + 1] = y;
  floats[at + 2] = left;
  floats[at + 3] = top;
  words[second - 1] = color;
  floats[second] = x + downX;
  floats[second + 1] = y + downY;
  floats[second + 2] = left;
  floats[second + 3] = bottom;
  words[third - 1] = color;
  floats[third] = x + acrossX;
  floats[third + 1] = y + acrossY;
  floats[third + 2] = right;
  floats[third + 3] = top;
  words[fourth - 1] = color;
  floats[fourth] = x + acrossX + downX;
  floats[fourth + 1] = y + acrossY + downY;
  floats[fourth + 2] = right;
  floats[fourth + 3] = bottom;
  words[fourth + stride - 1] = color;
}

/** Sets `combined` to `local` within the current transform, and tells whether that is flat. */
function combine(local: Matrix): boolean {
  const m = combined;
  const t = transform;
  if (local !== placement || !view.isFlat) return isFlat(multiply(m, t, local));
  m[0] = t[0] * local[0] + t[4] * local[1];
  m[1] = t[1] * local[0] + t[5] * local[1];
  m[4] = t[0] * local[4] + t[4] * local[5];
  m[5] = t[1] * local[4] + t[5] * local[5];
  m[12] = t[0] * local[12] + t[4] * local[13] + t[12];
  m[13] = t[1] * local[12] + t[5] * local[13] + t[13];
  return true;
}

/** Adds `quad` of `texture` to the batch, in the current colour and transform. */
export function batchSprite(texture: Texture | undefined, quad: Quad, local: Matrix): void {
  const first = reserveQuads(texture, 1);
  const flat = combine(local);
  writeSprite(
    batch.floats,
    batch.words,
    first * VERTEX_WORDS,
    VERTEX_WORDS,
    quad,
    flat ? combined : identity,
    state.packedColor,
  );
  if (!flat) transformVertices(first, 4, combined, false);
}

/** Adds `quad` of one layer of an array texture to the batch. */
export function batchLayer(texture: Texture, layer: number, quad: Quad, local: Matrix): void {
  batchSprite(texture, quad, local);
  const extras = batchExtras();
  for (let vertex = batch.vertexCount - 4; vertex < batch.vertexCount; vertex++) extras[vertex * 2 + 1] = layer;
}

/**
 * Adds quads to the batch, placed by `local` within the current transform. `words` holds four vertices for each, in
 * `FLAT_LAYOUT`: top left, bottom left, top right, bottom right. They keep their colours, unless `color` replaces them.
 */
export function batchQuads(
  texture: Texture | undefined,
  words: Int32Array,
  firstQuad: number,
  quadCount: number,
  local: Matrix,
  color?: number,
): void {
  const flat = combine(local);
  for (let done = 0; done < quadCount; done += MAX_QUADS) {
    const count = Math.min(quadCount - done, MAX_QUADS);
    const first = reserveQuads(texture, count);
    const out = batch.words;
    let from = (firstQuad + done) * 4 * VERTEX_WORDS;
    for (let to = first * VERTEX_WORDS, end = to + count * 4 * VERTEX_WORDS; to < end; to += VERTEX_WORDS) {
      out[to] = words[from];
      out[to + 1] = words[from + 1];
      out[to + 2] = words[from + 2];
      out[to + 3] = words[from + 3];
      out[to + 4] = color ?? words[from + 4];
      from += VERTEX_WORDS;
    }
    transformVertices(first, count * 4, combined, flat);
  }
}
