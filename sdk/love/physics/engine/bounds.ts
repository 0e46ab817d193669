// Bounding boxes, rounded at each step as Box2D rounds them. Games are made of round numbers, so a box often ends exactly
// where another begins, and the last bit then decides in which step, and so in which order, their contact is made.
import { Settings } from "planck";
import type { AABB, AABBValue, ChainShape, CircleShape, EdgeShape, PolygonShape, Shape } from "planck";
import type { TransformValue, Vec2Value } from "planck";

const round = Math.fround;

export function emptyBox({ lowerBound, upperBound }: AABB): void {
  lowerBound.x = lowerBound.y = Infinity;
  upperBound.x = upperBound.y = -Infinity;
}

function coverPoint(
  { lowerBound, upperBound }: AABB,
  { p, q }: TransformValue,
  point: Vec2Value,
  radius: number,
): void {
  const x = round(round(round(q.c * point.x) - round(q.s * point.y)) + p.x);
  const y = round(round(round(q.s * point.x) + round(q.c * point.y)) + p.y);
  if (x - radius < lowerBound.x) lowerBound.x = round(x - radius);
  if (y - radius < lowerBound.y) lowerBound.y = round(y - radius);
  if (x + radius > upperBound.x) upperBound.x = round(x + radius);
  if (y + radius > upperBound.y) upperBound.y = round(y + radius);
}

/** Widens `box` to cover a placed shape, or one edge of a chain. */
export function coverShape(box: AABB, shape: Shape, transform: TransformValue, child: number): void {
  const radius = round(shape.m_radius);
  if (shape.m_type === "circle") {
    coverPoint(box, transform, (shape as CircleShape).m_p, radius);
  } else if (shape.m_type === "polygon") {
    const corners = (shape as PolygonShape).m_vertices;
    for (let i = 0; i < corners.length; i++) coverPoint(box, transform, corners[i], radius);
  } else if (shape.m_type === "edge") {
    coverPoint(box, transform, (shape as EdgeShape).m_vertex1, radius);
    coverPoint(box, transform, (shape as EdgeShape).m_vertex2, radius);
  } else {
    coverPoint(box, transform, (shape as ChainShape).getVertex(child), 0);
    coverPoint(box, transform, (shape as ChainShape).getVertex(child + 1), 0);
  }
}

/** Sets `padded` to `box` with a margin, and with room ahead for a body that has just moved by (x, y). */
export function pad(padded: AABB, { lowerBound, upperBound }: AABBValue, x: number, y: number): void {
  const margin = round(Settings.aabbExtension);
  const aheadX = Settings.aabbMultiplier * round(x);
  const aheadY = Settings.aabbMultiplier * round(y);
  padded.lowerBound.x = round(round(lowerBound.x - margin) + Math.min(aheadX, 0));
  padded.lowerBound.y = round(round(lowerBound.y - margin) + Math.min(aheadY, 0));
  padded.upperBound.x = round(round(upperBound.x + margin) + Math.max(aheadX, 0));
  padded.upperBound.y = round(round(upperBound.y + margin) + Math.max(aheadY, 0));
}
