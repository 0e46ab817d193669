import * as planck from "planck";
import { LoveError } from "../core/error.js";
import { assert, EPSILON } from "./checks.js";
import { massOf } from "./engine/mass.js";
import { type Point, pointAt, toMeters } from "./meter.js";
import { ChainShape, CircleShape, EdgeShape, PolygonShape } from "./shape.js";

const MAX_CORNERS = 8;

/** A disc around (x, y). */
export function newCircleShape(x: number, y: number, radius: number): CircleShape;
/** A disc around the body's origin. */
export function newCircleShape(radius: number): CircleShape;
export function newCircleShape(x: number, y = 0, radius?: number): CircleShape {
  const circle = new planck.CircleShape(toMeters(radius ?? x));
  if (radius !== undefined) circle.getCenter().setVec2(pointAt(x, y));
  return new CircleShape(circle);
}

/** A rectangle with its centre at (x, y), turned by `angle` radians. */
export function newRectangleShape(x: number, y: number, width: number, height: number, angle?: number): PolygonShape;
/** A rectangle with its centre at the body's origin. */
export function newRectangleShape(width: number, height: number): PolygonShape;
export function newRectangleShape(x: number, y: number, width?: number, height = 0, angle = 0): PolygonShape {
  if (width === undefined) return newRectangleShape(0, 0, x, y);
  const round = Math.fround;
  const center = pointAt(x, y);
  const [cos, sin] = [round(Math.cos(round(angle))), round(Math.sin(round(angle)))];
  const [across, down] = [toMeters(width / 2), toMeters(height / 2)];
  const placed = (u: number, v: number, origin: Point = { x: 0, y: 0 }): planck.Vec2 =>
    new planck.Vec2(
      round(round(round(cos * u) - round(sin * v)) + origin.x),
      round(round(round(sin * u) + round(cos * v)) + origin.y),
    );
  // planck's own boxes start at another corner, which changes the order of contact points.
  const box = new planck.PolygonShape();
  box.m_vertices = [
    placed(-across, -down, center),
    placed(across, -down, center),
    placed(across, down, center),
    placed(-across, down, center),
  ];
  box.m_normals = [placed(0, -1), placed(1, 0), placed(0, 1), placed(-1, 0)];
  box.m_count = 4;
  box.m_centroid.setVec2(center);
  return new PolygonShape(box);
}

/** A line between two points. */
export function newEdgeShape(x1: number, y1: number, x2: number, y2: number): EdgeShape {
  return new EdgeShape(new planck.EdgeShape(pointAt(x1, y1), pointAt(x2, y2)));
}

function toPoints(values: readonly (number | readonly number[])[]): Point[] {
  const coordinates = values.flat();
  if (coordinates.length % 2 !== 0) throw new LoveError("Number of vertex components must be a multiple of two.");
  return Array.from({ length: coordinates.length / 2 }, (_, i) => pointAt(coordinates[2 * i], coordinates[2 * i + 1]));
}

/** The convex hull of three to eight points, given as a list of x and y. */
export function newPolygonShape(coordinates: readonly number[]): PolygonShape;
/** The convex hull of three to eight points, each an x and a y. */
export function newPolygonShape(...coordinates: number[]): PolygonShape;
export function newPolygonShape(...values: (number | readonly number[])[]): PolygonShape {
  const points = toPoints(values);
  if (points.length < 3) throw new LoveError(`Expected a minimum of 3 vertices, got ${points.length}.`);
  if (points.length > MAX_CORNERS)
    throw new LoveError(`Expected a maximum of ${MAX_CORNERS} vertices, got ${points.length}.`);
  assert(
    points.every((point) => planck.Vec2.isValid(point)),
    "false",
  );
  const polygon = new planck.PolygonShape(points);
  // Of points in a line, planck silently makes a box.
  assert(
    polygon.m_vertices.every((corner) => points.some((point) => planck.Vec2.areEqual(corner, point))),
    "false",
  );
  assert(massOf(polygon, 1).mass > EPSILON, "area > b2_epsilon");
  return new PolygonShape(polygon);
}

/** Lines through points, given as a list of x and y. With `loop`, the last is joined to the first. */
export function newChainShape(loop: boolean, coordinates: readonly number[]): ChainShape;
/** Lines through points, each an x and a y. With `loop`, the last is joined to the first. */
export function newChainShape(loop: boolean, ...coordinates: number[]): ChainShape;
export function newChainShape(loop: boolean, ...values: (number | readonly number[])[]): ChainShape {
  const points = toPoints(values);
  const fewest = loop ? 3 : 2;
  assert(points.length >= fewest, `count >= ${fewest}`);
  const areApart = points.every(
    (point, i) => i === 0 || planck.Vec2.distance(point, points[i - 1]) > planck.Settings.linearSlop,
  );
  assert(
    areApart,
    `b2DistanceSquared(${loop ? "v1, v2" : "vertices[i-1], vertices[i]"}) > b2_linearSlop * b2_linearSlop`,
  );
  return new ChainShape(new planck.ChainShape(points, loop));
}
