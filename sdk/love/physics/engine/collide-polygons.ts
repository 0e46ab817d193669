// Two convex polygons touch along the side, of either, that the other reaches into least. The points of contact are the
// ends of the other's facing side, cut to the length of that one. A polygon is given as its end of the contact.
import { Settings } from "planck";
import { contactAt } from "./contact-table.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";
import * as S from "./layout/part.js";
import { addPoint, setFace } from "./manifold.js";
import type { EngineWorld } from "./world.js";

/** In a point's key: it is a corner of the first polygon on a side of the second, and not the reverse. */
const CORNER_OF_A = 1 << 8;

// What `leastReachedSide` found for each of the two: the other body's origin, cosine and sine as it sees them, and the gap.
const found = /* @__PURE__ */ new Float64Array(10);
const GAP = 4;
const FOUND_SIZE = 5;

/** Returns where the side starts in the polygon's row. */
function leastReachedSide({ contacts: { ints }, parts, bodies }: EngineWorld, end: number): number {
  const { values: shapes, corners } = parts;
  const { values: state } = bodies;
  const own = ints[end + C.BODY] * B.SIZE;
  const other = ints[(end ^ 1) + C.BODY] * B.SIZE;
  const view = (end & 1) * FOUND_SIZE;
  const ownCos = state[own + B.COS];
  const ownSin = state[own + B.SIN];
  const dx = state[other + B.ORIGIN_X] - state[own + B.ORIGIN_X];
  const dy = state[other + B.ORIGIN_Y] - state[own + B.ORIGIN_Y];
  const x = (found[view] = ownCos * dx + ownSin * dy);
  const y = (found[view + 1] = ownCos * dy - ownSin * dx);
  const cos = (found[view + 2] = ownCos * state[other + B.COS] + ownSin * state[other + B.SIN]);
  const sin = (found[view + 3] = ownCos * state[other + B.SIN] - ownSin * state[other + B.COS]);
  const start = ints[end + C.PART] * S.SIZE + S.OUTLINE;
  const stop = start + corners[ints[end + C.PART]] * S.CORNER_SIZE;
  const otherStart = ints[(end ^ 1) + C.PART] * S.SIZE + S.OUTLINE;
  const otherStop = otherStart + corners[ints[(end ^ 1) + C.PART]] * S.CORNER_SIZE;
  let best = start;
  let widest = -Infinity;
  for (let side = start; side < stop; side += S.CORNER_SIZE) {
    const normalX = cos * shapes[side + 2] + sin * shapes[side + 3];
    const normalY = cos * shapes[side + 3] - sin * shapes[side + 2];
    let nearest = Infinity;
    for (let corner = otherStart; corner < otherStop; corner += S.CORNER_SIZE) {
      const height = normalX * shapes[corner] + normalY * shapes[corner + 1];
      if (height < nearest) nearest = height;
    }
    const gap = nearest + shapes[side + 2] * (x - shapes[side]) + shapes[side + 3] * (y - shapes[side + 1]);
    if (gap > widest) {
      widest = gap;
      best = side;
    }
  }
  found[view + GAP] = widest;
  return best;
}

