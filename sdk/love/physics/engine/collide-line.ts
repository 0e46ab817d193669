// The first part is a line. Most that touch one lie over it, clear of its ends, and are worked out here. Near an end the
// neighbouring lines have a say, which is left to planck.
import * as planck from "planck";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as S from "./layout/part.js";
import { addPoint, setFace } from "./manifold.js";
import { CIRCLE, edgeOf } from "./outline.js";
import { transformAt } from "./path.js";
import type { EngineWorld } from "./world.js";

/** The key of a point on the line's side, which is planck's for the same point. The corner's number starts at bit 4. */
const ON_SIDE = 1 << 8;

/** planck takes the line as the face unless a side of the polygon is better by more than this, at least. */
const FACE_PREFERENCE = 0.0005;

const manifold = /* @__PURE__ */ new planck.Manifold();
const poseA = /* @__PURE__ */ new planck.Transform();
const poseB = /* @__PURE__ */ new planck.Transform();

/** Returns false, having added no point, where it cannot tell. */
export function collideOverLine({ contacts, parts, bodies }: EngineWorld, at: number): boolean {
  const { ints } = contacts;
  const { values: shapes } = parts;
  const { values: state } = bodies;
  const a = ints[at + C.BODY] * B.SIZE;
  const b = ints[at + C.BODY + 1] * B.SIZE;
  const line = ints[at + C.PART] * S.SIZE;
  const other = ints[at + C.PART + 1] * S.SIZE;
  const corners = parts.corners[ints[at + C.PART + 1]];
  const skin = shapes[line + S.RADIUS] + shapes[other + S.RADIUS];
  // The second body's pose, and the middle of its part, as the first body sees them.
  const dx = state[b + B.ORIGIN_X] - state[a + B.ORIGIN_X];
  const dy = state[b + B.ORIGIN_Y] - state[a + B.ORIGIN_Y];
  const x = state[a + B.COS] * dx + state[a + B.SIN] * dy;
  const y = state[a + B.COS] * dy - state[a + B.SIN] * dx;
  const cos = state[a + B.COS] * state[b + B.COS] + state[a + B.SIN] * state[b + B.SIN];
  const sin = state[a + B.COS] * state[b + B.SIN] - state[a + B.SIN] * state[b + B.COS];
  const middle = other + (corners === CIRCLE ? S.OUTLINE : S.CENTROID);
  const middleX = x + cos * shapes[middle] - sin * shapes[middle + 1];
  const middleY = y + sin * shapes[middle] + cos * shapes[middle + 1];
  const front = line + S.OUTLINE;
  const above = shapes[front + 2] * (middleX - shapes[front]) + shapes[front + 3] * (middleY - shapes[front + 1]);
  const facing = above < 0 ? 1 : 0;
  const side = front + facing * S.CORNER_SIZE;
  const end = front + (1 - facing) * S.CORNER_SIZE;
  const normalX = shapes[side + 2];
  const normalY = shapes[side + 3];
  const length = normalX * (shapes[end + 1] - shapes[side + 1]) - normalY * (shapes[end] - shapes[side]);
  // A line without length has no normal.
  if (!(length > 0)) return false;
  setFace(contacts, at, Kind.FACE_A, shapes[side], shapes[side + 1], normalX, normalY);

  if (corners === CIRCLE) {
    const along = normalX * (middleY - shapes[side + 1]) - normalY * (middleX - shapes[side]);
    if (Math.abs(above) > skin || along < -skin || along > length + skin) return true;
    if (!(along > 0 && along < length)) return false;
    addPoint(contacts, at, shapes[middle], shapes[middle + 1], ON_SIDE);
    return true;
  }

  // Behind a neighbour, a polygon counts as being on the line's other side.
  for (let bend = line + S.BENDS; bend < line + S.BENDS + 2 * S.BEND_SIZE; bend += S.BEND_SIZE) {
    const isInFront = shapes[bend + 1] * middleX + shapes[bend + 2] * middleY > shapes[bend + 3];
    if (shapes[bend] === facing && !isInFront) return false;
  }
  // From here on as the polygon's body sees things.
  const upX = cos * normalX + sin * normalY;
  const upY = cos * normalY - sin * normalX;
  const startX = cos * (shapes[side] - x) + sin * (shapes[side + 1] - y);
  const startY = cos * (shapes[side + 1] - y) - sin * (shapes[side] - x);
  const first = other + S.OUTLINE;
  const stop = first + corners * S.CORNER_SIZE;
  let head = first;
  let least = Infinity;
  let lowest = Infinity;
  let widest = -Infinity;
  for (let corner = first; corner < stop; corner += S.CORNER_SIZE) {
    const toStartX = startX - shapes[corner];
    const toStartY = startY - shapes[corner + 1];
    const agreement = upX * shapes[corner + 2] + upY * shapes[corner + 3];
    const slope = upX * shapes[corner + 3] - upY * shapes[corner + 2];
    lowest = Math.min(lowest, -upX * toStartX - upY * toStartY);
    widest = Math.max(
      widest,
      shapes[corner + 2] * toStartX + shapes[corner + 3] * toStartY + Math.min(length * slope, 0),
    );
    if (agreement < least) {
      least = agreement;
      head = corner;
    }
  }
  if (lowest > skin || widest > skin) return true;
  // One of the polygon's own sides may give the face.
  if (widest > lowest + FACE_PREFERENCE) return false;
  const tail = first + ((head + S.CORNER_SIZE - first) % (stop - first));
  const headAlong = upX * (shapes[head + 1] - startY) - upY * (shapes[head] - startX);
  const tailAlong = upX * (shapes[tail + 1] - startY) - upY * (shapes[tail] - startX);
  if (!(Math.min(headAlong, tailAlong) > 0 && Math.max(headAlong, tailAlong) < length)) return false;
  for (let i = 0, corner = head; i < 2; i++, corner = tail) {
    if (upX * (shapes[corner] - startX) + upY * (shapes[corner + 1] - startY) > skin) continue;
    addPoint(contacts, at, shapes[corner], shapes[corner + 1], ON_SIDE | (((corner - first) / S.CORNER_SIZE) << 4));
  }
  return true;
}

