import * as planck from "planck";
import type { Point } from "../meter.js";
import { EngineBody, type EngineFixture } from "./body.js";
import { OrderedBroadPhase } from "./broad-phase.js";
import type { EngineContact } from "./contact.js";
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

  beginContact(contact: EngineContact): void {
    this.listener.beginContact(contact);
  }

  endContact(contact: EngineContact): void {
    this.listener.endContact(contact);
  }

  preSolve(contact: EngineContact): void {
    this.listener.preSolve(contact);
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
