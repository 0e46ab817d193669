import * as planck from "planck";
import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Index, Integer, Multiple } from "../core/types.js";
import { assert } from "./checks.js";
import { boxOfShape } from "./engine/bounds.js";
import type { EngineFixture } from "./engine/fixture.js";
import { massOf } from "./engine/mass.js";
import { edgeOf } from "./engine/outline.js";
import { pointAt, toMeters, toSquareUnits, toUnits, unitsOf } from "./meter.js";

/**
 * The kinds of shape.
 * @luaEnum shape type
 */
export type ShapeType = "circle" | "polygon" | "edge" | "chain";

function placement(x: number, y: number, angle: number): planck.Transform {
  return new planck.Transform(pointAt(x, y), Math.fround(angle));
}

/** The normal and the fraction where a ray enters a shape, or nothing. */
export function castRay(
  shape: planck.Shape,
  transform: planck.Transform,
  ray: planck.RayCastInput,
  child: Index,
): number[] {
  const hit = {} as planck.RayCastOutput;
  return shape.rayCast(hit, ray, transform, checkChild(shape, child))
    ? [hit.normal.x, hit.normal.y, hit.fraction].map(Math.fround)
    : [];
}

function checkChild(shape: planck.Shape, child: Index): Index {
  assert(shape.getType() !== "chain" || (child >= 0 && child <= shape.getChildCount()), "childIndex < m_count");
  return child;
}

export function boxInUnits({
  lowerBound,
  upperBound,
}: planck.AABBValue): [left: number, top: number, right: number, bottom: number] {
  return [...unitsOf(lowerBound), ...unitsOf(upperBound)];
}

/** An outline, in units. A fixture keeps a copy of the shape that it was made with. */
export abstract class Shape extends LoveObject {
  static override readonly typeName: string = "Shape";

  /** @internal Set in the copy that a fixture keeps. */
  carrier: EngineFixture | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly engine: planck.Shape,
  ) {
    super();
  }

  /** The kind of shape. */
  getType(): ShapeType {
    return this.engine.getType();
  }

  /** A circle's radius, or the thickness of the skin around any other shape. */
  getRadius(): number {
    return toUnits(this.engine.m_radius);
  }

  /** How many edges a chain has, and 1 for any other shape. */
  getChildCount(): Integer {
    return this.engine.getChildCount();
  }

  /** Whether a point lies in the shape, were that placed at (x, y) and turned by `angle`. */
  testPoint(x: number, y: number, angle: number, pointX: number, pointY: number): boolean {
    return this.engine.testPoint(placement(x, y, angle), pointAt(pointX, pointY));
  }

  /** The normal's x and y and the fraction of the ray where it enters the placed shape, or nothing. */
  rayCast(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    maxFraction: number,
    x: number,
    y: number,
    angle: number,
    child: Index = 0,
  ): Multiple<number> {
    return castRay(
      this.engine,
      placement(x, y, angle),
      { p1: pointAt(x1, y1), p2: pointAt(x2, y2), maxFraction },
      child,
    );
  }

  /** The bounding box of the placed shape, or of one edge of a chain, counted from 0. */
  computeAABB(
    x: number,
    y: number,
    angle: number,
    child: Index = 0,
  ): [left: number, top: number, right: number, bottom: number] {
    return boxInUnits(boxOfShape(this.engine, placement(x, y, angle), checkChild(this.engine, child)));
  }

  /** The centre of mass, mass and inertia that it has at a density in kg a square meter. */
  computeMass(density: number): [x: number, y: number, mass: number, inertia: number] {
    const { center, mass, I } = massOf(this.engine, density);
    return [...unitsOf(center), Math.fround(mass), toSquareUnits(I)];
  }
}

/** A disc. */
export class CircleShape extends Shape {
  static override readonly typeName: string = "CircleShape";

  /** @internal */
  declare readonly engine: planck.CircleShape;

  /** Sets the radius. */
  setRadius(radius: number): void {
    this.engine.m_radius = toMeters(radius);
    this.carrier?.shareShape();
  }

  /** The centre. */
  getPoint(): [x: number, y: number] {
    return unitsOf(this.engine.getCenter());
  }

  /** Moves the centre. */
  setPoint(x: number, y: number): void {
    this.engine.getCenter().setVec2(pointAt(x, y));
    this.carrier?.shareShape();
  }
}

/** A convex polygon of up to eight corners. */
export class PolygonShape extends Shape {
  static override readonly typeName: string = "PolygonShape";

  /** @internal */
  declare readonly engine: planck.PolygonShape;

  /** The x and y of each corner. */
  getPoints(): Multiple<number> {
    return flatten(this.engine.m_vertices);
  }

