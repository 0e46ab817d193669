import type { Contact } from "../contact.js";
import { NONE } from "./columns.js";
import type { EngineFixture } from "./fixture.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";
import * as M from "./layout/manifold.js";
import type { EngineWorld } from "./world.js";

export function mixFriction(first: EngineFixture, second: EngineFixture): number {
  return Math.fround(Math.sqrt(first.getFriction() * second.getFriction()));
}

export function mixRestitution(first: EngineFixture, second: EngineFixture): number {
  return Math.max(first.getRestitution(), second.getRestitution());
}

/** A handle on a row of the `ContactTable`. It stands in for planck's contact where planck's bodies and fixtures need one. */
export class EngineContact {
  readonly fixtureA: EngineFixture;
  readonly fixtureB: EngineFixture;
  readonly childA: number;
  readonly childB: number;
  /** What the game holds, once it has been told of the contact. */
  owner: Contact | undefined = undefined;

  constructor(
    readonly world: EngineWorld,
    /** Where its rows start, until it is removed. */
    public at: number,
  ) {
    const { parts, contacts } = world;
    const partA = contacts.ints[at + C.PART];
    const partB = contacts.ints[at + C.PART + 1];
    this.fixtureA = parts.owners[partA]!;
    this.fixtureB = parts.owners[partB]!;
    this.childA = parts.child[partA];
    this.childB = parts.child[partB];
  }

  release(): void {
    this.at = NONE;
    this.owner?.invalidate();
  }

  getFixtureA(): EngineFixture {
    return this.fixtureA;
  }

  getFixtureB(): EngineFixture {
    return this.fixtureB;
  }

  has(flag: number): boolean {
    return (this.world.contacts.ints[this.at + C.FLAGS] & flag) !== 0;
  }

  setFlag(flag: number, isSet: boolean): void {
    const { contacts } = this.world;
    if (isSet) contacts.ints[this.at + C.FLAGS] |= flag;
    else contacts.ints[this.at + C.FLAGS] &= ~flag;
    contacts.watch(this.at);
  }

  flagForFiltering(): void {
    this.setFlag(Has.NEEDS_FILTERING, true);
  }

  /** One of the values of its manifold. */
  get(field: number): number {
    return this.world.contacts.manifolds[this.at + field];
  }

  set(field: number, value: number): void {
    this.world.contacts.manifolds[this.at + field] = Math.fround(value);
  }

  resetFriction(): void {
    this.set(M.FRICTION, mixFriction(this.fixtureA, this.fixtureB));
  }

  resetRestitution(): void {
    this.set(M.RESTITUTION, mixRestitution(this.fixtureA, this.fixtureB));
  }
}