/** Adds the points at which the other polygon touches a side of this one. It works as the other body sees things. */
function addPoints({ contacts, parts }: EngineWorld, end: number, side: number): void {
  const { ints } = contacts;
  const { values: shapes, corners } = parts;
  const ownPart = ints[end + C.PART];
  const otherPart = ints[(end ^ 1) + C.PART];
  const own = ownPart * S.SIZE + S.OUTLINE;
  const other = otherPart * S.SIZE + S.OUTLINE;
  const skin = shapes[ownPart * S.SIZE + S.RADIUS] + shapes[otherPart * S.SIZE + S.RADIUS];
  const flip = end & 1;
  const view = flip * FOUND_SIZE;
  const cos = found[view + 2];
  const sin = found[view + 3];
  const sideEnd = own + ((side + S.CORNER_SIZE - own) % (corners[ownPart] * S.CORNER_SIZE));
  const normalX = cos * shapes[side + 2] + sin * shapes[side + 3];
  const normalY = cos * shapes[side + 3] - sin * shapes[side + 2];
  const startX = cos * (shapes[side] - found[view]) + sin * (shapes[side + 1] - found[view + 1]);
  const startY = cos * (shapes[side + 1] - found[view + 1]) - sin * (shapes[side] - found[view]);
  const length =
    shapes[side + 2] * (shapes[sideEnd + 1] - shapes[side + 1]) - shapes[side + 3] * (shapes[sideEnd] - shapes[side]);
  // The facing side runs against this one, so its head lies towards this one's end.
  const otherSize = corners[otherPart] * S.CORNER_SIZE;
  let head = other;
  let least = Infinity;
  for (let facing = other; facing < other + otherSize; facing += S.CORNER_SIZE) {
    const agreement = normalX * shapes[facing + 2] + normalY * shapes[facing + 3];
    if (agreement < least) {
      least = agreement;
      head = facing;
    }
  }
  const tail = other + ((head + S.CORNER_SIZE - other) % otherSize);
  const headAlong = normalX * (shapes[head + 1] - startY) - normalY * (shapes[head] - startX);
  const tailAlong = normalX * (shapes[tail + 1] - startY) - normalY * (shapes[tail] - startX);
  if (!(headAlong > -skin && tailAlong < length + skin && headAlong > tailAlong)) return;
  const at = contactAt(end);
  setFace(contacts, at, Kind.FACE_A + flip, shapes[side], shapes[side + 1], shapes[side + 2], shapes[side + 3]);
  const isHeadCut = headAlong > length + skin;
  const isTailCut = tailAlong < -skin;
  const headShare = (headAlong - Math.min(headAlong, length + skin)) / (headAlong - tailAlong);
  const tailShare = (headAlong - Math.max(tailAlong, -skin)) / (headAlong - tailAlong);
  // Box2D lists a point that it has cut after one that it has not, and the order shows in the solution.
  for (let i = 0; i < 2; i++) {
    const isHead = (i === 0) !== isHeadCut;
    const isCut = isHead ? isHeadCut : isTailCut;
    const share = isHead ? headShare : tailShare;
    const x = shapes[head] + share * (shapes[tail] - shapes[head]);
    const y = shapes[head + 1] + share * (shapes[tail + 1] - shapes[head + 1]);
    if (normalX * (x - startX) + normalY * (y - startY) > skin) continue;
    const ownCorner = ((isCut && isHead ? sideEnd : side) - own) / S.CORNER_SIZE;
    const otherCorner = ((isCut || isHead ? head : tail) - other) / S.CORNER_SIZE;
    const key = (ownCorner << (4 * flip)) | (otherCorner << (4 - 4 * flip));
    addPoint(contacts, at, x, y, key | (((isCut ? 1 : 0) ^ flip) * CORNER_OF_A));
  }
}

export function collidePolygons(world: EngineWorld, at: number): void {
  const { ints, manifolds } = world.contacts;
  const { values: shapes } = world.parts;
  const skin = shapes[ints[at + C.PART] * S.SIZE + S.RADIUS] + shapes[ints[at + C.PART + 1] * S.SIZE + S.RADIUS];
  const sideB = leastReachedSide(world, at + 1);
  const gapB = found[FOUND_SIZE + GAP];
  // Past a corner, points of contact may lie up to √2 skins away.
  manifolds[at + M.GAP] = gapB - 1.5 * skin;
  if (gapB > skin) return;
  const sideA = leastReachedSide(world, at);
  manifolds[at + M.GAP] = Math.max(gapB, found[GAP]) - 1.5 * skin;
  if (found[GAP] > skin) return;
  // The first is favoured a little, so that the choice does not flicker.
  const flip = gapB > found[GAP] + 0.1 * Settings.linearSlop ? 1 : 0;
  addPoints(world, at + flip, flip ? sideB : sideA);
}
