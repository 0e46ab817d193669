// Gathers the vertices of consecutive drawing calls, already transformed and coloured, into one draw call. A run ends
// when the texture, the kind of primitive or a setting changes.
import { onStop } from "../core/lifecycle.js";
import { FLAT_LAYOUT, standardLayout, VERTEX_WORDS } from "./gpu/attributes.js";
import { GpuBuffer } from "./gpu/buffer.js";
import { getGpu, PerGpu } from "./gpu/context.js";
import { prepareDraw, programFor } from "./gpu/pipeline.js";
import { drawIndexed, drawQuads, drawVertices, MAX_QUADS, writeQuadIndices } from "./gpu/primitives.js";
import type { Program } from "./gpu/program.js";
import { arrayProgram } from "./gpu/standard-programs.js";
import type { Matrix } from "./matrix.js";
import { counters } from "./state.js";
import type { Texture } from "./texture.js";

export const MAX_VERTICES: number = /* @__PURE__ */ (() => MAX_QUADS * 4)();
const MAX_INDICES = /* @__PURE__ */ (() => MAX_VERTICES * 5)();
const WIDE_WORDS = 7;

class Batch {
  /** The vertices, in `FLAT_LAYOUT`, and the same memory for their colours. */
  readonly floats = new Float32Array(MAX_VERTICES * VERTEX_WORDS);
  readonly words = new Int32Array(this.floats.buffer);
  readonly indices = new Uint16Array(MAX_INDICES);
  vertexCount = 0;
  /** It stays 0 while the run is all quads, whose indices never change and are not sent. */
  indexCount = 0;
  texture: Texture | undefined = undefined;
  isPoints = false;
  program: Program | undefined = undefined;
  /** A depth and an array layer for each vertex. Few runs have either, so they are kept apart. */
  extras: Float32Array | undefined = undefined;
  hasExtras = false;
}

export const batch: Batch = /* @__PURE__ */ new Batch();

const streams = /* @__PURE__ */ new PerGpu(() => {
  onStop(endRun);
  return { vertices: new GpuBuffer("vertices"), indices: new GpuBuffer("indices") };
});

const WIDE_LAYOUT = /* @__PURE__ */ standardLayout(3, 3);
let wideWords: Int32Array | undefined;

function endRun(): void {
  if (batch.hasExtras) batch.extras!.fill(0, 0, batch.vertexCount * 2);
  batch.vertexCount = batch.indexCount = 0;
  batch.texture = batch.program = undefined;
  batch.hasExtras = false;
}

/** The vertices with their extras woven in. */
function widen(): Int32Array {
  const { words, vertexCount } = batch;
  const extras = new Int32Array(batch.extras!.buffer);
  const wide = (wideWords ??= new Int32Array(MAX_VERTICES * WIDE_WORDS));
  for (let i = 0, from = 0, to = 0; i < vertexCount; i++, from += VERTEX_WORDS, to += WIDE_WORDS) {
    wide[to] = words[from];
    wide[to + 1] = words[from + 1];
    wide[to + 2] = extras[i * 2];
    wide[to + 3] = words[from + 2];
    wide[to + 4] = words[from + 3];
    wide[to + 5] = extras[i * 2 + 1];
    wide[to + 6] = words[from + 4];
  }
  return wide;
}

/** Draws what has been gathered so far. Graphics does this by itself whenever it has to. */
export function flushBatch(): void {
  const { vertexCount, indexCount, hasExtras } = batch;
  if (vertexCount === 0) return;
  try {
    const { vertices, indices } = streams.get(getGpu());
    const attributes = prepareDraw(batch.program!, batch.texture, undefined);
    vertices.stream(hasExtras ? widen() : batch.words, vertexCount * (hasExtras ? WIDE_WORDS : VERTEX_WORDS));
    attributes.pointStandard(vertices, hasExtras ? WIDE_LAYOUT : FLAT_LAYOUT);
    attributes.commit();
    if (batch.isPoints) return drawVertices("points", 0, vertexCount);
    if (indexCount === 0) return drawQuads(vertexCount >> 2);
    indices.stream(batch.indices, indexCount);
    drawIndexed("triangles", indices, batch.indices, 0, indexCount);
  } finally {
    endRun();
  }
}

/**
 * Ends the run and starts another. With `standard` in place of the default program, as for a video's planes, the caller
 * flushes straight after adding its vertices.
 */
export function startRun(texture: Texture | undefined, isPoints = false, standard?: PerGpu<Program>): void {
  flushBatch();
  texture?.checkDrawable();
  streams.get(getGpu());
  batch.program = programFor(texture, texture?.isArray ? arrayProgram : standard);
  batch.texture = texture;
  batch.isPoints = isPoints;
}

function reserve(texture: Texture | undefined, isPoints: boolean, count: number): number {
  let first = batch.vertexCount;
  if (batch.texture !== texture || batch.isPoints !== isPoints || !batch.program || first + count > MAX_VERTICES) {
    startRun(texture, isPoints);
    first = 0;
  } else if (first > 0) {
    counters.drawCallsBatched++;
  }
  batch.vertexCount = first + count;
  return first;
}

/** Makes room for up to `MAX_QUADS` quads, and returns the number of the first vertex. */
export function reserveQuads(texture: Texture | undefined, count: number): number {
  const first = reserve(texture, false, count * 4);
  if (batch.indexCount > 0) {
    writeQuadIndices(batch.indices, batch.indexCount, first, count);
    batch.indexCount += count * 6;
  }
  return first;
}

/**
 * Makes room for untextured vertices, and returns the number of the first. The caller adds up to five indices for each
 * at `batch.indexCount`, and at least one triangle.
 */
export function reserveTriangles(count: number): number {
  const first = reserve(undefined, false, count);
  if (batch.indexCount === 0) {
    writeQuadIndices(batch.indices, 0, 0, first >> 2);
    batch.indexCount = (first >> 2) * 6;
  }
  return first;
}

export function reservePoints(count: number): number {
  return reserve(undefined, true, count);
}

export function batchExtras(): Float32Array {
  batch.hasExtras = true;
  return (batch.extras ??= new Float32Array(MAX_VERTICES * 2));
}

/** Carries vertices of the batch through a matrix, in place. */
export function transformVertices(first: number, count: number, m: Matrix, isFlatMatrix: boolean): void {
  const { floats } = batch;
  const start = first * VERTEX_WORDS;
  const end = start + count * VERTEX_WORDS;
  if (!isFlatMatrix) {
    const extras = batchExtras();
    for (let at = start, i = first * 2; at < end; at += VERTEX_WORDS, i += 2) {
      extras[i] = m[2] * floats[at] + m[6] * floats[at + 1] + m[14];
    }
  }
  const a = m[0];
  const b = m[1];
  const c = m[4];
  const d = m[5];
  const e = m[12];
  const f = m[13];
  for (let at = start; at < end; at += VERTEX_WORDS) {
    const x = floats[at];
    const y = floats[at + 1];
    floats[at] = a * x + c * y + e;
    floats[at + 1] = b * x + d * y + f;
  }
}
