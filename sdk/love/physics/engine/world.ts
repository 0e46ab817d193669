import * as planck from "planck";
import type { Point } from "../meter.js";
import { BodyTable } from "./body-table.js";
import { EngineBody } from "./body.js";
import { OrderedBroadPhase } from "./broad-phase.js";
import { NONE } from "./columns.js";
import { createContact, destroyContact, updateContacts } from "./contact-life.js";
import { ContactTable } from "./contact-table.js";
import { EngineContact } from "./contact.js";
import type { EngineFixture } from "./fixture.js";
import { Impacts } from "./impacts.js";
import * as Is from "./layout/body-flag.js";
import * as C from "./layout/contact.js";
import { PartTable } from "./part-table.js";
import { IslandSolver } from "./solver.js";

/** What the engine tells the game, and asks of it. None of these may throw. */
export interface Listener {
  readonly wantsTouches: boolean;
  readonly wantsPreSolve: boolean;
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
  m_bodyList: EngineBody | null;
  m_newFixture: boolean;
  m_locked: boolean;
  _addBody(body: planck.Body): void;
  findNewContacts(): void;
}

const PlanckWorld = planck.World as unknown as new (definition: planck.WorldDef) => WorldInternals;

/** planck's world, with a step that works on tables of numbers and not on its objects. */
export class EngineWorld extends PlanckWorld {
  readonly bodies = new BodyTable();
  readonly parts = new PartTable();
  readonly contacts = new ContactTable(this.bodies);
  readonly ground: EngineBody;
  private readonly timeStep = new planck.TimeStep();
  private readonly solver = new IslandSolver(this);
  private readonly impacts = new Impacts(this, this.solver);
  private readonly meet = createContact.bind(undefined, this);

  constructor(
    gravity: Point,
    allowSleep: boolean,
    readonly listener: Listener,
  ) {
    super({ gravity, allowSleep });
    this.m_broadPhase = new OrderedBroadPhase(this.bodies, this.parts, this.contacts);
    this.timeStep.warmStarting = true;
    this._addBody((this.ground = new EngineBody(this, { x: 0, y: 0 }, "static")));
  }

  override step(dt: number, velocityIterations = 0, positionIterations = 0): void {
    const { timeStep } = this;
    if (this.m_newFixture) this.findNewContacts();
    this.m_newFixture = false;
    this.m_locked = true;
    timeStep.reset(dt);
    timeStep.velocityIterations = velocityIterations;
    timeStep.positionIterations = positionIterations;
    this.bodies.listMobile(this.m_bodyList);
    updateContacts(this);
    if (dt > 0) {
      this.solver.solveWorld(timeStep);
      this.followSolvedBodies();
      this.findNewContacts();
      this.impacts.solve(timeStep);
    }
    this.bodies.clearForces();
    this.m_locked = false;
  }

  override findNewContacts(): void {
    this.m_broadPhase.forNewPairs(this.meet);
  }

  handleOf(at: number): EngineContact {
    return (this.contacts.handles[at / C.SIZE] ??= new EngineContact(this, at));
  }

  /** Newest first. */
  listContacts(): EngineContact[] {
    const { ints, length } = this.contacts;
    const contacts: EngineContact[] = [];
    for (let at = length - C.SIZE; at >= 0; at -= C.SIZE)
      if (ints[at + C.FLAGS] !== 0) contacts.push(this.handleOf(at));
    return contacts;
  }

  override getContactCount(): number {
    return this.contacts.count;
  }

  /** planck calls this with each of a list that it took before the game heard of the first. */
  destroyContact({ at }: EngineContact): void {
    if (at !== NONE) destroyContact(this, at);
  }

  override destroyBody(body: EngineBody): boolean {
    super.destroyBody(body);
    body.removeParts();
    this.bodies.remove(body.row);
    return true;
  }

  override createJoint<Made extends planck.Joint>(joint: Made): Made | null {
    for (const body of [joint.getBodyA(), joint.getBodyB()]) this.bodies.flags[(body as EngineBody).row] |= Is.JOINTED;
    return super.createJoint(joint);
  }

  private followSolvedBodies(): void {
    const { flags, mobile, mobileCount } = this.bodies;
    for (let i = 0; i < mobileCount; i++) {
      if (flags[mobile[i]] & Is.IN_ISLAND) this.m_broadPhase.followBody(mobile[i]);
      flags[mobile[i]] &= ~Is.IN_ISLAND;
    }
  }
}

/** The members of one of planck's linked lists. */
export function listFrom<Item extends { getNext(): Item | null }>(first: Item | null): Item[] {
  const items: Item[] = [];
  for (let item = first; item; item = item.getNext()) items.push(item);
  return items;
}
