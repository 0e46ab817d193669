import type { EngineContact } from "./contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";

/** The x and y of the normal, from the first fixture to the second, and then of each point. Empty if there are none. */
export function worldManifold({
  kind,
  values,
  pointCount,
  bodyA,
  bodyB,
  m_fixtureA,
  m_fixtureB,
}: EngineContact): number[] {
  const result: number[] = [];
  const [faceBody, otherBody, sign] = kind === Kind.FACE_B ? [bodyB, bodyA, -1] : [bodyA, bodyB, 1];
  const face = faceBody.getWorldPoint({ x: values[M.FACE_X], y: values[M.FACE_Y] });
  const normal = faceBody.getWorldVector({ x: values[M.NORMAL_X], y: values[M.NORMAL_Y] });
  for (let i = 0, at = M.POINTS; i < pointCount; i++, at += M.POINT_SIZE) {
    const { x, y } = otherBody.getWorldPoint({ x: values[at], y: values[at + 1] });
    if (kind === Kind.CIRCLES && normal.setNum(x - face.x, y - face.y).normalize() === 0) normal.setNum(1, 0);
    if (i === 0) result.push(sign * normal.x, sign * normal.y);
    // Halfway between the two surfaces.
    const height = (x - face.x) * normal.x + (y - face.y) * normal.y;
    const along = (sign * (m_fixtureA.getShape().m_radius - m_fixtureB.getShape().m_radius) - height) / 2;
    result.push(x + along * normal.x, y + along * normal.y);
  }
  return result;
}
