import type { Flag } from "../core/types.js";
import { type Contact, contactOf } from "./contact.js";
import type { EngineContact } from "./engine/contact.js";
import type { EngineFixture } from "./engine/fixture.js";
import * as PointField from "./engine/layout/point.js";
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

  get wantsTouches(): boolean {
    return this.onBegin !== undefined || this.onEnd !== undefined;
  }

  get wantsPreSolve(): boolean {
    return this.onPreSolve !== undefined;
  }

  get wantsImpulses(): boolean {
    return this.onPostSolve !== undefined;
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
    if (this.onBegin) this.call(this.onBegin, contact);
  }

  endContact(contact: EngineContact): void {
    if (this.onEnd) this.call(this.onEnd, contact);
  }

  preSolve(contact: EngineContact): void {
    if (this.onPreSolve) this.call(this.onPreSolve, contact);
  }

  postSolve(contact: EngineContact, impulses: Float64Array, at: number, count: number): void {
    if (this.onPostSolve) this.call(this.onPostSolve, contact, impulses, at, count);
  }

  private call(callback: PostSolveCallback, engine: EngineContact, impulses?: Float64Array, at = 0, count = 0): void {
    if (this.failure) return;
    const first = engine.fixtureA.owner;
    const second = engine.fixtureB.owner;
    const contact = contactOf(engine);
    try {
      if (!impulses) return callback(first, second, contact);
      const normal = toUnits(impulses[at]);
      const tangent = toUnits(impulses[at + 1]);
      const next = at + PointField.SIZE;
      if (count === 1) callback(first, second, contact, normal, tangent);
      else callback(first, second, contact, normal, tangent, toUnits(impulses[next]), toUnits(impulses[next + 1]));
    } catch (error) {
      this.failure = { error };
    }
  }
}
