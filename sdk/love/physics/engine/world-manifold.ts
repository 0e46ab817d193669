import type { EngineContact } from "./contact.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";

/** The x and y of the normal, from the first fixture to the second, and then of each point. Empty if there are none. */
export function worldManifold({ world, at, fixtureA, fixtureB }: EngineContact): number[] {
  const { ints, manifolds } = world.contacts;
  const kind = ints[at + C.KIND];
  const result: number[] = [];
  const [{ m_body: faceBody }, { m_body: otherBody }, sign] =
    kind === Kind.FACE_B ? [fixtureB, fixtureA, -1] : [fixtureA, fixtureB, 1];
  const face = faceBody.getWorldPoint({ x: manifolds[at + M.FACE_X], y: manifolds[at + M.FACE_Y] });
  const normal = faceBody.getWorldVector({ x: manifolds[at + M.NORMAL_X], y: manifolds[at + M.NORMAL_Y] });
  for (let i = 0, point = at + M.POINTS; i < ints[at + C.POINT_COUNT]; i++, point += M.POINT_SIZE) {
    const { x, y } = otherBody.getWorldPoint({ x: manifolds[point], y: manifolds[point + 1] });
    if (kind === Kind.CIRCLES && normal.setNum(x - face.x, y - face.y).normalize() === 0) normal.setNum(1, 0);
    if (i === 0) result.push(sign * normal.x, sign * normal.y);
    // Halfway between the two surfaces.
    const height = (x - face.x) * normal.x + (y - face.y) * normal.y;
    const along = (sign * (fixtureA.m_shape.m_radius - fixtureB.m_shape.m_radius) - height) / 2;
    result.push(x + along * normal.x, y + along * normal.y);
  }
  return result;
}
