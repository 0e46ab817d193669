import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Index, Integer } from "../core/types.js";
import { add, type Coordinates, type Point, subtract, times, toPoint, toPoints } from "./points.js";

const f32 = Math.fround;
const MOST_RENDERED_POINTS = 2 ** 22;

/** De Casteljau's construction: the control points before and after a cut, where `between` places the cut. */
function cut(points: readonly Point[], between: (a: Point, b: Point) => Point): [Point[], Point[]] {
  const level = [...points];
  const before: Point[] = [];
  for (let last = level.length - 1; last >= 0; last--) {
    before.push(level[0]);
    for (let i = 0; i < last; i++) level[i] = between(level[i], level[i + 1]);
  }
  return [before, level];
}

function midpoint(a: Point, b: Point): Point {
  return times(add(a, b), 0.5);
}

/** Appends every point but the first, after halving the curve `depth` times. */
function flatten(points: readonly Point[], depth: number, line: number[]): void {
  if (depth > 0) for (const half of cut(points, midpoint)) flatten(half, depth - 1, line);
  else for (let i = 1; i < points.length; i++) line.push(points[i][0], points[i][1]);
}

/** A Bézier curve of any degree. Its indices count from 0 and wrap round, so -1 is the last control point. */
export class BezierCurve extends LoveObject {
  static override readonly typeName: string = "BezierCurve";

  /** @internal */
  constructor(private points: Point[]) {
    super();
  }

  /** One less than the number of control points. */
  getDegree(): Integer {
    return this.points.length - 1;
  }

  /** The number of control points. */
  getControlPointCount(): Integer {
    return this.points.length;
  }

  /** The curve that gives this one's direction and speed. */
  getDerivative(): BezierCurve {
    const degree = this.getDegree();
    if (degree < 1) throw new LoveError("Cannot derive a curve of degree < 1.");
    return new BezierCurve(this.points.slice(1).map((point, i) => times(subtract(point, this.points[i]), degree)));
  }

  /** The position of a control point. */
  getControlPoint(index: Index): [x: number, y: number] {
    return [...this.points[this.wrap(index)]];
  }

  /** Moves a control point. */
  setControlPoint(index: Index, x: number, y: number): void {
    this.points[this.wrap(index)] = toPoint(x, y);
  }

  /** Adds a control point before the one at `index`, by default the last. An index equal to the count appends. */
  insertControlPoint(x: number, y: number, index: Index = -1): void {
    const count = this.points.length;
    const at = count === 0 ? 0 : index > 0 ? this.wrap(index - 1) + 1 : this.wrap(index);
    this.points.splice(at, 0, toPoint(x, y));
  }

  /** Takes a control point out. */
  removeControlPoint(index: Index): void {
    if (this.points.length === 0) throw new LoveError("No control points to remove.");
    this.points.splice(this.wrap(index), 1);
  }

  /** Moves the whole curve. */
  translate(dx: number, dy: number): void {
    this.points = this.points.map((point) => add(point, toPoint(dx, dy)));
  }

  /** Turns the curve by `angle` radians about a centre. */
  rotate(angle: number, centerX: number = 0, centerY: number = 0): void {
    const [cos, sin] = toPoint(Math.cos(angle), Math.sin(angle));
    const center = toPoint(centerX, centerY);
    this.points = this.points.map((point) => {
      const [x, y] = subtract(point, center);
      return add(toPoint(f32(cos * x) - f32(sin * y), f32(sin * x) + f32(cos * y)), center);
    });
  }

  /** Scales the curve about a centre. */
  scale(factor: number, centerX: number = 0, centerY: number = 0): void {
    const center = toPoint(centerX, centerY);
    this.points = this.points.map((point) => add(times(subtract(point, center), factor), center));
  }

  /** The point at `t`, which runs from 0 at the start to 1 at the end. */
  evaluate(t: number): [x: number, y: number] {
    if (t < 0 || t > 1) throw new LoveError("Invalid evaluation parameter: must be between 0 and 1");
    this.requireTwoPoints();
    const [, after] = cut(this.points, (a, b) => add(times(a, 1 - t), times(b, t)));
    return [...after[0]];
  }

  /** The part between two values of `t`, as a curve of its own. */
  getSegment(start: number, end: number): BezierCurve {
    if (start < 0 || end > 1) throw new LoveError("Invalid segment parameters: must be between 0 and 1");
    if (end <= start) throw new LoveError("Invalid segment parameters: t1 must be smaller than t2");
    const [upToEnd] = cut(this.points, (a, b) => add(a, times(subtract(b, a), end)));
    const [, segment] = cut(upToEnd, (a, b) => add(a, times(subtract(b, a), start / end)));
    return new BezierCurve(segment);
  }

  /** Points along the curve as x1, y1, x2, y2..., for `graphics.line`. Each step of `depth` doubles their number. */
  render(depth: Integer = 5): number[] {
    this.requireTwoPoints();
    if (this.getDegree() * 2 ** depth > MOST_RENDERED_POINTS) {
      throw new LoveError(`A depth of ${depth} gives this curve too many points to render.`);
    }
    const line = [...this.points[0]];
    flatten(this.points, depth, line);
    return line;
  }

  /** The points of `render` between two shares of the way, from 0 to 1. */
  renderSegment(start: number, end: number, depth: Integer = 5): number[] {
    const line = this.render(depth);
    if (!(start < end)) return start === end ? [] : line;
    const count = line.length / 2;
    return line.slice(2 * Math.trunc(Math.max(start, 0) * count), 2 * Math.trunc(Math.max(end, 0) * count + 0.5));
  }

  private wrap(index: Index): Index {
    const count = this.points.length;
    if (count === 0) throw new LoveError("Curve contains no control points.");
    return (((index | 0) % count) + count) % count;
  }

  private requireTwoPoints(): void {
    if (this.points.length < 2) throw new LoveError("Invalid Bezier curve: Not enough control points.");
  }
}

/** A curve with the control points x1, y1, x2, y2... */
export function newBezierCurve(vertices: readonly number[]): BezierCurve;
/** A curve, with the coordinates of its control points as separate arguments. */
export function newBezierCurve(...vertices: number[]): BezierCurve;
export function newBezierCurve(...vertices: Coordinates): BezierCurve {
  return new BezierCurve(toPoints(vertices));
}