  /** Whether it is convex. */
  validate(): boolean {
    return this.engine.validate();
  }
}

/** A line, which has no mass and does not collide with other lines. */
export class EdgeShape extends Shape {
  static override readonly typeName: string = "EdgeShape";

  /** @internal */
  declare readonly engine: planck.EdgeShape;

  /** Its two ends. */
  getPoints(): [x1: number, y1: number, x2: number, y2: number] {
    return [...unitsOf(this.engine.m_vertex1), ...unitsOf(this.engine.m_vertex2)];
  }

  /** The vertex after it, if one is set. */
  getNextVertex(): Multiple<number> {
    return this.engine.m_hasVertex3 ? unitsOf(this.engine.m_vertex3) : [];
  }

  /** Sets the vertex after it, so that bodies slide across the join without catching. */
  setNextVertex(x: number, y: number): void;
  /** Forgets the vertex after it. */
  setNextVertex(): void;
  setNextVertex(x?: number, y = 0): void {
    this.engine.setNextVertex(x === undefined ? undefined : pointAt(x, y));
    this.carrier?.shareShape();
  }

  /** The vertex before it, if one is set. */
  getPreviousVertex(): Multiple<number> {
    return this.engine.m_hasVertex0 ? unitsOf(this.engine.m_vertex0) : [];
  }

  /** Sets the vertex before it, so that bodies slide across the join without catching. */
  setPreviousVertex(x: number, y: number): void;
  /** Forgets the vertex before it. */
  setPreviousVertex(): void;
  setPreviousVertex(x?: number, y = 0): void {
    this.engine.setPrevVertex(x === undefined ? undefined : pointAt(x, y));
    this.carrier?.shareShape();
  }
}

/** Lines joined end to end, which bodies slide along without catching. */
export class ChainShape extends Shape {
  static override readonly typeName: string = "ChainShape";

  /** @internal */
  declare readonly engine: planck.ChainShape;

  /** How many vertices it has. A loop has its first again at the end. */
  getVertexCount(): Integer {
    return this.engine.m_count;
  }

  /** A vertex, counted from 0. */
  getPoint(vertex: Index): [x: number, y: number] {
    if (!(vertex in this.engine.m_vertices)) throw new LoveError("Physics error: index out of bounds");
    return unitsOf(this.engine.m_vertices[vertex]);
  }

  /** The x and y of each vertex. */
  getPoints(): Multiple<number> {
    return flatten(this.engine.m_vertices);
  }

  /** A copy of an edge, counted from 0. */
  getChildEdge(edge: Index): EdgeShape {
    assert(edge >= 0 && edge < this.getChildCount(), "0 <= index && index < m_count - 1");
    const shared = edgeOf(this.engine, edge);
    const copy = new planck.EdgeShape(shared.m_vertex1, shared.m_vertex2);
    if (shared.m_hasVertex0) copy.setPrevVertex(shared.m_vertex0);
    if (shared.m_hasVertex3) copy.setNextVertex(shared.m_vertex3);
    return new EdgeShape(copy);
  }

  /** The vertex after it, if one is set. */
  getNextVertex(): Multiple<number> {
    return this.engine.m_hasNextVertex ? unitsOf(this.engine.getNextVertex()) : [];
  }

  /** Sets the vertex after it, so that bodies slide across the join without catching. */
  setNextVertex(x: number, y: number): void;
  /** Forgets the vertex after it. */
  setNextVertex(): void;
  setNextVertex(x?: number, y = 0): void {
    if (x === undefined) this.engine.m_hasNextVertex = false;
    else this.engine.setNextVertex(new planck.Vec2(pointAt(x, y)));
    this.carrier?.shareShape();
  }

  /** The vertex before it, if one is set. */
  getPreviousVertex(): Multiple<number> {
    return this.engine.m_hasPrevVertex ? unitsOf(this.engine.getPrevVertex()) : [];
  }

  /** Sets the vertex before it, so that bodies slide across the join without catching. */
  setPreviousVertex(x: number, y: number): void;
  /** Forgets the vertex before it. */
  setPreviousVertex(): void;
  setPreviousVertex(x?: number, y = 0): void {
    if (x === undefined) this.engine.m_hasPrevVertex = false;
    else this.engine.setPrevVertex(new planck.Vec2(pointAt(x, y)));
    this.carrier?.shareShape();
  }
}

function flatten(points: readonly planck.Vec2[]): number[] {
  const coordinates: number[] = [];
  for (const { x, y } of points) coordinates.push(toUnits(x), toUnits(y));
  return coordinates;
}
