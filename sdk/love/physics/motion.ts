import { invalidEnum } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Multiple } from "../core/types.js";
import { assert, destroyed } from "./checks.js";
import type { EngineBody } from "./engine/body.js";
import * as B from "./engine/layout/body.js";
import { type Point, pointAt, toMeters, toSquareMeters, toSquareUnits, toUnits, unitsOf } from "./meter.js";
import type { World } from "./world.js";

/**
 * A static body stands still, a dynamic one is moved by forces, and a kinematic one by its velocity alone.
 * @luaEnum Body type
 */
export type BodyType = "static" | "dynamic" | "kinematic";

const BODY_TYPES: readonly BodyType[] = ["static", "dynamic", "kinematic"];

export function checkBodyType(type: BodyType): void {
  if (!BODY_TYPES.includes(type)) throw invalidEnum("Body type", type, BODY_TYPES);
}

function mapPoints(coordinates: number[], map: (point: Point) => Point): number[] {
  for (let i = 0; i + 1 < coordinates.length; i += 2) {
    const { x, y } = map(pointAt(coordinates[i], coordinates[i + 1]));
    coordinates[i] = toUnits(x);
    coordinates[i + 1] = toUnits(y);
  }
  return coordinates;
}

/** The part of a Body that is about place, speed and mass. Lengths are in units, angles in radians, masses in kg. */
export abstract class Motion extends LoveObject {
  static override readonly typeName: string = "Body";

