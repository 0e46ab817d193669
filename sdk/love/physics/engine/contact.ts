import type { AABB } from "planck";
import type { Contact } from "../contact.js";
import type { EngineBody, EngineFixture } from "./body.js";
import * as Kind from "./layout/kind.js";
import * as M from "./layout/manifold.js";

/** A contact's place in the list of one of its bodies. */
export class ContactEdge {
  prev: ContactEdge | null = null;
  next: ContactEdge | null = null;

  constructor(
    readonly contact: EngineContact,
    readonly other: EngineBody,
  ) {}
}

function insert(contact: EngineContact, body: EngineBody): void {
  if (body.m_type === "static") return;
  const { touching } = body;
  let at = touching.push(contact) - 1;
  for (; at > 0 && touching[at - 1].position > contact.position; at--) touching[at] = touching[at - 1];
  touching[at] = contact;
}

function remove(contact: EngineContact, { touching }: EngineBody): void {
  let at = touching.indexOf(contact);
  if (at < 0) return;
  while (++at < touching.length) touching[at - 1] = touching[at];
  touching.pop();
}

/**
 * Stands in for planck's contact, which is some thirty objects, so that a pile of them outgrows the processor's cache.
 * Members with planck's names are those that its bodies and fixtures use.
 */
export class EngineContact {
  readonly bodyA: EngineBody;
  readonly bodyB: EngineBody;
  /** Its place in the world's `ContactList`. */
  position = 0;
  m_islandFlag = false;
  touches = false;
  enabled = true;
  needsFiltering = false;
  kind: number = Kind.CIRCLES;
  pointCount = 0;
  /** Which corner and side make each point, to know it again in the next step. */
  key = 0;
  secondKey = 0;
  /** By `ManifoldField`. The fraction makes it an array of unboxed numbers from the start. */
  readonly values: number[] = [0.5, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  /** The sum of its bodies' `paddingMoves` when the padded boxes were last seen to overlap. */
  paddingMoves = -1;
  knowsImpactTime = false;
  impactCount = 0;
  readonly edgeA: ContactEdge;
  readonly edgeB: ContactEdge;
  /** What the game holds, once it has been told of the contact. */
  owner: Contact | undefined = undefined;

  constructor(
    readonly m_fixtureA: EngineFixture,
    readonly childA: number,
    readonly paddedBoxA: AABB,
    readonly m_fixtureB: EngineFixture,
    readonly childB: number,
    readonly paddedBoxB: AABB,
  ) {
    this.bodyA = m_fixtureA.m_body;
    this.bodyB = m_fixtureB.m_body;
    this.edgeA = new ContactEdge(this, this.bodyB);
    this.edgeB = new ContactEdge(this, this.bodyA);
    this.resetFriction();
    this.resetRestitution();
  }

  getFixtureA(): EngineFixture {
    return this.m_fixtureA;
  }

  getFixtureB(): EngineFixture {
    return this.m_fixtureB;
  }

  isTouching(): boolean {
    return this.touches;
  }

  isEnabled(): boolean {
    return this.enabled;
  }

  flagForFiltering(): void {
    this.needsFiltering = true;
    this.watch();
  }

  watch(): void {
    this.bodyA.m_world.contactList.watch(this);
  }

  /** Enters the `touching` lists of its bodies. */
  joinBodies(): void {
    insert(this, this.bodyA);
    insert(this, this.bodyB);
  }

  leaveBodies(): void {
    remove(this, this.bodyA);
    remove(this, this.bodyB);
  }

  isSensed(): boolean {
    return this.m_fixtureA.m_isSensor || this.m_fixtureB.m_isSensor;
  }

  resetFriction(): void {
    this.values[M.FRICTION] = Math.fround(Math.sqrt(this.m_fixtureA.getFriction() * this.m_fixtureB.getFriction()));
  }

  resetRestitution(): void {
    this.values[M.RESTITUTION] = Math.max(this.m_fixtureA.getRestitution(), this.m_fixtureB.getRestitution());
  }

  wake(): void {
    this.bodyA.setAwake(true);
    this.bodyB.setAwake(true);
  }

  setFace(kind: number, x: number, y: number, normalX: number, normalY: number): void {
    const { values } = this;
    this.kind = kind;
    values[M.FACE_X] = x;
    values[M.FACE_Y] = y;
    values[M.NORMAL_X] = normalX;
    values[M.NORMAL_Y] = normalY;
  }

  addPoint(x: number, y: number, key: number): void {
    const at = M.POINTS + this.pointCount * M.POINT_SIZE;
    this.values[at] = x;
    this.values[at + 1] = y;
    if (this.pointCount++ === 0) this.key = key;
    else this.secondKey = key;
  }
}
