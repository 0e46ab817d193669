// The corners of the shape that is being drawn, in local coordinates, and the filling of that shape.
import { batch, MAX_VERTICES, reserveTriangles, transformVertices } from "./batcher.js";
import { VERTEX_WORDS } from "./gpu/attributes.js";
import { state, transform, view } from "./state.js";

let coordinates = /* @__PURE__ */ new Float32Array(256);

/** Scratch space for the x and y of `count` corners. It is valid until the next call. */
export function pathOf(count: number): Float32Array {
  if (count * 2 > coordinates.length) coordinates = new Float32Array(count * 4);
  return coordinates;
}

/** Writes an untextured vertex of the batch, in local coordinates. */
export function writeVertex(vertex: number, x: number, y: number, color: number): void {
  const { floats } = batch;
  const at = vertex * VERTEX_WORDS;
  floats[at] = x;
  floats[at + 1] = y;
  floats[at + 2] = 0;
  floats[at + 3] = 0;
  batch.words[at + 4] = color;
}

/** Fills the triangles that fan out from the first of `count` corners. */
export function fillPath(path: Float32Array, count: number): void {
  const { indices } = batch;
  const color = state.packedColor;
  // A fan too long for one run goes in several, each with the hub and from the last corner of the one before.
  for (let from = 1; from < count - 1; from += MAX_VERTICES - 2) {
    const size = Math.min(count - from + 1, MAX_VERTICES);
    const hub = reserveTriangles(size);
    writeVertex(hub, path[0], path[1], color);
    for (let i = 1, at = from * 2; i < size; i++, at += 2) writeVertex(hub + i, path[at], path[at + 1], color);
    let at = batch.indexCount;
    for (let i = 2; i < size; i++, at += 3) {
      indices[at] = hub;
      indices[at + 1] = hub + i - 1;
      indices[at + 2] = hub + i;
    }
    batch.indexCount = at;
    transformVertices(hub, size, transform, view.isFlat);
  }
}
