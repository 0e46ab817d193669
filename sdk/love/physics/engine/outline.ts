// Turns planck's shapes into the rows of parts.
import { type ChainShape, type CircleShape, EdgeShape, type PolygonShape, type Shape, type Vec2Value } from "planck";
import { NONE } from "./columns.js";
import * as S from "./layout/part.js";

/** The number of corners tells the kinds of part apart. */
export const CIRCLE = 1;
export const LINE = 2;

const chainEdge = /* @__PURE__ */ new EdgeShape();

/** An edge, or one edge of a chain. The latter lasts until the next call. */
export function edgeOf(shape: Shape, child: number): EdgeShape {
  if (shape.m_type === "edge") return shape as EdgeShape;
  (shape as ChainShape).getChildEdge(chainEdge, child);
  return chainEdge;
}

export function cornersOf(shape: Shape, child: number): Vec2Value[] {
  if (shape.m_type === "circle") return [(shape as CircleShape).m_p];
  if (shape.m_type === "polygon") return (shape as PolygonShape).m_vertices;
  if (shape.m_type === "edge") return [(shape as EdgeShape).m_vertex1, (shape as EdgeShape).m_vertex2];
  return [(shape as ChainShape).getVertex(child), (shape as ChainShape).getVertex(child + 1)];
}

function normalOf(start: Vec2Value, end: Vec2Value): Vec2Value {
  const length = Math.hypot(end.x - start.x, end.y - start.y);
  return { x: (end.y - start.y) / length, y: (start.x - end.x) / length };
}

/** Writes a shape, or one edge of a chain, into the row that starts at `at`. Returns the number of its corners. */
export function writeOutline(values: Float64Array, at: number, shape: Shape, child: number): number {
  const corners = cornersOf(shape, child);
  values[at + S.RADIUS] = shape.m_radius;
  values[at + S.BOX_RADIUS] = shape.m_type === "chain" ? 0 : Math.fround(shape.m_radius);
  values[at + S.REACH] = 0;
  for (let i = 0, to = at + S.OUTLINE; i < corners.length; i++, to += S.CORNER_SIZE) {
    const { x, y } = corners[i];
    values[to] = x;
    values[to + 1] = y;
    values[at + S.REACH] = Math.max(values[at + S.REACH], Math.hypot(x, y));
    if (corners.length === CIRCLE) return CIRCLE;
    const normal =
      corners.length === LINE ? normalOf(corners[i], corners[1 - i]) : (shape as PolygonShape).m_normals[i];
    values[to + 2] = normal.x;
    values[to + 3] = normal.y;
  }
  if (corners.length === LINE) return LINE;
  values[at + S.CENTROID] = (shape as PolygonShape).m_centroid.x;
  values[at + S.CENTROID + 1] = (shape as PolygonShape).m_centroid.y;
  return corners.length;
}

/** Writes how the neighbours of a line bend. */
export function writeBends(values: Float64Array, at: number, edge: EdgeShape): void {
  const { m_vertex0: before, m_vertex1: start, m_vertex2: end, m_vertex3: after } = edge;
  const front = normalOf(start, end);
  const writeBend = (to: number, from: Vec2Value, until: Vec2Value, far: Vec2Value): void => {
    const sign = front.x * (far.x - start.x) + front.y * (far.y - start.y) > 0 ? 1 : -1;
    const { x, y } = normalOf(from, until);
    values.set([sign > 0 ? 0 : 1, sign * x, sign * y, sign * (x * from.x + y * from.y)], to);
  };
  values[at + S.BENDS] = values[at + S.BENDS + S.BEND_SIZE] = NONE;
  if (edge.m_hasVertex0) writeBend(at + S.BENDS, before, start, before);
  if (edge.m_hasVertex3) writeBend(at + S.BENDS + S.BEND_SIZE, end, after, after);
}
