// Continuous collision: a body that would pass into a static body, or a bullet into any, is taken back to the moment of
// impact, and does the rest of its step from there. planck searches every contact for each impact; this keeps a list.
import { Settings, Sweep, TimeOfImpact, type TimeStep, TOIInput, TOIOutput, TOIOutputState } from "planck";
import { EPSILON } from "../checks.js";
import type { EngineBody } from "./body.js";
import { staysClear } from "./clearance.js";
import { updateContact } from "./collide.js";
import type { EngineContact } from "./contact.js";
import * as ManifoldField from "./layout/manifold.js";
import type { IslandSolver } from "./solver.js";
import type { EngineWorld } from "./world.js";

export class Impacts {
  /** The contacts that may have an impact, oldest first. */
  private readonly candidates: EngineContact[] = [];
  private count = 0;
  /** How far into the world's contacts it has looked for them. */
  private considered = 0;
  private readonly input = new TOIInput();
  private readonly output = new TOIOutput();
  private readonly sweeps = [new Sweep(), new Sweep()];

  constructor(
    private readonly world: EngineWorld,
    private readonly solver: IslandSolver,
  ) {}

  solve(step: TimeStep): void {
    for (let body = this.world.m_bodyList; body; body = body.m_next) {
      body.m_islandFlag = false;
      body.m_sweep.alpha0 = 0;
    }
    this.count = this.considered = 0;
    for (let contact; (contact = this.earliest());) this.resolve(contact, step);
  }

  private addNewContacts(): void {
    const { contacts, bodies } = this.world.contactList;
    for (let i = this.considered; i < contacts.length; i++) {
      const contact = contacts[i];
      if (contact === undefined || (bodies[2 * i].isOrdinary() && bodies[2 * i + 1].isOrdinary())) continue;
      contact.knowsImpactTime = contact.m_islandFlag = false;
      contact.impactCount = 0;
      this.candidates[this.count++] = contact;
    }
    this.considered = contacts.length;
  }

  private earliest(): EngineContact | undefined {
    this.addNewContacts();
    let earliest: EngineContact | undefined;
    let time = 1 - 10 * EPSILON;
    for (let i = this.count - 1; i >= 0; i--) {
      const contact = this.candidates[i];
      if (!contact.isEnabled() || contact.impactCount > Settings.maxSubSteps) continue;
      if (!contact.knowsImpactTime && !this.findTime(contact)) continue;
      if (contact.values[ManifoldField.IMPACT_TIME] < time)
        time = (earliest = contact).values[ManifoldField.IMPACT_TIME];
    }
    return earliest;
  }

  /** Returns false for a contact that cannot have an impact as things stand. */
  private findTime(contact: EngineContact): boolean {
    const { input, output } = this;
    const { m_fixtureA: first, m_fixtureB: second } = contact;
    if (contact.isSensed() || !(first.m_body.isMoving() || second.m_body.isMoving())) return false;
    const start = Math.max(first.m_body.m_sweep.alpha0, second.m_body.m_sweep.alpha0);
    if (first.m_body.m_sweep.alpha0 < start) first.m_body.m_sweep.advance(start);
    if (second.m_body.m_sweep.alpha0 < start) second.m_body.m_sweep.advance(start);
    const isClear = first.m_body.isStatic()
      ? staysClear(first, contact.childA, second)
      : second.m_body.isStatic() && staysClear(second, contact.childB, first);
    contact.values[ManifoldField.IMPACT_TIME] = 1;
    if (isClear) return (contact.knowsImpactTime = true);
    input.proxyA.set(first.m_shape, contact.childA);
    input.proxyB.set(second.m_shape, contact.childB);
    input.sweepA.set(first.m_body.m_sweep);
    input.sweepB.set(second.m_body.m_sweep);
    input.tMax = 1;
    TimeOfImpact(output, input);
    if (output.state === TOIOutputState.e_touching) {
      contact.values[ManifoldField.IMPACT_TIME] = Math.min(start + (1 - start) * output.t, 1);
    }
    return (contact.knowsImpactTime = true);
  }

  private isSolid(contact: EngineContact): boolean {
    contact.watch();
    updateContact(contact, this.world.listener);
    return contact.isEnabled() && contact.isTouching();
  }

  private resolve(contact: EngineContact, step: TimeStep): void {
    const { solver, sweeps } = this;
    const time = contact.values[ManifoldField.IMPACT_TIME];
    const first = contact.bodyA;
    const second = contact.bodyB;
    sweeps[0].set(first.m_sweep);
    sweeps[1].set(second.m_sweep);
    first.advance(time);
    second.advance(time);
    contact.knowsImpactTime = false;
    contact.impactCount++;
    if (!this.isSolid(contact)) {
      contact.enabled = false;
      first.restore(sweeps[0]);
      return second.restore(sweeps[1]);
    }
    solver.clear();
    first.setAwake(true);
    second.setAwake(true);
    this.join(contact, first);
    this.join(contact, second);
    this.joinNeighbours(first, time);
    this.joinNeighbours(second, time);
    solver.solveImpact(Math.fround((1 - time) * step.dt), step.velocityIterations);
    for (const body of solver.m_bodies) this.leave(body);
    this.world.findNewContacts();
  }

  /** Adds a contact and a body to the small island that is solved for an impact. */
  private join(contact: EngineContact, body: EngineBody): void {
    if (!contact.m_islandFlag) this.solver.contacts.push(contact);
    if (!body.m_islandFlag) this.solver.addBody(body);
    contact.m_islandFlag = body.m_islandFlag = true;
  }

  private joinNeighbours(body: EngineBody, time: number): void {
    for (let edge = body.isDynamic() ? body.m_contactList : null; edge; edge = edge.next) {
      const { contact, other } = edge;
      if ((body.isOrdinary() && other.isOrdinary()) || contact.m_islandFlag || contact.isSensed()) continue;
      this.sweeps[0].set(other.m_sweep);
      if (!other.m_islandFlag) other.advance(time);
      if (this.isSolid(contact)) {
        if (!other.isStatic()) other.setAwake(true);
        this.join(contact, other);
      } else {
        other.restore(this.sweeps[0]);
      }
    }
  }

  /** The body has a new path, so the times of its impacts are unknown again. */
  private leave(body: EngineBody): void {
    body.m_islandFlag = false;
    if (!body.isDynamic()) return;
    body.synchronizeFixtures();
    for (let edge = body.m_contactList; edge; edge = edge.next) {
      const { contact } = edge;
      contact.knowsImpactTime = contact.m_islandFlag = false;
    }
  }
}
