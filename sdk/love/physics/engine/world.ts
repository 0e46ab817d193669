import * as planck from "planck";
import type { Point } from "../meter.js";
import { EngineBody, type EngineFixture } from "./body.js";
import { OrderedBroadPhase } from "./broad-phase.js";
import { type EngineContact, updateContact } from "./contact.js";
import { IslandSolver } from "./solver.js";

/** What the engine tells the game, and asks of it. None of these may throw. */
export interface Listener {
  readonly wantsImpulses: boolean;
  filter(first: EngineFixture, second: EngineFixture): boolean;
  beginContact(contact: EngineContact): void;
  endContact(contact: EngineContact): void;
  preSolve(contact: EngineContact): void;
  postSolve(contact: EngineContact): void;
  /** planck is about to use the contact for another pair. */
  forget(contact: EngineContact): void;
}

/** planck's world, with what it has but does not declare. */
interface WorldInternals extends planck.World {
  m_broadPhase: OrderedBroadPhase;
  m_solver: planck.Solver;
  _addBody(body: planck.Body): void;
  destroyContact(contact: EngineContact): void;
  findNewContacts(): void;
}

const PlanckWorld = planck.World as unknown as new (definition: planck.WorldDef) => WorldInternals;

export class EngineWorld extends PlanckWorld {
  readonly ground: EngineBody;

  constructor(
    gravity: Point,
    allowSleep: boolean,
    readonly listener: Listener,
  ) {
    super({ gravity, allowSleep });
    this.m_broadPhase = new OrderedBroadPhase();
    this.m_solver = new IslandSolver(this);
    this._addBody((this.ground = new EngineBody(this, { x: 0, y: 0 }, "static")));
  }

  override destroyContact(contact: EngineContact): void {
    super.destroyContact(contact);
    this.listener.forget(contact);
  }

  /** Drops the contacts that are filtered out or no longer near, and looks at the rest that may have changed. */
  updateContacts(): void {
    for (let contact = this.getContactList() as EngineContact | null, next; contact; contact = next) {
      const { m_fixtureA: first, m_fixtureB: second } = contact;
      next = contact.m_next;
      if (contact.m_filterFlag && !(second.m_body.shouldCollide(first.m_body) && second.shouldCollide(first))) {
        this.destroyContact(contact);
        continue;
      }
      contact.m_filterFlag = false;
      if (!first.m_body.isMoving() && !second.m_body.isMoving()) continue;
      const isNear = this.m_broadPhase.testOverlap(
        first.m_proxies[contact.getChildIndexA()].proxyId,
        second.m_proxies[contact.getChildIndexB()].proxyId,
      );
      if (isNear) updateContact(contact, this.listener);
      else this.destroyContact(contact);
    }
  }

  endContact(contact: EngineContact): void {
    this.listener.endContact(contact);
  }

  postSolve(contact: EngineContact): void {
    this.listener.postSolve(contact);
  }
}

/** The members of one of planck's linked lists. */
export function listFrom<Item extends { getNext(): Item | null }>(first: Item | null): Item[] {
  const items: Item[] = [];
  for (let item = first; item; item = item.getNext()) items.push(item);
  return items;
}
