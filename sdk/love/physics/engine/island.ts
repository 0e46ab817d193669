import type { Joint } from "planck";
import type { EngineBody } from "./body.js";
import { NONE, withRoom } from "./columns.js";
import { contactAt } from "./contact-table.js";
import * as Is from "./layout/body-flag.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";
import type { EngineWorld } from "./world.js";

export type IslandJoint = Joint & { m_islandFlag: boolean };

/** Bodies that are solved together, with the contacts and joints between them. */
export class Island {
  bodies = new Int32Array(0);
  bodyCount = 0;
  contacts = new Int32Array(0);
  contactCount = 0;
  readonly joints: Joint[] = [];
  /** Those of the bodies that joints may work on. */
  readonly jointed: EngineBody[] = [];
  private pending = new Int32Array(0);

  constructor(private readonly world: EngineWorld) {}

  /** Must follow any new body or contact. */
  makeRoom(): void {
    const { bodies, contacts } = this.world;
    this.bodies = withRoom(this.bodies, bodies.owners.length);
    this.pending = withRoom(this.pending, bodies.owners.length);
    this.contacts = withRoom(this.contacts, contacts.count);
  }

  /** Becomes all that `seed` pushes or is tied to, directly or not, and wakes it. The order is Box2D's. */
  growFrom(seed: number): void {
    const { bodies, contacts, pending } = this;
    const { flags, firstTouching } = this.world.bodies;
    const { ints } = this.world.contacts;
    if (this.jointed.length > 0) this.joints.length = this.jointed.length = 0;
    let bodyCount = 0;
    let contactCount = 0;
    pending[0] = seed;
    flags[seed] |= Is.IN_ISLAND;
    for (let depth = 1; depth > 0;) {
      const body = (bodies[bodyCount++] = pending[--depth]);
      flags[body] |= Is.AWAKE;
      for (let end = firstTouching[body]; end !== NONE; end = ints[end + C.NEXT_TOUCHING]) {
        const at = contactAt(end);
        if ((ints[at + C.FLAGS] & (Has.ENABLED | Has.SENSED | Has.IN_ISLAND)) !== Has.ENABLED) continue;
        const other = ints[(end ^ 1) + C.BODY];
        contacts[contactCount++] = at;
        ints[at + C.FLAGS] |= Has.IN_ISLAND;
        if (!(flags[other] & Is.IN_ISLAND)) pending[depth++] = other;
        flags[other] |= Is.IN_ISLAND;
      }
      if (flags[body] & Is.JOINTED) depth = this.followJoints(body, depth);
    }
    this.bodyCount = bodyCount;
    this.contactCount = contactCount;
    for (let i = 0; i < contactCount; i++) ints[contacts[i] + C.FLAGS] &= ~Has.IN_ISLAND;
    // A static body may be part of several islands.
    for (let i = 0; i < bodyCount; i++) flags[bodies[i]] &= flags[bodies[i]] & Is.MOBILE ? ~0 : ~Is.IN_ISLAND;
  }

  /** Adds a contact and a body, unless it has them. */
  join(at: number, body: number): void {
    const { flags } = this.world.bodies;
    const { ints } = this.world.contacts;
    if (!(ints[at + C.FLAGS] & Has.IN_ISLAND)) this.contacts[this.contactCount++] = at;
    if (!(flags[body] & Is.IN_ISLAND)) this.bodies[this.bodyCount++] = body;
    ints[at + C.FLAGS] |= Has.IN_ISLAND;
    flags[body] |= Is.IN_ISLAND;
  }

  /** Returns how many bodies are pending afterwards. */
  private followJoints(body: number, pendingCount: number): number {
    const { flags, owners } = this.world.bodies;
    const owner = owners[body]!;
    this.jointed.push(owner);
    for (let edge = flags[body] & Is.MOBILE ? owner.m_jointList : null; edge; edge = edge.next) {
      const joint = edge.joint as IslandJoint;
      const { row: other } = edge.other as EngineBody;
      if (joint.m_islandFlag || !(flags[other] & Is.ACTIVE)) continue;
      this.joints.push(joint);
      joint.m_islandFlag = true;
      if (!(flags[other] & Is.IN_ISLAND)) this.pending[pendingCount++] = other;
      flags[other] |= Is.IN_ISLAND;
    }
    return pendingCount;
  }
}
