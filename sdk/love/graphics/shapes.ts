// Rectangles, ellipses and arcs. Angles advance in single precision, so that corners fall where the desktop's do.
import type { Integer } from "../core/types.js";
import { reserveQuads, transformVertices } from "./batcher.js";
import { fillPath, pathOf, writeVertex } from "./path.js";
import { state, transform, view } from "./state.js";
import { strokePath } from "./stroke.js";
import type { ArcType, DrawMode } from "./types.js";

const round = Math.fround;
const TURN = /* @__PURE__ */ round(Math.PI * 2);
const QUARTER = /* @__PURE__ */ round(Math.PI / 2);
/** An outline across a narrower arc would double back into a long spike. */
const NARROWEST_CLOSED_ARC = /* @__PURE__ */ round((4 * Math.PI) / 180);
/** More than any screen can show. It keeps an absurd radius from taking all memory. */
const MOST_SEGMENTS = 1 << 20;
const MOST_CACHED_SEGMENTS = 256;

/** Repeats the first corner after the last of `count`, and draws. */
export function drawClosedPath(mode: DrawMode, path: Float32Array, count: number): void {
  if (mode === "fill") return fillPath(path, count);
  path[count * 2] = path[0];
  path[count * 2 + 1] = path[1];
  strokePath(path, count + 1);
}

/** How many segments make an ellipse look round at the current scale. */
function segmentsFor(radiusX: number, radiusY: number): number {
  const segments = round(Math.sqrt(round(round(round(radiusX + radiusY) * 10) * round(view.pixelScale))));
  return segments >= 8 && segments < 2 ** 31 ? Math.min(Math.trunc(segments), MOST_SEGMENTS) : 8;
}

/** Writes the cosine and sine of `count` angles into `out`, from corner `first` on. */
function sweep(out: Float32Array, first: number, count: number, angle: number, step: number): Float32Array {
  for (let at = first * 2; at < (first + count) * 2; at += 2, angle = round(angle + step)) {
    out[at] = Math.cos(angle);
    out[at + 1] = Math.sin(angle);
  }
  return out;
}

const unitCircles: (Float32Array | undefined)[] = /* @__PURE__ */ Array.from({ length: MOST_CACHED_SEGMENTS });

function fillRectangle(left: number, top: number, right: number, bottom: number): void {
  const color = state.packedColor;
  const first = reserveQuads(undefined, 1);
  // In this order the quad is split along the same diagonal as the desktop's fan.
  writeVertex(first, right, top, color);
  writeVertex(first + 1, left, top, color);
  writeVertex(first + 2, right, bottom, color);
  writeVertex(first + 3, left, bottom, color);
  transformVertices(first, 4, transform, view.isFlat);
}

/** Draws a rectangle from its top left corner. Radii round its corners, with `segments` to all four together. */
export function rectangle(
  mode: DrawMode,
  x: number,
  y: number,
  width: number,
  height: number,
  radiusX: number = 0,
  radiusY: number = radiusX,
  segments?: Integer,
): void {
  if (radiusX > 0 && radiusY > 0) return roundedRectangle(mode, x, y, width, height, radiusX, radiusY, segments);
  const right = round(x) + round(width);
  const bottom = round(y) + round(height);
  if (mode === "fill") return fillRectangle(x, y, right, bottom);
  const path = pathOf(5);
  path[0] = path[2] = x;
  path[1] = path[7] = y;
  path[4] = path[6] = right;
  path[3] = path[5] = bottom;
  drawClosedPath(mode, path, 4);
}

