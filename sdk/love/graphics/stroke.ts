// Lines as triangles. A smooth line has a fringe, a pixel wide, that fades from its colour to nothing.
import { batch, MAX_VERTICES, reserveTriangles, transformVertices } from "./batcher.js";
import { VERTEX_WORDS } from "./gpu/attributes.js";
import { writeVertex } from "./path.js";
import { isClosed, layRibs, RIB_SIZE, ribs } from "./ribs.js";
import { state, transform, view } from "./state.js";

/** How much of a pixel a smooth line gives up on each side, to make up for its fringe. */
const FRINGE_INSET = 0.3;
const RGB = 0xffffff;

// The vertices of a rib. A rough line has only the first two.
const LEFT = 0;
const RIGHT = 1;
const OUTER_LEFT = 2;
const OUTER_RIGHT = 3;

/** Adds the two triangles between the edge from `a` to `b` and the edge from `c` to `d`. */
function bridge(a: number, b: number, c: number, d: number): void {
  const { indices, indexCount: at } = batch;
  indices[at] = a;
  indices[at + 1] = indices[at + 3] = b;
  indices[at + 2] = indices[at + 5] = c;
  indices[at + 4] = d;
  batch.indexCount = at + 6;
}

/** Pushes the fringe of the end rib `end` out by `pixel`, away from its neighbour `inner`. */
function extendFringe(end: number, inner: number, pixel: number): void {
  const { floats } = batch;
  const left = (end + OUTER_LEFT) * VERTEX_WORDS;
  const right = (end + OUTER_RIGHT) * VERTEX_WORDS;
  const x = floats[left] - floats[(inner + OUTER_LEFT) * VERTEX_WORDS];
  const y = floats[left + 1] - floats[(inner + OUTER_LEFT) * VERTEX_WORDS + 1];
  const length = Math.sqrt(x * x + y * y);
  if (!(length > 0)) return;
  floats[left] += (x * pixel) / length;
  floats[left + 1] += (y * pixel) / length;
  floats[right] += (x * pixel) / length;
  floats[right + 1] += (y * pixel) / length;
}

/** Draws the ribbon over `count` ribs from `from` on. `pixel` is the width of the fringe, or 0 for none. */
function drawRibbon(from: number, count: number, pixel: number, closed: boolean): void {
  const { values } = ribs;
  const color = state.packedColor;
  const step = pixel > 0 ? 4 : 2;
  const first = reserveTriangles(count * step);
  const last = first + (count - 1) * step;
  for (let rib = first, at = from * RIB_SIZE; rib <= last; rib += step, at += RIB_SIZE) {
    for (let side = LEFT; side <= RIGHT; side++) {
      const offsetX = values[at + 2 + side * 2];
      const offsetY = values[at + 3 + side * 2];
      const x = values[at] + offsetX;
      const y = values[at + 1] + offsetY;
      writeVertex(rib + side, x, y, color);
      if (step === 2) continue;
      const reach = pixel / Math.sqrt(offsetX * offsetX + offsetY * offsetY);
      writeVertex(rib + side + OUTER_LEFT, x + offsetX * reach, y + offsetY * reach, color & RGB);
    }
  }
  for (let rib = first; rib < last; rib += step) bridge(rib + LEFT, rib + RIGHT, rib + step + LEFT, rib + step + RIGHT);
  if (step === 4) {
    // The fringe runs up the left side, across the end, down the right side and across the start.
    const hasStart = from === 0 && !closed;
    const hasEnd = from + count === ribs.count;
    if (hasStart) extendFringe(first, first + 4, pixel);
    if (hasEnd && !closed) extendFringe(last, last - 4, pixel);
    for (let rib = first; rib < last; rib += 4)
      bridge(rib + LEFT, rib + OUTER_LEFT, rib + 4 + LEFT, rib + 4 + OUTER_LEFT);
    if (hasEnd) bridge(last + LEFT, last + OUTER_LEFT, last + RIGHT, last + OUTER_RIGHT);
    for (let rib = last; rib > first; rib -= 4) {
      bridge(rib + RIGHT, rib + OUTER_RIGHT, rib - 4 + RIGHT, rib - 4 + OUTER_RIGHT);
    }
    if (hasStart) bridge(first + RIGHT, first + OUTER_RIGHT, first + LEFT, first + OUTER_LEFT);
  }
  transformVertices(first, count * step, transform, view.isFlat);
}

/** Draws the segment that starts at `path[at]` as a rectangle of its own. */
function drawSegment(path: Float32Array, at: number, halfWidth: number, pixel: number): void {
  const length = Math.sqrt((path[at + 2] - path[at]) ** 2 + (path[at + 3] - path[at + 1]) ** 2);
  if (!(length > 0)) return;
  const alongX = (path[at + 2] - path[at]) / length;
  const alongY = (path[at + 3] - path[at + 1]) / length;
  const color = state.packedColor;
  const count = pixel > 0 ? 8 : 4;
  const first = reserveTriangles(count);
  for (let corner = 0; corner < 4; corner++) {
    const across = corner & 1 ? -halfWidth : halfWidth;
    const x = path[at + (corner & 2)] - alongY * across;
    const y = path[at + (corner & 2) + 1] + alongX * across;
    writeVertex(first + corner, x, y, color);
    if (count === 4) continue;
    const forward = corner & 2 ? pixel : -pixel;
    const sideways = Math.sign(across) * pixel;
    writeVertex(
      first + corner + 4,
      x + alongX * forward - alongY * sideways,
      y + alongY * forward + alongX * sideways,
      color & RGB,
    );
  }
  bridge(first, first + 1, first + 2, first + 3);
  if (count === 8) {
    bridge(first, first + 1, first + 4, first + 5);
    bridge(first + 1, first + 3, first + 5, first + 7);
    bridge(first + 3, first + 2, first + 7, first + 6);
    bridge(first + 2, first, first + 6, first + 4);
  }
  transformVertices(first, count, transform, view.isFlat);
}

/** Draws a line through `count` corners, in the current width, style and join. It is closed if its ends meet. */
export function strokePath(path: Float32Array, count: number): void {
  const pixel = state.lineStyle === "smooth" ? 1 / Math.max(view.pixelScale, 1e-6) : 0;
  const halfWidth = state.lineWidth / 2 - pixel * FRINGE_INSET;
  if (state.lineJoin === "none") {
    for (let at = 0; at < count * 2 - 2; at += 2) drawSegment(path, at, halfWidth, pixel);
    return;
  }
  layRibs(path, count, halfWidth, state.lineJoin === "bevel");
  const mostRibs = MAX_VERTICES / 4;
  for (let from = 0; from < ribs.count - 1; from += mostRibs - 1) {
    drawRibbon(from, Math.min(ribs.count - from, mostRibs), pixel, isClosed(path, count));
  }
}
