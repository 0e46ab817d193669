import { LoveError } from "../core/error.js";
import { type Coordinates, type Point, toPoints } from "./points.js";

/** The corners of a triangle. */
export type Triangle = [x1: number, y1: number, x2: number, y2: number, x3: number, y3: number];

interface Corner {
  readonly point: Point;
  previous: Corner;
  next: Corner;
}

const f32 = Math.fround;

/** The cross product of the vectors from `a` to `b` and from `c` to `d`. */
function cross(a: Point, b: Point, c: Point, d: Point): number {
  return f32(f32(f32(b[0] - a[0]) * f32(d[1] - c[1])) - f32(f32(b[1] - a[1]) * f32(d[0] - c[0])));
}

function bulges({ previous, point, next }: Corner): boolean {
  return cross(previous.point, point, previous.point, next.point) >= 0;
}

function facesApex(point: Point, apex: Point, from: Point, to: Point): boolean {
  return f32(cross(from, to, from, point) * cross(from, to, from, apex)) >= 0;
}

/** Whether the corner's triangle can be cut off: only a dent can reach into it. */
function isEar(corner: Corner, dents: Set<Point>): boolean {
  if (!bulges(corner)) return false;
  const [a, b, c] = [corner.previous.point, corner.point, corner.next.point];
  for (const dent of dents) {
    if (dent === a || dent === b || dent === c) continue;
    if (facesApex(dent, a, b, c) && facesApex(dent, b, a, c) && facesApex(dent, c, a, b)) return false;
  }
  return true;
}

/** Links the points in a ring, in whichever direction makes the leftmost one bulge. */
function linkCorners(points: Point[]): Corner[] {
  const corners = points.map((point) => ({ point }) as Corner);
  const link = (step: number): void =>
    corners.forEach((corner, i) => {
      corner.next = corners[(i + step) % corners.length];
      corner.next.previous = corner;
    });
  link(1);
  const leftmost = corners.reduce((best, corner) =>
    (corner.point[0] - best.point[0] || corner.point[1] - best.point[1]) < 0 ? corner : best,
  );
  if (!bulges(leftmost)) link(corners.length - 1);
  return corners;
}

function triangleAt({ previous, point, next }: Corner): Triangle {
  return [...previous.point, ...point, ...next.point];
}

/** Cuts a polygon, given as x1, y1, x2, y2..., into triangles. Its edges must not cross. */
export function triangulate(vertices: readonly number[]): Triangle[];
/** Cuts a polygon into triangles, with its coordinates as separate arguments. */
export function triangulate(...vertices: number[]): Triangle[];
export function triangulate(...vertices: Coordinates): Triangle[] {
  const points = toPoints(vertices);
  if (points.length < 3) throw new LoveError("Need at least 3 vertices to triangulate");
  if (points.length === 3) return [[...points[0], ...points[1], ...points[2]]];

  const corners = linkCorners(points);
  const dents = new Set(corners.filter((corner) => !bulges(corner)).map((corner) => corner.point));
  const triangles: Triangle[] = [];
  let corner = corners[1];
  for (let remaining = corners.length; remaining > 3; remaining--) {
    for (let tries = 0; !isEar(corner, dents); corner = corner.next) {
      if (++tries > remaining) throw new LoveError("Cannot triangulate polygon.");
    }
    triangles.push(triangleAt(corner));
    dents.delete(corner.point);
    corner.previous.next = corner.next;
    corner.next.previous = corner.previous;
    corner = corner.next;
  }
  triangles.push(triangleAt(corner));
  return triangles;
}

/** Whether a polygon, given as x1, y1, x2, y2..., turns the same way at every corner. */
export function isConvex(vertices: readonly number[]): boolean;
/** Whether a polygon is convex, with its coordinates as separate arguments. */
export function isConvex(...vertices: number[]): boolean;
export function isConvex(...vertices: Coordinates): boolean {
  const points = toPoints(vertices);
  const count = points.length;
  if (count < 3) return false;
  const turns = points.map((point, i) => cross(points[(i + count - 1) % count], point, point, points[(i + 1) % count]));
  return !turns.some((turn) => f32(turn * turns[count - 1]) < 0);
}
