import { LoveObject } from "../core/object.js";
import type { Index, Multiple } from "../core/types.js";
import { destroyed } from "./checks.js";
import type { EngineContact } from "./engine/contact.js";
import * as Has from "./engine/layout/contact-flag.js";
import * as M from "./engine/layout/manifold.js";
import { worldManifold } from "./engine/world-manifold.js";
import type { Fixture } from "./fixture.js";
import { toUnits } from "./meter.js";

/** Two fixtures that are near each other. It lasts until they cease to touch, or move apart. */
export class Contact extends LoveObject {
  static override readonly typeName: string = "Contact";

  /** @internal */
  private live: EngineContact | undefined;

  /** @internal */
  constructor(engine: EngineContact) {
    super();
    this.live = engine;
  }

  /** @internal */
  get engine(): EngineContact {
    return this.live ?? destroyed("contact");
  }

  /** @internal */
  invalidate(): void {
    this.engine.owner = this.live = undefined;
  }

  /** The x and y of each point where the fixtures touch: none, one or two. */
  getPositions(): Multiple<number> {
    return worldManifold(this.engine).slice(2).map(toUnits);
  }

  /** The direction from the first fixture to the second where they touch, of length 1. */
  getNormal(): [x: number, y: number] {
    const [x = 0, y = 0] = worldManifold(this.engine);
    return [Math.fround(x), Math.fround(y)];
  }

  /** The two fixtures. */
  getFixtures(): [first: Fixture, second: Fixture] {
    return [this.engine.fixtureA.owner, this.engine.fixtureB.owner];
  }

  /** Which edge of each fixture it is, if that is a chain, counted from 0. */
  getChildren(): [first: Index, second: Index] {
    return [this.engine.childA, this.engine.childB];
  }

  /** Whether the fixtures touch, and are not merely near. */
  isTouching(): boolean {
    return this.engine.has(Has.TOUCHES);
  }

  /** Whether the contact pushes in this step. */
  isEnabled(): boolean {
    return this.engine.has(Has.ENABLED);
  }

  /** Sets, from a `preSolve` callback, whether the contact pushes in this step. */
  setEnabled(enabled: boolean): void {
    this.engine.setFlag(Has.ENABLED, enabled);
  }

  /** The friction between the fixtures. */
  getFriction(): number {
    return this.engine.get(M.FRICTION);
  }

  /** Sets the friction for as long as the contact lasts. */
  setFriction(friction: number): void {
    this.engine.set(M.FRICTION, friction);
  }

  /** Goes back to the geometric mean of the fixtures' frictions. */
  resetFriction(): void {
    this.engine.resetFriction();
  }

  /** How much of their speed the fixtures keep as they bounce. */
  getRestitution(): number {
    return this.engine.get(M.RESTITUTION);
  }

  /** Sets the restitution for as long as the contact lasts. */
  setRestitution(restitution: number): void {
    this.engine.set(M.RESTITUTION, restitution);
  }

  /** Goes back to the greater of the fixtures' restitutions. */
  resetRestitution(): void {
    this.engine.resetRestitution();
  }

  /** The speed of the surface, in meters a second. */
  getTangentSpeed(): number {
    return this.engine.get(M.SURFACE_SPEED);
  }

  /** Makes the surface move like a conveyor belt, in meters a second. */
  setTangentSpeed(speed: number): void {
    this.engine.set(M.SURFACE_SPEED, speed);
  }

  /** Whether the contact is over, after which it cannot be used. */
  isDestroyed(): boolean {
    return !this.live;
  }
}

/** The same object for as long as the contact lasts. */
export function contactOf(engine: EngineContact): Contact {
  return (engine.owner ??= new Contact(engine));
}
