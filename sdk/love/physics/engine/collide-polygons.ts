// Two convex polygons touch along the side, of either, that the other reaches into least. The points of contact are the
// ends of the other's facing side, cut to the length of that one.
import { Settings } from "planck";
import type { EngineBody } from "./body.js";
import type { EngineContact } from "./contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";

/** In a point's key: it is a corner of the first polygon on a side of the second, and not the reverse. */
const CORNER_OF_A = 1 << 8;

// What `leastReachedSide` found: the second body's origin, cosine and sine as the first sees them, and the gap.
const found = /* @__PURE__ */ new Float64Array(5);

/** Returns where the side starts in `outline`. */
function leastReachedSide(outline: number[], body: EngineBody, other: number[], otherBody: EngineBody): number {
  const { p, q } = body.m_xf;
  const { p: otherP, q: otherQ } = otherBody.m_xf;
  const x = (found[0] = q.c * (otherP.x - p.x) + q.s * (otherP.y - p.y));
  const y = (found[1] = q.c * (otherP.y - p.y) - q.s * (otherP.x - p.x));
  const cos = (found[2] = q.c * otherQ.c + q.s * otherQ.s);
  const sin = (found[3] = q.c * otherQ.s - q.s * otherQ.c);
  let side = 0;
  let widest = -Infinity;
  for (let at = 0; at < outline.length; at += 4) {
    const normalX = cos * outline[at + 2] + sin * outline[at + 3];
    const normalY = cos * outline[at + 3] - sin * outline[at + 2];
    let nearest = Infinity;
    for (let corner = 0; corner < other.length; corner += 4) {
      const height = normalX * other[corner] + normalY * other[corner + 1];
      if (height < nearest) nearest = height;
    }
    const gap = nearest + outline[at + 2] * (x - outline[at]) + outline[at + 3] * (y - outline[at + 1]);
    if (gap > widest) {
      widest = gap;
      side = at;
    }
  }
  found[4] = widest;
  return side;
}

function sideFacing(outline: number[], normalX: number, normalY: number): number {
  let side = 0;
  let least = Infinity;
  for (let at = 0; at < outline.length; at += 4) {
    const agreement = normalX * outline[at + 2] + normalY * outline[at + 3];
    if (agreement < least) {
      least = agreement;
      side = at;
    }
  }
  return side;
}

/** Adds the points at which `other` touches a side of `outline`. It works as the other body sees things. */
function addPoints(
  contact: EngineContact,
  outline: number[],
  side: number,
  other: number[],
  skin: number,
  isFlipped: boolean,
): void {
  const cos = found[2];
  const sin = found[3];
  const sideEnd = side + 4 < outline.length ? side + 4 : 0;
  const normalX = cos * outline[side + 2] + sin * outline[side + 3];
  const normalY = cos * outline[side + 3] - sin * outline[side + 2];
  const startX = cos * (outline[side] - found[0]) + sin * (outline[side + 1] - found[1]);
  const startY = cos * (outline[side + 1] - found[1]) - sin * (outline[side] - found[0]);
  const length =
    outline[side + 2] * (outline[sideEnd + 1] - outline[side + 1]) -
    outline[side + 3] * (outline[sideEnd] - outline[side]);
  // The facing side runs against this one, so its head lies towards this one's end.
  const head = sideFacing(other, normalX, normalY);
  const tail = head + 4 < other.length ? head + 4 : 0;
  const headAlong = normalX * (other[head + 1] - startY) - normalY * (other[head] - startX);
  const tailAlong = normalX * (other[tail + 1] - startY) - normalY * (other[tail] - startX);
  if (!(headAlong > -skin && tailAlong < length + skin && headAlong > tailAlong)) return;
  const isHeadCut = headAlong > length + skin;
  const isTailCut = tailAlong < -skin;
  // Box2D lists a point that it has cut after one that it has not, and the order shows in the solution.
  for (let i = 0; i < 2; i++) {
    const isHead = (i === 0) !== isHeadCut;
    const isCut = isHead ? isHeadCut : isTailCut;
    const along = isHead ? Math.min(headAlong, length + skin) : Math.max(tailAlong, -skin);
    const share = (headAlong - along) / (headAlong - tailAlong);
    const x = other[head] + share * (other[tail] - other[head]);
    const y = other[head + 1] + share * (other[tail + 1] - other[head + 1]);
    if (normalX * (x - startX) + normalY * (y - startY) > skin) continue;
    const own = (isCut && isHead ? sideEnd : side) >> 2;
    const theirs = (isCut || isHead ? head : tail) >> 2;
    const key = isFlipped ? theirs | (own << 4) : own | (theirs << 4);
    contact.addPoint(x, y, isCut === isFlipped ? key : key | CORNER_OF_A);
  }
}

export function collidePolygons(contact: EngineContact): void {
  const { m_fixtureA: first, m_fixtureB: second, bodyA, bodyB } = contact;
  const skin = first.m_shape.m_radius + second.m_shape.m_radius;
  const sideB = leastReachedSide(second.outline, bodyB, first.outline, bodyA);
  const gapB = found[4];
  // Past a corner, points of contact may lie up to √2 skins away.
  contact.values[M.GAP] = gapB - 1.5 * skin;
  if (gapB > skin) return;
  const sideA = leastReachedSide(first.outline, bodyA, second.outline, bodyB);
  contact.values[M.GAP] = Math.max(gapB, found[4]) - 1.5 * skin;
  if (found[4] > skin) return;
  // The first is favoured a little, so that the choice does not flicker.
  const isFlipped = gapB > found[4] + 0.1 * Settings.linearSlop;
  if (isFlipped) leastReachedSide(second.outline, bodyB, first.outline, bodyA);
  const { outline } = isFlipped ? second : first;
  const side = isFlipped ? sideB : sideA;
  contact.setFace(
    isFlipped ? Kind.FACE_B : Kind.FACE_A,
    outline[side],
    outline[side + 1],
    outline[side + 2],
    outline[side + 3],
  );
  addPoints(contact, outline, side, (isFlipped ? first : second).outline, skin, isFlipped);
}