/** planck's test, which is right for any line. */
export function collideWithAnyLine({ contacts, parts, bodies }: EngineWorld, at: number): void {
  const { ints } = contacts;
  const edge = edgeOf(parts.owners[ints[at + C.PART]]!.m_shape, parts.child[ints[at + C.PART]]);
  const other = parts.owners[ints[at + C.PART + 1]]!.m_shape;
  transformAt(bodies.values, ints[at + C.BODY] * B.SIZE, poseA);
  transformAt(bodies.values, ints[at + C.BODY + 1] * B.SIZE, poseB);
  manifold.pointCount = 0;
  if (other.m_type === "circle") planck.CollideEdgeCircle(manifold, edge, poseA, other as planck.CircleShape, poseB);
  else planck.CollideEdgePolygon(manifold, edge, poseA, other as planck.PolygonShape, poseB);
  const { type, localPoint, localNormal } = manifold;
  const { e_faceA, e_faceB } = planck.ManifoldType;
  const kind = type === e_faceA ? Kind.FACE_A : type === e_faceB ? Kind.FACE_B : Kind.CIRCLES;
  setFace(contacts, at, kind, localPoint.x, localPoint.y, localNormal.x, localNormal.y);
  for (let i = 0; i < manifold.pointCount; i++) {
    const { localPoint: point, id } = manifold.points[i];
    addPoint(contacts, at, point.x, point.y, id.indexA | (id.indexB << 4) | (id.typeA << 8) | (id.typeB << 12));
  }
}

export function collideWithLine(world: EngineWorld, at: number): void {
  if (!collideOverLine(world, at)) collideWithAnyLine(world, at);
}
