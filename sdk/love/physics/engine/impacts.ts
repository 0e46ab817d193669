// Continuous collision: a body that would pass into a static body, or a bullet into any, is taken back to the moment of
// impact, and does the rest of its step from there. planck searches every contact for each impact; this keeps a list.
import { Settings, TimeOfImpact, type TimeStep, TOIInput, TOIOutput, TOIOutputState } from "planck";
import { EPSILON } from "../checks.js";
import { areOrdinary, isMoving } from "./body-table.js";
import { staysClear } from "./clearance.js";
import { NONE, withRoom } from "./columns.js";
import { updateContact } from "./contact-life.js";
import { contactAt } from "./contact-table.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";
import { cutPathBefore, restorePath, rewind, savePath, sweepAt } from "./path.js";
import type { IslandSolver } from "./solver.js";
import type { EngineWorld } from "./world.js";

const input = /* @__PURE__ */ new TOIInput();
const output = /* @__PURE__ */ new TOIOutput();
const firstPath = /* @__PURE__ */ new Float64Array(B.PATH_SIZE);
const secondPath = /* @__PURE__ */ new Float64Array(B.PATH_SIZE);

export class Impacts {
  /** The contacts that may have an impact, oldest first, and the part of the step after which each does. */
  private candidates = new Int32Array(0);
  private times = new Float64Array(0);
  private count = 0;
  /** How far into the world's contacts it has looked for them. */
  private considered = 0;

  constructor(
    private readonly world: EngineWorld,
    private readonly solver: IslandSolver,
  ) {}

  solve(step: TimeStep): void {
    this.count = this.considered = 0;
    let index = this.earliest();
    if (index === NONE) return;
    for (; index !== NONE; index = this.earliest()) this.resolve(this.candidates[index], this.times[index], step);
    this.world.bodies.clearStartTimes();
  }

  private addNewContacts(): void {
    const { ints, length, count } = this.world.contacts;
    const { flags } = this.world.bodies;
    const candidates = (this.candidates = withRoom(this.candidates, count));
    this.times = withRoom(this.times, count);
    for (let at = this.considered; at < length; at += C.SIZE) {
      if (ints[at + C.FLAGS] === 0 || areOrdinary(flags[ints[at + C.BODY]], flags[ints[at + C.BODY + 1]])) continue;
      ints[at + C.FLAGS] &= ~Has.KNOWS_IMPACT_TIME;
      ints[at + C.IMPACTS] = 0;
      candidates[this.count++] = at;
    }
    this.considered = length;
  }

  /** Returns a place among the candidates. */
  private earliest(): number {
    this.addNewContacts();
    const { candidates, times } = this;
    const { ints } = this.world.contacts;
    const { maxSubSteps } = Settings;
    let earliest = NONE;
    let time = 1 - 10 * EPSILON;
    for (let i = this.count - 1; i >= 0; i--) {
      const flags = ints[candidates[i] + C.FLAGS];
      if (!(flags & Has.ENABLED) || ints[candidates[i] + C.IMPACTS] > maxSubSteps) continue;
      if (!(flags & Has.KNOWS_IMPACT_TIME)) this.findTime(i);
      if (times[i] < time) time = times[(earliest = i)];
    }
    return earliest;
  }

  private findTime(index: number): void {
    const { world, times } = this;
    const { ints } = world.contacts;
    const { values: state, flags } = world.bodies;
    const at = this.candidates[index];
    const first = ints[at + C.BODY];
    const second = ints[at + C.BODY + 1];
    times[index] = 1;
    if (ints[at + C.FLAGS] & Has.SENSED || !(isMoving(flags[first]) || isMoving(flags[second]))) return;
    ints[at + C.FLAGS] |= Has.KNOWS_IMPACT_TIME;
    const a = first * B.SIZE;
    const b = second * B.SIZE;
    const start = Math.max(state[a + B.START_TIME], state[b + B.START_TIME]);
    const behind = state[a + B.START_TIME] < start ? a : b;
    if (state[behind + B.START_TIME] < start) cutPathBefore(state, behind, start);
    const still = at + (flags[first] & Is.MOBILE ? 1 : 0);
    const isStill = !(flags[ints[still + C.BODY]] & Is.MOBILE);
    if (isStill && staysClear(world, ints[still + C.PART], ints[(still ^ 1) + C.PART])) return;
    if (this.search(at)) times[index] = Math.min(start + (1 - start) * output.t, 1);
  }

