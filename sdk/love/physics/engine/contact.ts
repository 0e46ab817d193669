import {
  type Contact,
  type ContactID,
  ManifoldType,
  type Manifold,
  testOverlap,
  type VelocityConstraintPoint,
} from "planck";
import type { EngineFixture } from "./body.js";
import type { Listener } from "./world.js";

/** planck's contact, with what it has but does not declare. */
export interface EngineContact extends Contact {
  readonly m_fixtureA: EngineFixture;
  readonly m_fixtureB: EngineFixture;
  readonly m_manifold: Manifold;
  readonly m_next: EngineContact | null;
  m_touchingFlag: boolean;
  m_filterFlag: boolean;
  m_islandFlag: boolean;
  /** Whether `m_toi`, the part of the step after which the fixtures meet, is known. */
  m_toiFlag: boolean;
  m_toi: number;
  m_toiCount: number;
  /** The impulses of the last solving. */
  readonly v_points: readonly VelocityConstraintPoint[];
  v_pointCount: number;
}

const NO_KEY = -1;

/** Names the corner and the side that make a point. planck's own key confuses those of polygons with over four corners. */
function keyOf({ indexA, indexB, typeA, typeB }: ContactID): number {
  return indexA | (indexB << 4) | (typeA << 8) | (typeB << 12);
}

/** Finds the points of contact anew. Those that were there before keep their impulses. */
function collide(contact: EngineContact): boolean {
  const { m_manifold: manifold } = contact;
  const { points, pointCount: oldCount } = manifold;
  // Every number is read first, since the new points overwrite the old.
  const key = oldCount > 0 ? keyOf(points[0].id) : NO_KEY;
  const key2 = oldCount > 1 ? keyOf(points[1].id) : NO_KEY;
  const normal = oldCount > 0 ? points[0].normalImpulse : 0;
  const tangent = oldCount > 0 ? points[0].tangentImpulse : 0;
  const normal2 = oldCount > 1 ? points[1].normalImpulse : 0;
  const tangent2 = oldCount > 1 ? points[1].tangentImpulse : 0;
  manifold.pointCount = 0;
  manifold.type = ManifoldType.e_unset;
  contact.evaluate(manifold, contact.m_fixtureA.m_body.m_xf, contact.m_fixtureB.m_body.m_xf);
  for (let i = 0; i < manifold.pointCount; i++) {
    const point = points[i];
    const newKey = keyOf(point.id);
    point.normalImpulse = newKey === key ? normal : newKey === key2 ? normal2 : 0;
    point.tangentImpulse = newKey === key ? tangent : newKey === key2 ? tangent2 : 0;
  }
  return manifold.pointCount > 0;
}

/** Looks whether the fixtures touch now, and tells the game. Unlike planck's `update`, it copies no manifold. */
export function updateContact(contact: EngineContact, listener: Listener): void {
  const { m_fixtureA: first, m_fixtureB: second, m_touchingFlag: wasTouching } = contact;
  const isSensor = first.isSensor() || second.isSensor();
  contact.setEnabled(true);
  if (isSensor) contact.m_manifold.pointCount = 0;
  const isTouching = (contact.m_touchingFlag = isSensor
    ? testOverlap(
        first.getShape(),
        contact.getChildIndexA(),
        second.getShape(),
        contact.getChildIndexB(),
        first.m_body.m_xf,
        second.m_body.m_xf,
      )
    : collide(contact));
  if (isTouching !== wasTouching) {
    if (!isSensor) first.m_body.setAwake(true);
    if (!isSensor) second.m_body.setAwake(true);
    if (isTouching) listener.beginContact(contact);
    else listener.endContact(contact);
  }
  if (isTouching && !isSensor) listener.preSolve(contact);
}
