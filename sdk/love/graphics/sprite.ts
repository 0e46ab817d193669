// The vertices of one textured quad, for the batch and for SpriteBatch.
import { batch, batchExtras, reserveQuads, transformVertices } from "./batcher.js";
import { VERTEX_WORDS } from "./gpu/attributes.js";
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

function batchDeepSprite(first: number, quad: Quad, local: Matrix): void {
  writeSprite(batch.floats, batch.words, first * VERTEX_WORDS, VERTEX_WORDS, quad, identity, state.packedColor);
  multiply(combined, transform, local);
  transformVertices(first, 4, combined, isFlat(combined));
}

/** Adds `quad` of `texture` to the batch, in the current colour and transform. */
export function batchSprite(texture: Texture | undefined, quad: Quad, local: Matrix): void {
  const first = reserveQuads(texture, 1);
  if (local !== placement || !view.isFlat) return batchDeepSprite(first, quad, local);
  const m = combined;
  const t = transform;
  m[0] = t[0] * local[0] + t[4] * local[1];
  m[1] = t[1] * local[0] + t[5] * local[1];
  m[4] = t[0] * local[4] + t[4] * local[5];
  m[5] = t[1] * local[4] + t[5] * local[5];
  m[12] = t[0] * local[12] + t[4] * local[13] + t[12];
  m[13] = t[1] * local[12] + t[5] * local[13] + t[13];
  writeSprite(batch.floats, batch.words, first * VERTEX_WORDS, VERTEX_WORDS, quad, m, state.packedColor);
}

/** Adds `quad` of one layer of an array texture to the batch. */
export function batchLayer(texture: Texture, layer: number, quad: Quad, local: Matrix): void {
  batchSprite(texture, quad, local);
  const extras = batchExtras();
  for (let vertex = batch.vertexCount - 4; vertex < batch.vertexCount; vertex++) extras[vertex * 2 + 1] = layer;
}
