import { Settings, type TimeStep } from "planck";
import { withRoom } from "./columns.js";
import { loadContacts, prepareContacts } from "./contact-setup.js";
import { separateContacts } from "./contact-separation.js";
import { solveVelocities, storeImpulses, warmStart } from "./contact-impulses.js";
import { accelerate, advance, beginStep, DT, endStep, GRAVITY_X, GRAVITY_Y } from "./integrate.js";
import { Island, type IslandJoint } from "./island.js";
import { lendToJoints, takeFromJoints } from "./joint-state.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as K from "./layout/constraint.js";
import * as L from "./layout/link.js";
import * as P from "./layout/point.js";
import { placeStart, startPathHere } from "./path.js";
import type { EngineWorld } from "./world.js";

const IMPACT_POSITION_ITERATIONS = 20;

/** Solves the contacts of an island in flat arrays, several times as fast as planck's vectors. Joints stay planck's. */
export class IslandSolver {
  readonly island: Island;
  private data = new Float64Array(0);
  private links = new Int32Array(0);
  private readonly motion = new Float64Array(3);

  constructor(private readonly world: EngineWorld) {
    this.island = new Island(world);
  }

  solveWorld(step: TimeStep): void {
    const { world } = this;
    const { flags, mobile, mobileCount } = world.bodies;
    this.island.makeRoom();
    for (let joint = world.getJointList(); joint; joint = joint.getNext()) (joint as IslandJoint).m_islandFlag = false;
    for (let i = 0; i < mobileCount; i++) {
      const body = mobile[i];
      if ((flags[body] & (Is.IN_ISLAND | Is.ACTIVE | Is.AWAKE)) !== (Is.ACTIVE | Is.AWAKE)) continue;
      this.island.growFrom(body);
      this.solveIsland(step);
    }
  }

  /** Moves the island's first two bodies, which have just met, apart, and then all of it through the rest of the step. */
  solveImpact(dt: number, velocityIterations: number): void {
    const { bodies, bodyCount, contactCount } = this.island;
    const { values: state, owners } = this.world.bodies;
    for (let i = 0; i < bodyCount; i++) beginStep(state, bodies[i] * B.SIZE);
    this.loadContacts(0);
    const { data, links, motion } = this;
    // The others stand still meanwhile, and get their mass back afterwards.
    for (let i = 2; i < bodyCount; i++) {
      state[bodies[i] * B.SIZE + B.INVERSE_MASS] = state[bodies[i] * B.SIZE + B.INVERSE_INERTIA] = 0;
    }
    for (let pass = 0; pass < IMPACT_POSITION_ITERATIONS; pass++) {
      if (separateContacts(state, data, links, contactCount, Settings.toiBaugarte) <= 1.5 * Settings.linearSlop) break;
    }
    for (let i = 2; i < bodyCount; i++) owners[bodies[i]]!.shareSettings();
    for (let i = 0; i < bodyCount; i++) {
      startPathHere(state, bodies[i] * B.SIZE);
      placeStart(state, bodies[i] * B.SIZE);
    }
    prepareContacts(state, data, links, contactCount);
    for (let pass = 0; pass < velocityIterations; pass++) solveVelocities(state, data, links, contactCount);
    motion[DT] = dt;
    this.advanceBodies();
    this.placeBodies();
    this.report();
  }

  private solveIsland(step: TimeStep): void {
    const { world, island } = this;
    const isFree = island.contactCount + island.joints.length === 0;
    this.accelerateBodies(step);
    if (!isFree) this.solveAllVelocities(step);
    this.advanceBodies();
    const isSettled = isFree ? step.positionIterations > 0 : this.solveAllPositions(step);
    this.placeBodies();
    this.report();
    if (world.getAllowSleeping() && this.hasRested() && isSettled) {
      for (let i = 0; i < island.bodyCount; i++) world.bodies.putToSleep(island.bodies[i]);
    }
  }

  private accelerateBodies(step: TimeStep): void {
    const { bodies, bodyCount } = this.island;
    const { values: state, flags } = this.world.bodies;
    const { motion } = this;
    const gravity = this.world.getGravity();
    motion[GRAVITY_X] = gravity.x;
    motion[GRAVITY_Y] = gravity.y;
    motion[DT] = step.dt;
    for (let i = 0; i < bodyCount; i++) {
      beginStep(state, bodies[i] * B.SIZE);
      if (flags[bodies[i]] & Is.DYNAMIC) accelerate(state, bodies[i] * B.SIZE, motion);
    }
  }

