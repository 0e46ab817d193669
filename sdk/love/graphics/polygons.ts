// The shapes that are given corner by corner: points, lines and polygons.
import { LoveError } from "../core/error.js";
import { MAX_VERTICES, reservePoints, transformVertices } from "./batcher.js";
import { clampPart, multiplyParts, packColor } from "./color.js";
import { pathOf, writeVertex } from "./path.js";
import { drawClosedPath } from "./shapes.js";
import { state, transform, view } from "./state.js";
import { strokePath } from "./stroke.js";
import type { DrawMode } from "./types.js";

/** A point with a colour, each part from 0 to 1 and 1 if left out. The current colour tints it. */
export type ColoredPoint = readonly [x: number, y: number, red?: number, green?: number, blue?: number, alpha?: number];

type Coordinates = readonly number[];

const ODD_COUNT = "Number of vertex components must be a multiple of two";

export function checkPointsLength(length: number): void {
  if (length % 2 !== 0) throw new LoveError(ODD_COUNT);
}

export function checkLineLength(length: number): void {
  if (length % 2 !== 0) throw new LoveError(`${ODD_COUNT}.`);
  if (length < 4) throw new LoveError("Need at least two vertices to draw a line.");
}

export function checkPolygonLength(length: number): void {
  checkPointsLength(length);
  if (length < 6) throw new LoveError("Need at least three vertices to draw a polygon");
}

function listOf(values: readonly (number | Coordinates)[]): Coordinates {
  return typeof values[0] === "object" ? values[0] : (values as Coordinates);
}

/** The coordinates as a path, with room for one more corner. */
function toPath(coordinates: Coordinates): Float32Array {
  const path = pathOf(coordinates.length / 2 + 1);
  for (let i = 0; i < coordinates.length; i++) path[i] = coordinates[i];
  return path;
}

/** Draws `count` points of a path, in `colors` as `tintedColor` gives them or else in the current colour. */
export function drawPoints(path: Float32Array, count: number, colors?: readonly number[]): void {
  for (let from = 0; from < count; from += MAX_VERTICES) {
    const size = Math.min(count - from, MAX_VERTICES);
    const first = reservePoints(size);
    for (let i = 0, at = from * 2; i < size; i++, at += 2) {
      writeVertex(first + i, path[at], path[at + 1], colors ? colors[from + i] : state.packedColor);
    }
    transformVertices(first, size, transform, view.isFlat);
  }
}

export function tintedColor(red = 1, green = 1, blue = 1, alpha = 1): number {
  return packColor(
    multiplyParts(clampPart(red), state.red),
    multiplyParts(clampPart(green), state.green),
    multiplyParts(clampPart(blue), state.blue),
    Math.fround(clampPart(alpha) * state.alpha),
  );
}

/** Draws a square point at each x and y. The centre of a pixel lies at half a unit. */
export function points(...coordinates: number[]): void;
/** Draws a point at each x and y of a list, or at each of a list of coloured points. */
export function points(list: readonly number[] | readonly ColoredPoint[]): void;
export function points(...values: (number | Coordinates | readonly ColoredPoint[])[]): void {
  const coordinates = listOf(values as Coordinates[]);
  if (typeof coordinates[0] !== "object") {
    checkPointsLength(coordinates.length);
    return drawPoints(toPath(coordinates), coordinates.length / 2);
  }
  const colored = values[0] as readonly ColoredPoint[];
  const path = pathOf(colored.length);
  const colors = colored.map((point, i) => {
    path[i * 2] = point[0];
    path[i * 2 + 1] = point[1];
    return tintedColor(point[2], point[3], point[4], point[5]);
  });
  drawPoints(path, colored.length, colors);
}

/** Draws a line through each x and y. */
export function line(x1: number, y1: number, x2: number, y2: number, ...more: number[]): void;
/** Draws a line through each x and y of a list. */
export function line(coordinates: readonly number[]): void;
export function line(...values: (number | Coordinates)[]): void {
  const coordinates = listOf(values);
  checkLineLength(coordinates.length);
  strokePath(toPath(coordinates), coordinates.length / 2);
}

/** Draws a polygon with a corner at each x and y. Only a convex one is filled correctly: see `math.triangulate`. */
export function polygon(mode: DrawMode, ...coordinates: number[]): void;
/** Draws a polygon with a corner at each x and y of a list. */
export function polygon(mode: DrawMode, coordinates: readonly number[]): void;
export function polygon(mode: DrawMode, ...values: (number | Coordinates)[]): void {
  const coordinates = listOf(values);
  checkPolygonLength(coordinates.length);
  drawClosedPath(mode, toPath(coordinates), coordinates.length / 2);
}
