import type { Joint } from "planck";
import type { EngineBody } from "./body.js";
import type { EngineContact } from "./contact.js";

export type IslandJoint = Joint & { m_islandFlag: boolean };

const pending: (EngineBody | undefined)[] = [];

/**
 * Fills the lists with all that `seed` pushes or is tied to, directly or not, and wakes it. The order is Box2D's. Unlike
 * planck's search, this overwrites the lists in place, so that they keep their memory from step to step.
 */
export function findIsland(seed: EngineBody, bodies: EngineBody[], contacts: EngineContact[], joints: Joint[]): void {
  let bodyCount = 0;
  let contactCount = 0;
  let jointCount = 0;
  let depth = 1;
  pending[0] = seed;
  seed.m_islandFlag = true;
  while (depth > 0) {
    const body = (bodies[bodyCount++] = pending[--depth]!);
    pending[depth] = undefined;
    body.setAwake(true);
    // Nothing is passed on through a static body.
    if (body.m_type === "static") continue;
    for (let i = body.touching.length - 1; i >= 0; i--) {
      const contact = body.touching[i];
      if (contact.m_islandFlag || !contact.enabled || contact.isSensed()) continue;
      const other = contact.bodyA === body ? contact.bodyB : contact.bodyA;
      contacts[contactCount++] = contact;
      if (!other.m_islandFlag) pending[depth++] = other;
      contact.m_islandFlag = other.m_islandFlag = true;
    }
    for (let edge = body.m_jointList; edge; edge = edge.next) {
      const joint = edge.joint as IslandJoint;
      const other = edge.other as EngineBody;
      if (joint.m_islandFlag || !other.isActive()) continue;
      joints[jointCount++] = joint;
      if (!other.m_islandFlag) pending[depth++] = other;
      joint.m_islandFlag = other.m_islandFlag = true;
    }
  }
  if (bodies.length !== bodyCount) bodies.length = bodyCount;
  if (contacts.length !== contactCount) contacts.length = contactCount;
  if (joints.length !== jointCount) joints.length = jointCount;
  // A static body may be part of several islands.
  for (const body of bodies) if (body.m_type === "static") body.m_islandFlag = false;
}
