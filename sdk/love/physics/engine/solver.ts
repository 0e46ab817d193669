import { Settings, Solver, type TimeStep } from "planck";
import type { EngineBody } from "./body.js";
import { loadContact, prepareContact, separateContacts } from "./contact-geometry.js";
import { solveVelocities, storeImpulses, warmStart } from "./contact-impulses.js";
import type { EngineContact } from "./contact.js";
import { findIsland, type IslandJoint } from "./find-island.js";
import { Impacts } from "./impacts.js";
import { advanceBodies, lendToJoints, loadBodies, setInverseMass, storeBodies, takeFromJoints } from "./island.js";
import * as BodyField from "./layout/body.js";
import * as ContactField from "./layout/contact.js";
import * as LinkField from "./layout/link.js";
import * as PointField from "./layout/point.js";
import type { EngineWorld } from "./world.js";

const IMPACT_POSITION_ITERATIONS = 20;
const NO_GRAVITY = { x: 0, y: 0 };

/** Solves the contacts of an island in flat arrays, several times as fast as planck's vectors. Joints stay planck's. */
export class IslandSolver extends Solver {
  declare readonly m_world: EngineWorld;
  declare readonly m_bodies: EngineBody[];
  private readonly impacts: Impacts;
  private state = new Float64Array(0);
  private data = new Float64Array(0);
  private links = new Int32Array(0);

  constructor(world: EngineWorld) {
    super(world);
    this.impacts = new Impacts(world, this);
  }

  /** Those of the island. */
  get contacts(): EngineContact[] {
    return this.m_contacts as unknown as EngineContact[];
  }

  override solveWorld(step: TimeStep): void {
    const first = this.m_world.m_bodyList;
    for (let body = first; body; body = body.m_next) body.m_islandFlag = false;
    for (let joint = this.m_world.getJointList(); joint; joint = joint.getNext())
      (joint as IslandJoint).m_islandFlag = false;
    for (let body = first; body; body = body.m_next) {
      if (body.m_islandFlag || !body.isMoving() || !body.m_activeFlag) continue;
      findIsland(body, this.m_bodies, this.contacts, this.m_joints);
      this.solveIsland(step);
    }
  }

  override solveWorldTOI(step: TimeStep): void {
    this.impacts.solve(step);
  }

  override solveIsland(step: TimeStep): void {
    const { m_bodies: bodies, contacts, m_world: world } = this;
    this.makeRoom();
    const { state, data, links } = this;
    loadBodies(state, bodies, world.getGravity(), step.dt);
    for (let i = 0; i < contacts.length; i++) {
      loadContact(data, links, i, contacts[i], step.dtRatio);
      prepareContact(state, data, links, i);
    }
    warmStart(state, data, links, contacts.length);
    const isFree = contacts.length + this.m_joints.length === 0;
    if (!isFree) this.solveAllVelocities(step);
    for (let i = 0; i < contacts.length; i++) storeImpulses(data, links, i, contacts[i]);
    advanceBodies(state, bodies.length, step.dt);
    const isSettled = isFree ? step.positionIterations > 0 : this.solveAllPositions(step);
    storeBodies(state, bodies);
    this.report();
    if (world.getAllowSleeping() && this.timeAtRest(step.dt) >= Settings.timeToSleep && isSettled) {
      for (const body of bodies) body.setAwake(false);
    }
  }

  /** Moves the island's first two bodies, which have just met, apart, and then all of it through the rest of the step. */
  solveImpact(dt: number, velocityIterations: number): void {
    const { m_bodies: bodies, contacts } = this;
    this.makeRoom();
    const { state, data, links } = this;
    loadBodies(state, bodies, NO_GRAVITY, 0);
    contacts.forEach((contact, i) => loadContact(data, links, i, contact, 0));
    for (const body of bodies.slice(2)) setInverseMass(state, body, 0);
    for (let pass = 0; pass < IMPACT_POSITION_ITERATIONS; pass++) {
      if (separateContacts(state, data, links, contacts.length, Settings.toiBaugarte) <= 1.5 * Settings.linearSlop)
        break;
    }
    for (const body of bodies) setInverseMass(state, body, 1);
    storeBodies(state, bodies);
    for (const body of bodies) body.m_sweep.forward();
    for (let i = 0; i < contacts.length; i++) prepareContact(state, data, links, i);
    for (let pass = 0; pass < velocityIterations; pass++) solveVelocities(state, data, links, contacts.length);
    advanceBodies(state, bodies.length, dt);
    storeBodies(state, bodies);
    this.report();
  }

  private report(): void {
    const {
      contacts,
      m_world: { listener },
    } = this;
    for (let i = 0; listener.wantsImpulses && i < contacts.length; i++) {
      const at = i * ContactField.SIZE + ContactField.POINTS + PointField.NORMAL_IMPULSE;
      listener.postSolve(contacts[i], this.data, at, this.links[i * LinkField.SIZE + LinkField.SOLVED_POINTS]);
    }
  }

  private makeRoom(): void {
    const bodies = this.m_bodies.length;
    const contacts = this.contacts.length;
    if (this.state.length < bodies * BodyField.SIZE) this.state = new Float64Array(2 * bodies * BodyField.SIZE);
    if (this.links.length >= contacts * LinkField.SIZE) return;
    this.links = new Int32Array(2 * contacts * LinkField.SIZE);
    this.data = new Float64Array(2 * contacts * ContactField.SIZE);
  }

  private solveAllVelocities(step: TimeStep): void {
    const { state, m_bodies: bodies, m_joints: joints } = this;
    if (joints.length > 0) {
      lendToJoints(state, bodies);
      for (const joint of joints) joint.initVelocityConstraints(step);
      takeFromJoints(state, bodies);
    }
    for (let pass = 0; pass < step.velocityIterations; pass++) {
      if (joints.length > 0) {
        lendToJoints(state, bodies);
        for (const joint of joints) joint.solveVelocityConstraints(step);
        takeFromJoints(state, bodies);
      }
      solveVelocities(state, this.data, this.links, this.contacts.length);
    }
  }

  /** Returns whether every contact and joint came within its tolerance. */
  private solveAllPositions(step: TimeStep): boolean {
    const { state, m_bodies: bodies, m_joints: joints } = this;
    let isSettled = false;
    for (let pass = 0; pass < step.positionIterations && !isSettled; pass++) {
      isSettled =
        separateContacts(state, this.data, this.links, this.contacts.length, Settings.baumgarte) <=
        3 * Settings.linearSlop;
      if (joints.length === 0) continue;
      lendToJoints(state, bodies);
      for (const joint of joints) isSettled = joint.solvePositionConstraints(step) && isSettled;
      takeFromJoints(state, bodies);
    }
    return isSettled;
  }

  /** Counts another step of rest for each body, and returns how long all of them have rested. */
  private timeAtRest(dt: number): number {
    const { linearSleepTolerance, angularSleepTolerance } = Settings;
    let shortest = Infinity;
    for (const body of this.m_bodies) {
      if (body.m_type === "static") continue;
      const { x, y } = body.m_linearVelocity;
      const isMoving =
        x * x + y * y > linearSleepTolerance * linearSleepTolerance ||
        Math.abs(body.m_angularVelocity) > angularSleepTolerance;
      body.m_sleepTime = isMoving || !body.m_autoSleepFlag ? 0 : Math.fround(body.m_sleepTime + dt);
      shortest = Math.min(shortest, body.m_sleepTime);
    }
    return shortest;
  }
}