function roundedRectangle(
  mode: DrawMode,
  x: number,
  y: number,
  width: number,
  height: number,
  radiusX: number,
  radiusY: number,
  segments = segmentsFor(Math.min(radiusX, Math.abs(width / 2)), Math.min(radiusY, Math.abs(height / 2))),
): void {
  // The arcs stop just short of each other, since an outline cannot turn at a side of no length.
  if (width >= 0.02) radiusX = Math.min(radiusX, width / 2 - 0.01);
  if (height >= 0.02) radiusY = Math.min(radiusY, height / 2 - 0.01);
  const perCorner = Math.max(Math.min(segments, MOST_SEGMENTS) >> 2, 1) + 2;
  const path = pathOf(perCorner * 4 + 1);
  for (let corner = 0; corner < 4; corner++) {
    const centerX = corner === 0 || corner === 3 ? x + radiusX : x + width - radiusX;
    const centerY = corner < 2 ? y + radiusY : y + height - radiusY;
    sweep(path, corner * perCorner, perCorner, round(corner * QUARTER), round(QUARTER / (perCorner - 1)));
    stretch(path, path, corner * perCorner, perCorner, centerX, centerY, -radiusX, -radiusY);
  }
  drawClosedPath(mode, path, perCorner * 4);
}

/** Scales and moves `count` corners of `unit` into the same places in `path`. */
function stretch(
  path: Float32Array,
  unit: Float32Array,
  first: number,
  count: number,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
): void {
  for (let at = first * 2; at < (first + count) * 2; at += 2) {
    path[at] = round(x) + round(round(radiusX) * unit[at]);
    path[at + 1] = round(y) + round(round(radiusY) * unit[at + 1]);
  }
}

/** Draws an ellipse about its centre. Without `segments`, it takes as many as make it look round. */
export function ellipse(
  mode: DrawMode,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number = radiusX,
  segments: Integer = segmentsFor(radiusX, radiusY),
): void {
  const count = Math.max(Math.min(segments, MOST_SEGMENTS) | 0, 1);
  const path = pathOf(count + 2);
  const step = round(TURN / count);
  const unit =
    count < MOST_CACHED_SEGMENTS
      ? (unitCircles[count] ??= sweep(new Float32Array(count * 2), 0, count, 0, step))
      : sweep(path, 0, count, 0, step);
  stretch(path, unit, 0, count, x, y, radiusX, radiusY);
  if (mode === "line") return drawClosedPath(mode, path, count);
  // The centre takes the first corner's place as the hub of the fan, and that corner goes round to the end.
  path[count * 2] = path[0];
  path[count * 2 + 1] = path[1];
  path[count * 2 + 2] = path[2];
  path[count * 2 + 3] = path[3];
  path[0] = x;
  path[1] = y;
  fillPath(path, count + 2);
}

/** Draws a circle about its centre. Without `segments`, it takes as many as make it look round. */
export function circle(mode: DrawMode, x: number, y: number, radius: number, segments?: Integer): void {
  ellipse(mode, x, y, radius, radius, segments);
}

function drawArc(
  mode: DrawMode,
  type: ArcType,
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  segments?: number,
): void {
  const span = round(round(to) - round(from));
  const share = Math.min(round(Math.abs(span) / TURN), 1);
  segments = Math.min(segments ?? round(segmentsFor(radius, radius) * share) + 0.5, MOST_SEGMENTS) | 0;
  if (segments <= 0 || span === 0) return;
  if (Math.abs(span) >= TURN) return circle(mode, x, y, radius, segments);
  const first = type === "pie" ? 1 : 0;
  const count = first + segments + 1;
  const path = sweep(pathOf(count + 1), first, segments + 1, round(from), round(span / segments));
  stretch(path, path, first, segments + 1, x, y, radius, radius);
  if (type === "pie") {
    path[0] = x;
    path[1] = y;
  }
  const isOpen = type === "open" || (type === "closed" && Math.abs(span) < NARROWEST_CLOSED_ARC);
  if (isOpen && mode === "line") strokePath(path, count);
  else drawClosedPath(mode, path, count);
}

/** Draws part of a circle, with its ends joined as `type` says. Angles are in radians, clockwise from the right. */
export function arc(
  mode: DrawMode,
  type: ArcType,
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  segments?: Integer,
): void;
/** Draws a slice of a circle. Angles are in radians, clockwise from the right. */
export function arc(
  mode: DrawMode,
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  segments?: Integer,
): void;
// prettier-ignore
export function arc(mode: DrawMode, a: ArcType | number, b: number, c: number, d: number, e: number, f?: number, g?: number): void {
  if (typeof a === "number") drawArc(mode, "pie", a, b, c, d, e, f);
  else drawArc(mode, a, b, c, d, e, f!, g);
}
