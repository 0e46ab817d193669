import type { RayCastOutput } from "planck";
import { LoveObject } from "../core/object.js";
import type { Flag, Integer } from "../core/types.js";
import type { Body } from "./body.js";
import { Callbacks, type ContactCallback, type ContactFilter, type PostSolveCallback } from "./callbacks.js";
import { assert, destroyed } from "./checks.js";
import { type Contact, contactOf } from "./contact.js";
import type { EngineBody } from "./engine/body.js";
import type { EngineFixture } from "./engine/fixture.js";
import { EngineWorld, listFrom } from "./engine/world.js";
import type { Fixture } from "./fixture.js";
import type { Joint } from "./joints/joint.js";
import { type Point, pointAt, toUnits, unitsOf } from "./meter.js";

/** Hears of a fixture in a box, and says whether to go on. */
export type QueryCallback = (fixture: Fixture) => Flag;

/**
 * Hears of a fixture on a ray, in no order. It returns how much of the ray is still of interest: 1 for all of it,
 * `fraction` for nearer hits alone, 0 to stop, or -1 to go on as before.
 */
export type RayCastCallback = (
  fixture: Fixture,
  x: number,
  y: number,
  normalX: number,
  normalY: number,
  fraction: number,
) => number;

interface Destroyable {
  destroy(): void;
  isDestroyed(): boolean;
}

const DESTRUCTION_ORDER = ["Body", "Fixture", "Joint", "World"];

/** Bodies, and the contacts and joints between them. */
export class World extends LoveObject {
  static override readonly typeName: string = "World";

  private readonly callbacks = new Callbacks();
  private live: EngineWorld | undefined;
  /** Whether the engine is at work, and may be calling the game. */
  private isBusy = false;
  private doomed: (Destroyable & LoveObject)[] = [];

  /** @internal */
  constructor(gravity: Point, allowSleep: boolean) {
    super();
    this.live = new EngineWorld(gravity, allowSleep, this.callbacks);
  }

  /** @internal */
  get engine(): EngineWorld {
    return this.live ?? destroyed("world");
  }

  /** @internal Runs work that may call the game. What the game destroys meanwhile goes afterwards. */
  run(work: () => void): void {
    if (this.isBusy) return work();
    this.isBusy = true;
    try {
      work();
    } finally {
      this.isBusy = false;
    }
    this.finish();
  }

  /** @internal Destroys something with `work`, now or as soon as the engine is idle. */
  remove(target: Destroyable & LoveObject, work: () => void): void {
    if (this.isBusy) this.doomed.push(target);
    else this.run(work);
  }

  /** @internal Raises LÖVE's error for a change that a step does not allow. */
  checkUnlocked(check = "m_world->IsLocked() == false"): void {
    assert(!this.engine.isLocked(), check);
  }

  /** Moves the world on by `dt` seconds. More iterations make piles and chains stiffer, and take longer. */
  update(dt: number, velocityIterations: Integer = 8, positionIterations: Integer = 3): void {
    const { engine } = this;
    assert(!this.isBusy, "IsLocked() == false");
    this.run(() => engine.step(Math.fround(dt), velocityIterations, positionIterations));
  }

  /**
   * Sets what hears of fixtures that begin to touch, that cease to, that are about to be pushed apart, and that have been.
   * While these run, nothing can be made or moved, and what they destroy lasts until the step ends.
   */
  setCallbacks(
    beginContact?: ContactCallback,
    endContact?: ContactCallback,
    preSolve?: ContactCallback,
    postSolve?: PostSolveCallback,
  ): void {
    const callbacks = this.liveCallbacks();
    callbacks.onBegin = beginContact;
    callbacks.onEnd = endContact;
    callbacks.onPreSolve = preSolve;
    callbacks.onPostSolve = postSolve;
  }

  /** What `setCallbacks` was given. */
  getCallbacks(): [
    beginContact: ContactCallback | undefined,
    endContact: ContactCallback | undefined,
    preSolve: ContactCallback | undefined,
    postSolve: PostSolveCallback | undefined,
  ] {
    const { onBegin, onEnd, onPreSolve, onPostSolve } = this.liveCallbacks();
    return [onBegin, onEnd, onPreSolve, onPostSolve];
  }

  /** Sets what is asked, as two fixtures come near each other, whether they should collide. */
  setContactFilter(filter?: ContactFilter): void {
    this.liveCallbacks().onFilter = filter;
  }

  /** What `setContactFilter` was given. */
  getContactFilter(): ContactFilter | undefined {
    return this.liveCallbacks().onFilter;
  }

  /** Sets gravity, in units a second squared. */
  setGravity(x: number, y: number): void {
    this.engine.setGravity(pointAt(x, y));
  }

  /** Gravity, in units a second squared. */
  getGravity(): [x: number, y: number] {
    return unitsOf(this.engine.getGravity());
  }

