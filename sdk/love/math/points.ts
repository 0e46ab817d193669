import { LoveError } from "../core/error.js";

/** A point whose coordinates fit 32 bits. */
export type Point = readonly [x: number, y: number];

/** Coordinates x1, y1, x2, y2..., as one list or as separate arguments. */
export type Coordinates = [readonly number[]] | number[];

export function toPoint(x: number, y: number): Point {
  return [Math.fround(x), Math.fround(y)];
}

export function toPoints(args: Coordinates): Point[] {
  const coordinates = args.flat();
  if (coordinates.length % 2 !== 0) throw new LoveError("Number of vertex components must be a multiple of two.");
  const points: Point[] = [];
  for (let i = 0; i < coordinates.length; i += 2) points.push(toPoint(coordinates[i], coordinates[i + 1]));
  return points;
}

export function add(a: Point, b: Point): Point {
  return toPoint(a[0] + b[0], a[1] + b[1]);
}

export function subtract(a: Point, b: Point): Point {
  return toPoint(a[0] - b[0], a[1] - b[1]);
}

export function times(point: Point, factor: number): Point {
  return toPoint(point[0] * Math.fround(factor), point[1] * Math.fround(factor));
}