  /** @internal */
  protected live: EngineBody | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly world: World,
  ) {
    super();
  }

  /** @internal */
  get engine(): EngineBody {
    return this.live ?? destroyed("body");
  }

  /** The x of its origin. */
  getX(): number {
    return toUnits(this.engine.get(B.ORIGIN_X));
  }

  /** The y of its origin. */
  getY(): number {
    return toUnits(this.engine.get(B.ORIGIN_Y));
  }

  /** Where its origin is. */
  getPosition(): [x: number, y: number] {
    return [this.getX(), this.getY()];
  }

  /** Its angle, which counts whole turns too. */
  getAngle(): number {
    return this.engine.get(B.ANGLE);
  }

  /** Its position and angle. */
  getTransform(): [x: number, y: number, angle: number] {
    return [this.getX(), this.getY(), this.getAngle()];
  }

  /** Moves it sideways at once, without waking it. */
  setX(x: number): void {
    this.setPosition(x, this.getY());
  }

  /** Moves it up or down at once, without waking it. */
  setY(y: number): void {
    this.setPosition(this.getX(), y);
  }

  /** Moves it at once, without waking it. */
  setPosition(x: number, y: number): void {
    this.unlocked().moveTo(toMeters(x), toMeters(y), this.getAngle());
  }

  /** Turns it at once, without waking it. */
  setAngle(angle: number): void {
    const { x, y } = this.engine.m_xf.p;
    this.unlocked().moveTo(x, y, Math.fround(angle));
  }

  /** Moves and turns it at once, without waking it. */
  setTransform(x: number, y: number, angle: number): void {
    this.setPosition(x, y);
    this.setAngle(angle);
  }

  /** The velocity of its centre of mass, in units a second. */
  getLinearVelocity(): [x: number, y: number] {
    return unitsOf(this.engine.m_linearVelocity);
  }

  /** Sets the velocity of its centre of mass, in units a second. */
  setLinearVelocity(x: number, y: number): void {
    this.engine.setLinearVelocity(pointAt(x, y));
  }

  /** How fast it turns, in radians a second. */
  getAngularVelocity(): number {
    return Math.fround(this.engine.getAngularVelocity());
  }

  /** Sets how fast it turns, in radians a second. */
  setAngularVelocity(speed: number): void {
    this.engine.setAngularVelocity(Math.fround(speed));
  }

  /** How quickly it slows by itself. */
  getLinearDamping(): number {
    return this.engine.getLinearDamping();
  }

  /** Sets how quickly it slows by itself: at 0 never, and at 1 to about a third in a second. */
  setLinearDamping(damping: number): void {
    this.engine.setLinearDamping(Math.fround(damping));
  }

  /** How quickly its turning slows by itself. */
  getAngularDamping(): number {
    return this.engine.getAngularDamping();
  }

  /** Sets how quickly its turning slows by itself: at 0 never, and at 1 to about a third in a second. */
  setAngularDamping(damping: number): void {
    this.engine.setAngularDamping(Math.fround(damping));
  }

  /** What the world's gravity is multiplied by for it. */
  getGravityScale(): number {
    return this.engine.getGravityScale();
  }

  /** Sets what the world's gravity is multiplied by for it. */
  setGravityScale(scale: number): void {
    this.engine.setGravityScale(Math.fround(scale));
  }

  /** Pushes at the point (x, y) of the world throughout the next step. Unless `wake`, a sleeping body ignores it. */
  applyForce(forceX: number, forceY: number, x: number, y: number, wake?: boolean): void;
  /** Pushes at the centre of mass throughout the next step. Unless `wake`, a sleeping body ignores it. */
  applyForce(forceX: number, forceY: number, wake?: boolean): void;
  applyForce(forceX: number, forceY: number, x?: number | boolean, y = 0, wake = true): void {
    if (typeof x === "number") this.engine.applyForce(pointAt(forceX, forceY), pointAt(x, y), wake);
    else this.engine.applyForceToCenter(pointAt(forceX, forceY), x);
  }

  /** Strikes it at the point (x, y) of the world. Unless `wake`, a sleeping body ignores it. */
  applyLinearImpulse(impulseX: number, impulseY: number, x: number, y: number, wake?: boolean): void;
  /** Strikes it at the centre of mass. Unless `wake`, a sleeping body ignores it. */
  applyLinearImpulse(impulseX: number, impulseY: number, wake?: boolean): void;
  applyLinearImpulse(impulseX: number, impulseY: number, x?: number | boolean, y = 0, wake = true): void {
    const { engine } = this;
    if (typeof x === "number") engine.applyLinearImpulse(pointAt(impulseX, impulseY), pointAt(x, y), wake);
    else engine.applyLinearImpulse(pointAt(impulseX, impulseY), engine.getWorldCenter(), x);
  }

  /** Twists it throughout the next step. Unless `wake`, a sleeping body ignores it. */
  applyTorque(torque: number, wake: boolean = true): void {
    this.engine.applyTorque(toSquareMeters(torque), wake);
  }

  /** Sets it spinning with one blow. Unless `wake`, a sleeping body ignores it. */
  applyAngularImpulse(impulse: number, wake: boolean = true): void {
    this.engine.applyAngularImpulse(toSquareMeters(impulse), wake);
  }

  /** Its centre of mass in the world. */
  getWorldCenter(): [x: number, y: number] {
    return unitsOf(this.engine.getWorldCenter());
  }

  /** Its centre of mass, from its own origin. */
  getLocalCenter(): [x: number, y: number] {
    return unitsOf(this.engine.getLocalCenter());
  }

  /** Its mass, which is 0 unless it is dynamic. */
  getMass(): number {
    return this.engine.getMass();
  }

  /** Its rotational inertia about its origin, in kg times units squared. */
  getInertia(): number {
    return toSquareUnits(this.engine.getInertia());
  }

  /** Its local centre of mass, mass and inertia. */
  getMassData(): [x: number, y: number, mass: number, inertia: number] {
    return [...this.getLocalCenter(), this.getMass(), this.getInertia()];
  }

  /** Sets its mass, until its fixtures change. */
  setMass(mass: number): void {
    this.weigh(this.engine.getLocalCenter(), mass, this.engine.getInertia());
  }

  /** Sets its inertia, until its fixtures change. */
  setInertia(inertia: number): void {
    this.weigh(this.engine.getLocalCenter(), this.getMass(), toSquareMeters(inertia));
  }

  /** Sets its local centre of mass, mass and inertia, until its fixtures change. */
  setMassData(x: number, y: number, mass: number, inertia: number): void {
    this.weigh(pointAt(x, y), mass, toSquareMeters(inertia));
  }

  /** Works out its mass from its fixtures again. */
  resetMassData(): void {
    this.engine.resetMassData();
  }

  /** Where a point of the body is in the world. */
  getWorldPoint(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getWorldPoint(pointAt(x, y)));
  }

  /** A direction of the body as one of the world. */
  getWorldVector(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getWorldVector(pointAt(x, y)));
  }

  /** Where a point of the world is on the body. */
  getLocalPoint(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getLocalPoint(pointAt(x, y)));
  }

  /** A direction of the world as one of the body. */
  getLocalVector(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getLocalVector(pointAt(x, y)));
  }

  /** `getWorldPoint` for each pair of x and y. */
  getWorldPoints(...coordinates: number[]): Multiple<number> {
    const { engine } = this;
    return mapPoints(coordinates, (point) => engine.getWorldPoint(point));
  }

  /** `getLocalPoint` for each pair of x and y. */
  getLocalPoints(...coordinates: number[]): Multiple<number> {
    const { engine } = this;
    return mapPoints(coordinates, (point) => engine.getLocalPoint(point));
  }

  /** The velocity of the body at a point of the world. */
  getLinearVelocityFromWorldPoint(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getLinearVelocityFromWorldPoint(pointAt(x, y)));
  }

  /** The velocity of a point of the body. */
  getLinearVelocityFromLocalPoint(x: number, y: number): [x: number, y: number] {
    return unitsOf(this.engine.getLinearVelocityFromLocalPoint(pointAt(x, y)));
  }

  /** @internal For a change that a step does not allow. */
  unlocked(): EngineBody {
    const { engine } = this;
    this.world.checkUnlocked();
    return engine;
  }

  private weigh({ x, y }: Point, mass: number, inertia: number): void {
    const engine = this.unlocked();
    const turns = inertia > 0 && engine.isDynamic() && !engine.isFixedRotation();
    assert(!turns || inertia > (mass > 0 ? mass : 1) * (x * x + y * y), "m_I > 0.0f");
    engine.setMassData({ center: { x, y }, mass: Math.fround(mass), I: inertia });
  }
}