  /** Whether planck finds an impact, whose time it leaves in `output`. */
  private search(at: number): boolean {
    const { ints } = this.world.contacts;
    const { values: state } = this.world.bodies;
    const { owners, child } = this.world.parts;
    input.proxyA.set(owners[ints[at + C.PART]]!.m_shape, child[ints[at + C.PART]]);
    input.proxyB.set(owners[ints[at + C.PART + 1]]!.m_shape, child[ints[at + C.PART + 1]]);
    sweepAt(state, ints[at + C.BODY] * B.SIZE, input.sweepA);
    sweepAt(state, ints[at + C.BODY + 1] * B.SIZE, input.sweepB);
    input.tMax = 1;
    TimeOfImpact(output, input);
    return output.state === TOIOutputState.e_touching;
  }

  private isSolid(at: number): boolean {
    const { contacts } = this.world;
    updateContact(this.world, at);
    // The bodies will not stay where they are now.
    contacts.watch(at);
    return (contacts.ints[at + C.FLAGS] & (Has.ENABLED | Has.TOUCHES)) === (Has.ENABLED | Has.TOUCHES);
  }

  private resolve(at: number, time: number, step: TimeStep): void {
    const { world, solver } = this;
    const { bodies } = world;
    const { values: state } = bodies;
    const { ints } = world.contacts;
    const first = ints[at + C.BODY];
    const second = ints[at + C.BODY + 1];
    savePath(state, first * B.SIZE, firstPath);
    savePath(state, second * B.SIZE, secondPath);
    rewind(state, first * B.SIZE, time);
    rewind(state, second * B.SIZE, time);
    ints[at + C.FLAGS] &= ~Has.KNOWS_IMPACT_TIME;
    ints[at + C.IMPACTS]++;
    if (!this.isSolid(at)) {
      ints[at + C.FLAGS] &= ~Has.ENABLED;
      restorePath(state, first * B.SIZE, firstPath);
      return restorePath(state, second * B.SIZE, secondPath);
    }
    const { island } = solver;
    island.makeRoom();
    island.bodyCount = island.contactCount = 0;
    bodies.wake(first);
    bodies.wake(second);
    island.join(at, first);
    island.join(at, second);
    this.joinNeighbours(first, time);
    this.joinNeighbours(second, time);
    solver.solveImpact(Math.fround((1 - time) * step.dt), step.velocityIterations);
    for (let i = 0; i < island.bodyCount; i++) this.leave(island.bodies[i]);
    world.findNewContacts();
  }

  private joinNeighbours(body: number, time: number): void {
    const { bodies } = this.world;
    const { values: state, flags } = bodies;
    const { ints } = this.world.contacts;
    for (let end = flags[body] & Is.DYNAMIC ? bodies.firstEnd[body] : NONE; end !== NONE; end = ints[end + C.NEXT]) {
      const at = contactAt(end);
      const other = ints[(end ^ 1) + C.BODY];
      if (areOrdinary(flags[body], flags[other]) || ints[at + C.FLAGS] & (Has.IN_ISLAND | Has.SENSED)) continue;
      savePath(state, other * B.SIZE, firstPath);
      if (!(flags[other] & Is.IN_ISLAND)) rewind(state, other * B.SIZE, time);
      if (this.isSolid(at)) {
        if (flags[other] & Is.MOBILE) bodies.wake(other);
        this.solver.island.join(at, other);
      } else {
        restorePath(state, other * B.SIZE, firstPath);
      }
    }
  }

  /** The body has a new path, so the times of its impacts are unknown again. */
  private leave(body: number): void {
    const { flags, firstEnd } = this.world.bodies;
    const { ints } = this.world.contacts;
    flags[body] &= ~Is.IN_ISLAND;
    if (!(flags[body] & Is.DYNAMIC)) return;
    this.world.m_broadPhase.followBody(body);
    for (let end = firstEnd[body]; end !== NONE; end = ints[end + C.NEXT]) {
      ints[contactAt(end) + C.FLAGS] &= ~(Has.KNOWS_IMPACT_TIME | Has.IN_ISLAND);
    }
  }
}
