import { assert, destroyed } from "./checks.js";
import { type Contact, contactOf } from "./contact.js";
import { EngineBody } from "./engine/body.js";
import type { EngineFixture } from "./engine/fixture.js";
import { listFrom } from "./engine/world.js";
import type { Fixture } from "./fixture.js";
import type { Joint } from "./joints/joint.js";
import { pointAt } from "./meter.js";
import { type BodyType, checkBodyType, Motion } from "./motion.js";
import type { World } from "./world.js";

/** A rigid thing in a World. Its fixtures give it a shape. */
export class Body extends Motion {
  static override readonly typeName: string = "Body";

  private userData: unknown = undefined;

  /** @internal */
  constructor(world: World, x: number, y: number, type: BodyType) {
    super(world);
    world.engine._addBody((this.live = new EngineBody(world.engine, pointAt(x, y), type, this)));
  }

  /** The world that it is in. */
  getWorld(): World {
    return this.live ? this.world : destroyed("body");
  }

  /** How it moves. */
  getType(): BodyType {
    return this.engine.getType();
  }

  /** Sets how it moves, which ends its contacts. */
  setType(type: BodyType): void {
    const engine = this.unlocked();
    checkBodyType(type);
    this.world.run(() => engine.setType(type));
  }

  /** Whether it is kept from passing through other dynamic bodies at speed. */
  isBullet(): boolean {
    return this.engine.isBullet();
  }

  /** Keeps it from passing through other dynamic bodies at speed, at some cost. */
  setBullet(bullet: boolean): void {
    this.engine.setBullet(bullet);
  }

  /** Whether it takes part in the simulation. */
  isActive(): boolean {
    return this.engine.isActive();
  }

  /** Sets whether it takes part. A body that does not neither moves nor collides, and queries miss it. */
  setActive(active: boolean): void {
    const engine = this.unlocked();
    this.world.run(() => engine.setActive(active));
  }

  /** Whether it is awake. A body at rest sleeps until something disturbs it. */
  isAwake(): boolean {
    return this.engine.isAwake();
  }

  /** Wakes it, or stops it and puts it to sleep. */
  setAwake(awake: boolean): void {
    this.engine.setAwake(awake);
  }

  /** Whether it may fall asleep. */
  isSleepingAllowed(): boolean {
    return this.engine.isSleepingAllowed();
  }

  /** Sets whether it may fall asleep. */
  setSleepingAllowed(allowed: boolean): void {
    this.engine.setSleepingAllowed(allowed);
  }

  /** Whether it is kept from turning. */
  isFixedRotation(): boolean {
    return this.engine.isFixedRotation();
  }

  /** Keeps it from turning, or lets it. This resets its mass. */
  setFixedRotation(fixed: boolean): void {
    this.engine.setFixedRotation(fixed);
  }

  /** Whether one of its fixtures touches one of `other`. */
  isTouching(other: Body): boolean {
    const { engine } = this;
    return other.engine.m_world === engine.m_world && engine.m_world.contacts.joins(engine.row, other.engine.row);
  }

  /** Its fixtures, newest first. */
  getFixtures(): Fixture[] {
    return listFrom(this.engine.getFixtureList()).map((fixture) => (fixture as EngineFixture).owner);
  }

  /** Its joints, newest first. */
  getJoints(): Joint[] {
    const joints: Joint[] = [];
    for (let edge = this.engine.getJointList(); edge; edge = edge.next) joints.push(edge.joint!.getUserData() as Joint);
    return joints;
  }

  /** Its contacts, touching or not, newest first. */
  getContacts(): Contact[] {
    return this.engine.listContacts().map(contactOf);
  }

  /** @deprecated Use `getFixtures`. */
  getFixtureList(): Fixture[] {
    return this.getFixtures();
  }

  /** @deprecated Use `getJoints`. */
  getJointList(): Joint[] {
    return this.getJoints();
  }

  /** @deprecated Use `getContacts`. */
  getContactList(): Contact[] {
    return this.getContacts();
  }

  /** Attaches any value. */
  setUserData(value: unknown): void {
    if (!this.live) destroyed("body");
    this.userData = value;
  }

  /** What `setUserData` attached. */
  getUserData(): unknown {
    return this.live ? this.userData : destroyed("body");
  }

  /** Whether the body has been destroyed, after which it cannot be used. */
  isDestroyed(): boolean {
    return !this.live;
  }

  /** Takes it out of its world, with its fixtures and joints. */
  destroy(): void {
    const { engine, world } = this;
    world.remove(this, () => {
      const fixtures = this.getFixtures();
      for (const joint of this.getJoints()) joint.detach();
      world.engine.destroyBody(engine);
      for (const fixture of fixtures) fixture.invalidate();
      this.live = this.userData = undefined;
    });
  }
}

/** Adds a body to a world, with its origin at (x, y). */
export function newBody(world: World, x: number = 0, y: number = 0, type: BodyType = "static"): Body {
  checkBodyType(type);
  world.checkUnlocked("IsLocked() == false");
  assert(Number.isFinite(Math.fround(x) + Math.fround(y)), "bd->position.IsValid()");
  return new Body(world, x, y, type);
}
