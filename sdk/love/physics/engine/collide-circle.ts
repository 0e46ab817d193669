import { EPSILON } from "../checks.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";
import * as S from "./layout/part.js";
import { addPoint, setFace } from "./manifold.js";
import { CIRCLE } from "./outline.js";
import type { EngineWorld } from "./world.js";

/** The second part is a circle. It touches the nearest side or corner of the first, which is a circle or a polygon. */
export function collideWithCircle({ contacts, parts, bodies }: EngineWorld, at: number): void {
  const { ints, manifolds } = contacts;
  const { values: shapes } = parts;
  const { values: state } = bodies;
  const a = ints[at + C.BODY] * B.SIZE;
  const b = ints[at + C.BODY + 1] * B.SIZE;
  const corners = parts.corners[ints[at + C.PART]];
  const first = ints[at + C.PART] * S.SIZE;
  const circle = ints[at + C.PART + 1] * S.SIZE;
  const reach = shapes[first + S.RADIUS] + shapes[circle + S.RADIUS];
  const centerX = shapes[circle + S.OUTLINE];
  const centerY = shapes[circle + S.OUTLINE + 1];
  const worldX =
    state[b + B.ORIGIN_X] + state[b + B.COS] * centerX - state[b + B.SIN] * centerY - state[a + B.ORIGIN_X];
  const worldY =
    state[b + B.ORIGIN_Y] + state[b + B.SIN] * centerX + state[b + B.COS] * centerY - state[a + B.ORIGIN_Y];
  // The centre as the first body sees it.
  const x = state[a + B.COS] * worldX + state[a + B.SIN] * worldY;
  const y = state[a + B.COS] * worldY - state[a + B.SIN] * worldX;

  const start = first + S.OUTLINE;
  let corner = start;
  let gap = -Infinity;
  let isBesideSide = false;
  if (corners !== CIRCLE) {
    const end = start + corners * S.CORNER_SIZE;
    for (let side = start; side < end; side += S.CORNER_SIZE) {
      const height = shapes[side + 2] * (x - shapes[side]) + shapes[side + 3] * (y - shapes[side + 1]);
      if (height > gap) {
        gap = height;
        corner = side;
      }
    }
    const next = corner + S.CORNER_SIZE < end ? corner + S.CORNER_SIZE : start;
    const alongX = shapes[next] - shapes[corner];
    const alongY = shapes[next + 1] - shapes[corner + 1];
    const progress = (x - shapes[corner]) * alongX + (y - shapes[corner + 1]) * alongY;
    isBesideSide = (progress < alongX * alongX + alongY * alongY && progress > 0) || gap < EPSILON;
    if (!isBesideSide && progress > 0) corner = next;
  }
  const dx = x - shapes[corner];
  const dy = y - shapes[corner + 1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  let normalX = shapes[corner + 2];
  let normalY = shapes[corner + 3];
  if (!isBesideSide) {
    gap = distance;
    normalX = dx / distance;
    normalY = dy / distance;
  }
  manifolds[at + M.GAP] = gap - reach;
  setFace(
    contacts,
    at,
    corners === CIRCLE ? Kind.CIRCLES : Kind.FACE_A,
    shapes[corner],
    shapes[corner + 1],
    normalX,
    normalY,
  );
  if (gap <= reach) addPoint(contacts, at, centerX, centerY, 0);
}
