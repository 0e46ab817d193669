// Continuous collision: a body that would pass into a static body, or a bullet into any, is taken back to the moment of
// impact, and does the rest of its step from there. planck searches every contact for each impact; this keeps a list.
import { Settings, type TimeStep } from "planck";
import { EPSILON } from "../checks.js";
import { areOrdinary, isEitherMoving } from "./body-table.js";
import { NONE, withRoom } from "./columns.js";
import { updateContact } from "./contact-life.js";
import { contactAt } from "./contact-table.js";
import { timeOfImpact } from "./impact-time.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";
import { cutPathBefore, restorePath, rewind, savePath } from "./path.js";
import type { IslandSolver } from "./solver.js";
import type { EngineWorld } from "./world.js";

export class Impacts {
  /** The contacts that may have an impact, oldest first, and the part of the step after which each does. */
  private candidates = new Int32Array(0);
  private times = new Float64Array(0);
  private count = 0;
  /** How far into the world's contacts it has looked for them. */
  private considered = 0;
  /** Changes whenever the list can no longer be carried into the next step. */
  private version = 0;
  private readonly firstPath = new Float64Array(B.PATH_SIZE);
  private readonly secondPath = new Float64Array(B.PATH_SIZE);

  constructor(
    private readonly world: EngineWorld,
    private readonly solver: IslandSolver,
  ) {}

  solve(step: TimeStep): void {
    this.carryOver();
    let index = this.earliest();
    if (index === NONE) return;
    for (; index !== NONE; index = this.earliest()) this.resolve(this.candidates[index], this.times[index], step);
    this.world.bodies.clearStartTimes();
  }

  /** Keeps the candidates of the last step that still exist. */
  private carryOver(): void {
    const { candidates, count } = this;
    const { contacts, bodies } = this.world;
    const version = contacts.tidyings + bodies.bulletChanges;
    this.count = 0;
    if (version !== this.version) this.considered = 0;
    else for (let i = 0; i < count; i++) this.consider(candidates[i]);
    this.version = version;
  }

  private consider(at: number): void {
    const { ints } = this.world.contacts;
    const { flags } = this.world.bodies;
    if (ints[at + C.FLAGS] === 0 || areOrdinary(flags[ints[at + C.BODY]], flags[ints[at + C.BODY + 1]])) return;
    ints[at + C.FLAGS] &= ~Has.KNOWS_IMPACT_TIME;
    ints[at + C.IMPACTS] = 0;
    this.candidates[this.count++] = at;
  }

  private addNewContacts(): void {
    const { length, count } = this.world.contacts;
    this.candidates = withRoom(this.candidates, count);
    this.times = withRoom(this.times, count);
    for (let at = this.considered; at < length; at += C.SIZE) this.consider(at);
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
    if (ints[at + C.FLAGS] & Has.SENSED || !isEitherMoving(flags[first], flags[second])) return;
    ints[at + C.FLAGS] |= Has.KNOWS_IMPACT_TIME;
    const a = first * B.SIZE;
    const b = second * B.SIZE;
    const start = Math.max(state[a + B.START_TIME], state[b + B.START_TIME]);
    const behind = state[a + B.START_TIME] < start ? a : b;
    if (state[behind + B.START_TIME] < start) cutPathBefore(state, behind, start);
    const share = timeOfImpact(world, at);
    times[index] = Math.min(start + (1 - start) * share, 1);
  }

  private isSolid(at: number): boolean {
    const { contacts } = this.world;
    updateContact(this.world, at);
    // The bodies will not stay where they are now.
    contacts.watch(at);
    return (contacts.ints[at + C.FLAGS] & (Has.ENABLED | Has.TOUCHES)) === (Has.ENABLED | Has.TOUCHES);
  }

  private resolve(at: number, time: number, step: TimeStep): void {
    const { world, solver, firstPath, secondPath } = this;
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
      savePath(state, other * B.SIZE, this.firstPath);
      if (!(flags[other] & Is.IN_ISLAND)) rewind(state, other * B.SIZE, time);
      if (this.isSolid(at)) {
        if (flags[other] & Is.MOBILE) bodies.wake(other);
        this.solver.island.join(at, other);
      } else {
        restorePath(state, other * B.SIZE, this.firstPath);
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
