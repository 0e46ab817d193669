// Bounding boxes, rounded at each step as Box2D rounds them. Games are made of round numbers, so a box often ends exactly
// where another begins, and the last bit then decides in which step, and so in which order, their contact is made.
import { AABB, Settings, type Shape, type TransformValue } from "planck";
import * as S from "./layout/part.js";
import { writeOutline } from "./outline.js";

const round = Math.fround;

/** Sets the box of the part whose row starts at `at` to cover it in two poses. Returns whether the padded box holds it. */
export function cover(
  shapes: Float64Array,
  at: number,
  corners: number,
  poses: Float64Array,
  first: number,
  second: number,
): boolean {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < 2 * corners; i++) {
    const pose = i & 1 ? second : first;
    const corner = at + S.OUTLINE + (i >> 1) * S.CORNER_SIZE;
    const cos = poses[pose];
    const sin = poses[pose + 1];
    const x = round(round(round(cos * shapes[corner]) - round(sin * shapes[corner + 1])) + poses[pose + 2]);
    const y = round(round(round(sin * shapes[corner]) + round(cos * shapes[corner + 1])) + poses[pose + 3]);
    if (x < left) left = x;
    if (y < top) top = y;
    if (x > right) right = x;
    if (y > bottom) bottom = y;
  }
  const radius = shapes[at + S.BOX_RADIUS];
  left = shapes[at + S.BOX] = round(left - radius);
  top = shapes[at + S.BOX + 1] = round(top - radius);
  right = shapes[at + S.BOX + 2] = round(right + radius);
  bottom = shapes[at + S.BOX + 3] = round(bottom + radius);
  const padded = at + S.PADDED_BOX;
  return (
    shapes[padded] <= left && shapes[padded + 1] <= top && shapes[padded + 2] >= right && shapes[padded + 3] >= bottom
  );
}

/** Sets the part's padded box to its box with a margin, and with room ahead for a body that goes from pose to pose. */
export function pad(shapes: Float64Array, at: number, poses: Float64Array, from: number, to: number): void {
  const margin = round(Settings.aabbExtension);
  for (let axis = 0; axis < 2; axis++) {
    const ahead = Settings.aabbMultiplier * round(poses[to + 2 + axis] - poses[from + 2 + axis]);
    shapes[at + S.PADDED_BOX + axis] = round(round(shapes[at + S.BOX + axis] - margin) + Math.min(ahead, 0));
    shapes[at + S.PADDED_BOX + 2 + axis] = round(round(shapes[at + S.BOX + 2 + axis] + margin) + Math.max(ahead, 0));
  }
}

/** Whether the boxes that start at `first` and at `second` lie apart. */
export function areApart(shapes: Float64Array, first: number, second: number): boolean {
  return (
    shapes[first] > shapes[second + 2] ||
    shapes[second] > shapes[first + 2] ||
    shapes[first + 1] > shapes[second + 3] ||
    shapes[second + 1] > shapes[first + 3]
  );
}

/** Copies the box that starts at `at` into planck's. */
export function boxAt(shapes: Float64Array, at: number, box: AABB): AABB {
  box.lowerBound.x = shapes[at];
  box.lowerBound.y = shapes[at + 1];
  box.upperBound.x = shapes[at + 2];
  box.upperBound.y = shapes[at + 3];
  return box;
}

/** The box of a placed shape, or of one edge of a chain. */
export function boxOfShape(shape: Shape, { p, q }: TransformValue, child: number): AABB {
  const row = new Float64Array(S.SIZE);
  cover(row, 0, writeOutline(row, 0, shape, child), Float64Array.of(q.c, q.s, p.x, p.y), 0, 0);
  return boxAt(row, S.BOX, new AABB());
}
