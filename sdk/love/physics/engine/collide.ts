// Finds where two fixtures touch. The common pairs are worked out here in plain numbers, and edges are left to planck.
import * as planck from "planck";
import { EPSILON } from "../checks.js";
import { collidePolygons } from "./collide-polygons.js";
import type { EngineContact } from "./contact.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";
import type { Listener } from "./world.js";

const NO_KEY = -1;

const manifold = /* @__PURE__ */ new planck.Manifold();
const chainEdge = /* @__PURE__ */ new planck.EdgeShape();

/** The second fixture is a circle, and the first a circle or a polygon. */
function collideWithCircle(contact: EngineContact): void {
  const { p: originA, q: turnA } = contact.bodyA.m_xf;
  const { p: originB, q: turnB } = contact.bodyB.m_xf;
  const shape = contact.m_fixtureA.m_shape;
  const { m_p: center, m_radius: radius } = contact.m_fixtureB.m_shape as planck.CircleShape;
  const reach = shape.m_radius + radius;
  const worldX = originB.x + turnB.c * center.x - turnB.s * center.y - originA.x;
  const worldY = originB.y + turnB.s * center.x + turnB.c * center.y - originA.y;
  // The centre as the first body sees it.
  const x = turnA.c * worldX + turnA.s * worldY;
  const y = turnA.c * worldY - turnA.s * worldX;
  if (shape.m_type === "polygon") {
    if (findFace(contact, x, y, reach)) contact.addPoint(center.x, center.y, 0);
    return;
  }
  const { m_p: own } = shape as planck.CircleShape;
  const square = (x - own.x) * (x - own.x) + (y - own.y) * (y - own.y);
  contact.values[M.GAP] = Math.sqrt(square) - reach;
  if (square > reach * reach) return;
  contact.setFace(Kind.CIRCLES, own.x, own.y, 0, 0);
  contact.addPoint(center.x, center.y, 0);
}

/** Sets the face to the side or the corner of the polygon that is nearest to (x, y), if that is within reach. */
function findFace(contact: EngineContact, x: number, y: number, reach: number): boolean {
  const { outline } = contact.m_fixtureA;
  let side = 0;
  let height = -Infinity;
  for (let at = 0; at < outline.length; at += 4) {
    const above = outline[at + 2] * (x - outline[at]) + outline[at + 3] * (y - outline[at + 1]);
    if (above > height) {
      height = above;
      side = at;
    }
  }
  contact.values[M.GAP] = height - reach;
  if (height > reach) return false;
  const end = side + 4 < outline.length ? side + 4 : 0;
  const alongX = outline[end] - outline[side];
  const alongY = outline[end + 1] - outline[side + 1];
  const progress = (x - outline[side]) * alongX + (y - outline[side + 1]) * alongY;
  if (height < EPSILON || (progress > 0 && progress < alongX * alongX + alongY * alongY)) {
    contact.setFace(Kind.FACE_A, outline[side], outline[side + 1], outline[side + 2], outline[side + 3]);
    return true;
  }
  const corner = progress > 0 ? end : side;
  const dx = x - outline[corner];
  const dy = y - outline[corner + 1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  contact.setFace(Kind.FACE_A, outline[corner], outline[corner + 1], dx / distance, dy / distance);
  contact.values[M.GAP] = distance - reach;
  return distance <= reach;
}

function collideWithEdge(contact: EngineContact): void {
  const line = contact.m_fixtureA.m_shape;
  const other = contact.m_fixtureB.m_shape;
  if (line.m_type === "chain") (line as planck.ChainShape).getChildEdge(chainEdge, contact.childA);
  const edge = line.m_type === "chain" ? chainEdge : (line as planck.EdgeShape);
  manifold.pointCount = 0;
  if (other.m_type === "circle")
    planck.CollideEdgeCircle(manifold, edge, contact.bodyA.m_xf, other as planck.CircleShape, contact.bodyB.m_xf);
  else planck.CollideEdgePolygon(manifold, edge, contact.bodyA.m_xf, other as planck.PolygonShape, contact.bodyB.m_xf);
  const { type, localPoint, localNormal } = manifold;
  const kind =
    type === planck.ManifoldType.e_faceA
      ? Kind.FACE_A
      : type === planck.ManifoldType.e_faceB
        ? Kind.FACE_B
        : Kind.CIRCLES;
  contact.setFace(kind, localPoint.x, localPoint.y, localNormal.x, localNormal.y);
  for (let i = 0; i < manifold.pointCount; i++) {
    const { localPoint: point, id } = manifold.points[i];
    contact.addPoint(point.x, point.y, id.indexA | (id.indexB << 4) | (id.typeA << 8) | (id.typeB << 12));
  }
}

/** Finds the points of contact anew. Those that were there before keep their impulses. */
function collide(contact: EngineContact): boolean {
  const { values } = contact;
  const oldKey = contact.pointCount > 0 ? contact.key : NO_KEY;
  const oldSecondKey = contact.pointCount > 1 ? contact.secondKey : NO_KEY;
  const type = contact.m_fixtureA.m_shape.m_type;
  contact.pointCount = 0;
  if (type === "edge" || type === "chain") collideWithEdge(contact);
  else if (contact.m_fixtureB.m_shape.m_type === "circle") collideWithCircle(contact);
  else collidePolygons(contact);
  if (contact.pointCount === 0) return false;
  const { key, secondKey } = contact;
  for (let at = M.POINTS + 2; at < M.POINTS + M.POINT_SIZE; at++) {
    const first = values[at];
    const second = values[at + M.POINT_SIZE];
    values[at] = key === oldKey ? first : key === oldSecondKey ? second : 0;
    values[at + M.POINT_SIZE] = secondKey === oldKey ? first : secondKey === oldSecondKey ? second : 0;
  }
  return true;
}

function sense(contact: EngineContact): boolean {
  const { m_fixtureA: first, childA, m_fixtureB: second, childB } = contact;
  contact.pointCount = 0;
  return planck.testOverlap(first.m_shape, childA, second.m_shape, childB, contact.bodyA.m_xf, contact.bodyB.m_xf);
}

/** Looks whether the fixtures touch now, and tells the game. */
export function updateContact(contact: EngineContact, listener: Listener): void {
  const wasTouching = contact.touches;
  const isSensed = contact.isSensed();
  contact.enabled = true;
  contact.values[M.GAP] = 0;
  contact.touches = isSensed ? sense(contact) : collide(contact);
  if (contact.touches !== wasTouching) {
    if (!isSensed) contact.wake();
    if (wasTouching) contact.leaveBodies();
    else contact.joinBodies();
    if (wasTouching) listener.endContact(contact);
    else listener.beginContact(contact);
  }
  if (contact.touches && !isSensed) listener.preSolve(contact);
}