  /** Makes the point (x, y) the origin, which keeps the numbers of a large world small. */
  translateOrigin(x: number, y: number): void {
    this.checkUnlocked("(m_flags & e_locked) == 0");
    this.engine.shiftOrigin(pointAt(x, y));
  }

  /** Sets whether bodies that come to rest stop being simulated. */
  setSleepingAllowed(allowed: boolean): void {
    this.engine.setAllowSleeping(allowed);
  }

  /** Whether bodies that come to rest stop being simulated. */
  isSleepingAllowed(): boolean {
    return this.engine.getAllowSleeping();
  }

  /** Whether a step is under way, as it is inside a contact callback. */
  isLocked(): boolean {
    return this.engine.isLocked();
  }

  /** How many bodies there are. */
  getBodyCount(): Integer {
    return this.engine.getBodyCount() - 1;
  }

  /** How many joints there are. */
  getJointCount(): Integer {
    return this.engine.getJointCount();
  }

  /** How many pairs of fixtures are near each other, touching or not. */
  getContactCount(): Integer {
    return this.engine.getContactCount();
  }

  /** The bodies, newest first. */
  getBodies(): Body[] {
    return listFrom(this.engine.getBodyList()).flatMap((body) => (body as EngineBody).owner ?? []);
  }

  /** The joints, newest first. */
  getJoints(): Joint[] {
    return listFrom(this.engine.getJointList()).map((joint) => joint.getUserData() as Joint);
  }

  /** The pairs of fixtures that are near each other, touching or not, newest first. */
  getContacts(): Contact[] {
    return this.engine.listContacts().map(contactOf);
  }

  /** @deprecated Use `getBodies`. */
  getBodyList(): Body[] {
    return this.getBodies();
  }

  /** @deprecated Use `getJoints`. */
  getJointList(): Joint[] {
    return this.getJoints();
  }

  /** @deprecated Use `getContacts`. */
  getContactList(): Contact[] {
    return this.getContacts();
  }

  /** Calls `callback` for each fixture whose bounding box, with some padding, overlaps the given one. */
  queryBoundingBox(left: number, top: number, right: number, bottom: number, callback: QueryCallback): void {
    const box = { lowerBound: pointAt(left, top), upperBound: pointAt(right, bottom) };
    for (const proxy of this.engine.m_broadPhase.proxiesIn(box)) {
      const { owner } = proxy.fixture as EngineFixture;
      if (!owner.isDestroyed() && !callback(owner)) return;
    }
  }

  /** Calls `callback` for the fixtures that the line from (x1, y1) to (x2, y2) enters. */
  rayCast(x1: number, y1: number, x2: number, y2: number, callback: RayCastCallback): void {
    const { m_broadPhase: broadPhase } = this.engine;
    const p1 = pointAt(x1, y1);
    const p2 = pointAt(x2, y2);
    assert((p2.x - p1.x) ** 2 + (p2.y - p1.y) ** 2 > 0, "r.LengthSquared() > 0.0f");
    const hit = {} as RayCastOutput;
    broadPhase.rayCast({ p1, p2, maxFraction: 1 }, (ray, id) => {
      // There is none if an earlier call destroyed it.
      const proxy = broadPhase.getUserData(id) as ReturnType<typeof broadPhase.getUserData> | null;
      if (!proxy?.fixture.rayCast(hit, ray, proxy.childIndex)) return ray.maxFraction;
      const { normal, fraction } = hit;
      const x = toUnits(p1.x + fraction * (p2.x - p1.x));
      const y = toUnits(p1.y + fraction * (p2.y - p1.y));
      const reported = Math.fround(fraction);
      const limit = callback(
        (proxy.fixture as EngineFixture).owner,
        x,
        y,
        Math.fround(normal.x),
        Math.fround(normal.y),
        reported,
      );
      return limit === reported ? fraction : limit;
    });
  }

  /** Destroys the world and all that is in it. */
  destroy(): void {
    const bodies = this.getBodies();
    if (this.isBusy) return void this.doomed.push(this);
    this.setCallbacks();
    this.setContactFilter();
    for (const body of bodies) body.destroy();
    this.live = undefined;
  }

  /** Whether the world has been destroyed, after which it cannot be used. */
  isDestroyed(): boolean {
    return !this.live;
  }

  protected override dispose(): void {
    if (this.live) this.destroy();
  }

  private liveCallbacks(): Callbacks {
    return this.live ? this.callbacks : destroyed("world");
  }

  private finish(): void {
    const { doomed } = this;
    if (doomed.length === 0) return this.callbacks.rethrow();
    this.doomed = [];
    try {
      this.callbacks.rethrow();
    } finally {
      for (const type of DESTRUCTION_ORDER) {
        for (const target of doomed) if (target.typeOf(type) && !target.isDestroyed()) target.destroy();
      }
    }
  }
}

/** Makes a world. Gravity is in units a second squared. */
export function newWorld(gravityX: number = 0, gravityY: number = 0, allowSleep: boolean = true): World {
  return new World(pointAt(gravityX, gravityY), allowSleep);
}