  private advanceBodies(): void {
    const { bodies, bodyCount } = this.island;
    const { values: state } = this.world.bodies;
    for (let i = 0; i < bodyCount; i++) advance(state, bodies[i] * B.SIZE, this.motion);
  }

  private placeBodies(): void {
    const { bodies, bodyCount } = this.island;
    const { values: state } = this.world.bodies;
    for (let i = 0; i < bodyCount; i++) endStep(state, bodies[i] * B.SIZE);
  }

  /** Last step's impulses are scaled by `carry`. */
  private loadContacts(carry: number): void {
    this.data = withRoom(this.data, this.island.contactCount * K.SIZE);
    this.links = withRoom(this.links, this.island.contactCount * L.SIZE);
    loadContacts(this.world, this.island, this.data, this.links, carry);
  }

  private report(): void {
    const { world, island, data, links } = this;
    for (let i = 0; world.listener.wantsImpulses && i < island.contactCount; i++) {
      const at = links[i * L.SIZE + L.VALUES] + K.POINTS + P.NORMAL_IMPULSE;
      world.listener.postSolve(world.handleOf(island.contacts[i]), data, at, links[i * L.SIZE + L.SOLVED_POINTS]);
    }
  }

  private solveAllVelocities(step: TimeStep): void {
    const { contacts, contactCount, joints, jointed } = this.island;
    const { values: state } = this.world.bodies;
    this.loadContacts(step.dtRatio);
    const { data, links } = this;
    prepareContacts(state, data, links, contactCount);
    warmStart(state, data, links, contactCount);
    if (joints.length > 0) {
      lendToJoints(state, jointed);
      for (const joint of joints) joint.initVelocityConstraints(step);
      takeFromJoints(state, jointed);
    }
    for (let pass = 0; pass < step.velocityIterations; pass++) {
      if (joints.length > 0) {
        lendToJoints(state, jointed);
        for (const joint of joints) joint.solveVelocityConstraints(step);
        takeFromJoints(state, jointed);
      }
      solveVelocities(state, data, links, contactCount);
    }
    storeImpulses(data, links, contactCount, contacts, this.world.contacts.manifolds);
  }

  /** Returns whether every contact and joint came within its tolerance. */
  private solveAllPositions(step: TimeStep): boolean {
    const { contactCount, joints, jointed } = this.island;
    const { values: state } = this.world.bodies;
    let isSettled = false;
    for (let pass = 0; pass < step.positionIterations && !isSettled; pass++) {
      isSettled =
        separateContacts(state, this.data, this.links, contactCount, Settings.baumgarte) <= 3 * Settings.linearSlop;
      if (joints.length === 0) continue;
      lendToJoints(state, jointed);
      for (const joint of joints) isSettled = joint.solvePositionConstraints(step) && isSettled;
      takeFromJoints(state, jointed);
    }
    return isSettled;
  }

  /** Counts another step of rest for each body, and returns whether all of them have rested long enough to sleep. */
  private hasRested(): boolean {
    const { linearSleepTolerance, angularSleepTolerance } = Settings;
    const { bodies, bodyCount } = this.island;
    const { values: state, flags } = this.world.bodies;
    let shortest = Infinity;
    for (let i = 0; i < bodyCount; i++) {
      if (!(flags[bodies[i]] & Is.MOBILE)) continue;
      const at = bodies[i] * B.SIZE;
      const square = state[at + B.VX] * state[at + B.VX] + state[at + B.VY] * state[at + B.VY];
      const isRestless =
        !(flags[bodies[i]] & Is.MAY_SLEEP) ||
        Math.abs(state[at + B.SPIN]) > angularSleepTolerance ||
        square > linearSleepTolerance * linearSleepTolerance;
      const rested = Math.fround(state[at + B.REST_TIME] + this.motion[DT]);
      shortest = Math.min(shortest, (state[at + B.REST_TIME] = isRestless ? 0 : rested));
    }
    return shortest >= Settings.timeToSleep;
  }
}
