import * as planck from "planck";
import type { Point } from "../meter.js";
import { EngineBody, type EngineFixture } from "./body.js";
import { OrderedBroadPhase } from "./broad-phase.js";
import { updateContact } from "./collide.js";
import { ContactList } from "./contact-list.js";
import { type ContactEdge, EngineContact } from "./contact.js";
import * as M from "./layout/manifold.js";
import { IslandSolver } from "./solver.js";
import { measureTravel, shapeEdits, WIDEST_GAP } from "./travel.js";

/** What the engine tells the game, and asks of it. None of these may throw. */
export interface Listener {
  readonly wantsImpulses: boolean;
  filter(first: EngineFixture, second: EngineFixture): boolean;
  beginContact(contact: EngineContact): void;
  endContact(contact: EngineContact): void;
  preSolve(contact: EngineContact): void;
  /** `impulses` has the normal and the tangent impulse of the first of `count` points at `at`. */
  postSolve(contact: EngineContact, impulses: Float64Array, at: number, count: number): void;
}

/** planck's world, with what it has but does not declare. */
interface WorldInternals extends planck.World {
  m_broadPhase: OrderedBroadPhase;
  m_solver: planck.Solver;
  m_bodyList: EngineBody | null;
  _addBody(body: planck.Body): void;
  findNewContacts(): void;
}

/** Of two kinds of shape, the one with the higher rank comes first in a contact. Two lines never collide. */
const RANKS = { circle: 0, polygon: 1, edge: 2, chain: 2 };

/** In metres: room for rounding. */
const GAP_MARGIN = 0.001;

function link(edge: ContactEdge, body: EngineBody): void {
  edge.next = body.m_contactList;
  if (edge.next) edge.next.prev = edge;
  body.m_contactList = edge;
}

function unlink(edge: ContactEdge, body: EngineBody): void {
  if (edge.prev) edge.prev.next = edge.next;
  if (edge.next) edge.next.prev = edge.prev;
  if (body.m_contactList === edge) body.m_contactList = edge.next;
}

const PlanckWorld = planck.World as unknown as new (definition: planck.WorldDef) => WorldInternals;

export class EngineWorld extends PlanckWorld {
  readonly ground: EngineBody;
  readonly contactList = new ContactList();
  private knownShapeEdits = 0;
  private readonly addPair = this.createContact.bind(this);

  constructor(
    gravity: Point,
    allowSleep: boolean,
    readonly listener: Listener,
  ) {
    super({ gravity, allowSleep });
    this.m_broadPhase = new OrderedBroadPhase();
    this.m_solver = new IslandSolver(this);
    this._addBody((this.ground = new EngineBody(this, { x: 0, y: 0 }, "static")));
    this.ground.settleLayout();
  }

  override findNewContacts(): void {
    this.m_broadPhase.updatePairs(this.addPair);
  }

  /** Called for two proxies whose padded boxes overlap, which may already have a contact. */
  createContact(lower: planck.FixtureProxy, higher: planck.FixtureProxy): void {
    const isSwapped = RANKS[higher.fixture.getType()] > RANKS[lower.fixture.getType()];
    const a = isSwapped ? higher : lower;
    const b = isSwapped ? lower : higher;
    const first = a.fixture as EngineFixture;
    const second = b.fixture as EngineFixture;
    if (first.m_body === second.m_body) return;
    // The second is never a chain, whose list may be long.
    for (let edge = second.m_body.m_contactList; edge; edge = edge.next) {
      if (edge.other !== first.m_body) continue;
      const { m_fixtureA, m_fixtureB, childA } = edge.contact;
      if (m_fixtureA === first && m_fixtureB === second && childA === a.childIndex) return;
    }
    if (!second.m_body.shouldCollide(first.m_body) || !higher.fixture.shouldCollide(lower.fixture)) return;
    if (RANKS[second.getType()] === RANKS.edge) return;
    const { nodes } = this.m_broadPhase.m_tree;
    const contact = new EngineContact(
      first,
      a.childIndex,
      nodes[a.proxyId].aabb,
      second,
      b.childIndex,
      nodes[b.proxyId].aabb,
    );
    this.contactList.add(contact);
    link(contact.edgeA, contact.bodyA);
    link(contact.edgeB, contact.bodyB);
    if (!contact.isSensed()) contact.wake();
  }

  destroyContact(contact: EngineContact): void {
    if (contact.touches) this.listener.endContact(contact);
    if (contact.touches) contact.leaveBodies();
    this.contactList.remove(contact);
    unlink(contact.edgeA, contact.bodyA);
    unlink(contact.edgeB, contact.bodyB);
    if (contact.pointCount > 0 && !contact.isSensed()) contact.wake();
    contact.owner?.invalidate();
  }

  override shiftOrigin(origin: planck.Vec2Value): void {
    for (let body = this.m_bodyList; body; body = body.m_next) body.catchUpBoxes();
    super.shiftOrigin(origin);
  }

  override getContactCount(): number {
    return this.contactList.count;
  }

  /** Looks at each contact that may have changed, newest first. */
  updateContacts(): void {
    const isAnyShapeNew = this.knownShapeEdits !== shapeEdits.count;
    this.knownShapeEdits = shapeEdits.count;
    for (let body = this.m_bodyList; body; body = body.m_next) {
      measureTravel(body);
      if (isAnyShapeNew) body.travel += WIDEST_GAP;
    }
    this.contactList.tidy();
    const { contacts, bodies, clearUntil } = this.contactList;
    for (let i = contacts.length - 1; i >= 0; i--) {
      if (bodies[2 * i].travel + bodies[2 * i + 1].travel < clearUntil[i]) continue;
      const contact = contacts[i];
      if (contact !== undefined) this.review(contact);
    }
  }

  /** Drops a contact that is filtered out or no longer near, and updates any other. */
  private review(contact: EngineContact): void {
    const { bodyA, bodyB } = contact;
    contact.m_islandFlag = false;
    if (contact.needsFiltering) {
      if (!(bodyB.shouldCollide(bodyA) && contact.m_fixtureB.shouldCollide(contact.m_fixtureA))) {
        return this.destroyContact(contact);
      }
      contact.needsFiltering = false;
    }
    if (!bodyA.isMoving() && !bodyB.isMoving()) return;
    if (contact.paddingMoves !== bodyA.paddingMoves + bodyB.paddingMoves) {
      if (!planck.AABB.testOverlap(contact.paddedBoxA, contact.paddedBoxB)) return this.destroyContact(contact);
      contact.paddingMoves = bodyA.paddingMoves + bodyB.paddingMoves;
    }
    updateContact(contact, this.listener);
    // The game may have changed it in a callback.
    const isQuiet = !contact.touches && contact.enabled && !contact.needsFiltering;
    const gap = Math.min(contact.values[M.GAP] - GAP_MARGIN, WIDEST_GAP - GAP_MARGIN);
    this.contactList.clearUntil[contact.position] = isQuiet ? bodyA.travel + bodyB.travel + gap : -Infinity;
  }
}

/** The members of one of planck's linked lists. */
export function listFrom<Item extends { getNext(): Item | null }>(first: Item | null): Item[] {
  const items: Item[] = [];
  for (let item = first; item; item = item.getNext()) items.push(item);
  return items;
}
