import type { ChainShape, CircleShape, EdgeShape, PolygonShape, Shape, Vec2Value } from "planck";
import { NONE, Rows, withRoom } from "./columns.js";
import type { EngineFixture } from "./fixture.js";
import * as S from "./layout/part.js";

/** The number of corners tells the kinds of part apart. */
export const CIRCLE = 1;
export const LINE = 2;

function cornersOf(shape: Shape, child: number): readonly Vec2Value[] {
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
export function writeShape(values: Float64Array, at: number, shape: Shape, child: number): number {
  const corners = cornersOf(shape, child);
  values[at + S.RADIUS] = shape.m_radius;
  values[at + S.BOX_RADIUS] = shape.m_type === "chain" ? 0 : Math.fround(shape.m_radius);
  values[at + S.REACH] = 0;
  for (let i = 0, to = at + S.OUTLINE; i < corners.length; i++, to += S.CORNER_SIZE) {
    const { x, y } = corners[i];
    values[to] = x;
    values[to + 1] = y;
    values[at + S.REACH] = Math.max(values[at + S.REACH], Math.hypot(x, y));
    if (corners.length === CIRCLE) break;
    const normal =
      corners.length === LINE ? normalOf(corners[i], corners[1 - i]) : (shape as PolygonShape).m_normals[i];
    values[to + 2] = normal.x;
    values[to + 3] = normal.y;
  }
  return corners.length;
}

/** The shapes and boxes of a world's fixtures. */
export class PartTable extends Rows<EngineFixture> {
  values = new Float64Array(0);
  corners = new Int32Array(0);
  body = new Int32Array(0);
  /** Which edge of a chain it is. */
  child = new Int32Array(0);
  /** The next in its body's list. */
  next = new Int32Array(0);
  /** Its number in the tree. An inactive body's parts have none. */
  proxy = new Int32Array(0);

  add(fixture: EngineFixture, child: number, next: number): number {
    const part = this.take(fixture);
    this.values = withRoom(this.values, (part + 1) * S.SIZE);
    this.corners = withRoom(this.corners, part + 1);
    this.body = withRoom(this.body, part + 1);
    this.child = withRoom(this.child, part + 1);
    this.next = withRoom(this.next, part + 1);
    this.proxy = withRoom(this.proxy, part + 1);
    this.body[part] = fixture.m_body.row;
    this.child[part] = child;
    this.next[part] = next;
    this.proxy[part] = NONE;
    return part;
  }

  /** Frees the parts of `fixture`, or all, in the list that starts with `first`. Returns the list's new start. */
  removeFrom(first: number, fixture?: EngineFixture): number {
    const kept: number[] = [];
    for (let part = first; part !== NONE; part = this.next[part]) {
      if (fixture && this.owners[part] !== fixture) kept.push(part);
      else this.remove(part);
    }
    return kept.reduceRight((next, part) => ((this.next[part] = next), part), NONE);
  }
}
