import type { Flag } from "../core/types.js";
import { Contact } from "./contact.js";
import type { EngineFixture } from "./engine/body.js";
import type { EngineContact } from "./engine/contact.js";
import type { Listener } from "./engine/world.js";
import type { Fixture } from "./fixture.js";
import { toUnits } from "./meter.js";

/** Hears of a contact between two fixtures. */
export type ContactCallback = (first: Fixture, second: Fixture, contact: Contact) => void;

/** Hears of a solved contact. Each of its one or two points adds its normal and its tangent impulse. */
export type PostSolveCallback = (first: Fixture, second: Fixture, contact: Contact, ...impulses: number[]) => void;

/** Says whether two fixtures, whose categories allow it, should collide. */
export type ContactFilter = (first: Fixture, second: Fixture) => Flag;

/**
 * Calls the game from inside the engine. An error cannot pass through the engine without leaving it half way through a
 * step, so the first one is kept, silences the remaining callbacks, and is raised by `rethrow`.
 */
export class Callbacks implements Listener {
  onBegin: ContactCallback | undefined = undefined;
  onEnd: ContactCallback | undefined = undefined;
  onPreSolve: ContactCallback | undefined = undefined;
  onPostSolve: PostSolveCallback | undefined = undefined;
  onFilter: ContactFilter | undefined = undefined;
  private failure: { error: unknown } | undefined = undefined;
  private readonly contacts = new Map<EngineContact, Contact>();

  get wantsImpulses(): boolean {
    return this.onPostSolve !== undefined;
  }

  /** The same object for as long as the contact lasts. */
  contactOf(engine: EngineContact): Contact {
    let contact = this.contacts.get(engine);
    if (!contact) this.contacts.set(engine, (contact = new Contact(engine)));
    return contact;
  }

  rethrow(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }

  filter(first: EngineFixture, second: EngineFixture): boolean {
    if (!this.onFilter || this.failure) return true;
    try {
      return this.onFilter(first.owner, second.owner);
    } catch (error) {
      this.failure = { error };
      return true;
    }
  }

  beginContact(contact: EngineContact): void {
    if (this.onBegin) this.call(this.onBegin, contact, 0);
  }

  endContact(contact: EngineContact): void {
    if (this.onEnd) this.call(this.onEnd, contact, 0);
    this.forget(contact);
  }

  preSolve(contact: EngineContact): void {
    if (this.onPreSolve) this.call(this.onPreSolve, contact, 0);
  }

  postSolve(contact: EngineContact): void {
    if (this.onPostSolve) this.call(this.onPostSolve, contact, contact.v_pointCount);
  }

  forget(contact: EngineContact): void {
    if (this.contacts.size === 0) return;
    this.contacts.get(contact)?.invalidate();
    this.contacts.delete(contact);
  }

  private call(callback: PostSolveCallback, engine: EngineContact, points: number): void {
    if (this.failure) return;
    const first = engine.m_fixtureA.owner;
    const second = engine.m_fixtureB.owner;
    const contact = this.contactOf(engine);
    try {
      if (points === 0) return callback(first, second, contact);
      const normal = toUnits(engine.v_points[0].normalImpulse);
      const tangent = toUnits(engine.v_points[0].tangentImpulse);
      const { normalImpulse, tangentImpulse } = engine.v_points[1];
      if (points === 1) callback(first, second, contact, normal, tangent);
      else callback(first, second, contact, normal, tangent, toUnits(normalImpulse), toUnits(tangentImpulse));
    } catch (error) {
      this.failure = { error };
    }
  }
}
