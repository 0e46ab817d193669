import * as planck from "planck";
import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Index, Integer, Multiple } from "../core/types.js";
import type { Body } from "./body.js";
import { assert, checkAmount, destroyed, EPSILON } from "./checks.js";
import { EngineFixture } from "./engine/fixture.js";
import { massOf } from "./engine/mass.js";
import { pointAt, toUnits, unitsOf } from "./meter.js";
import { boxInUnits, castRay, type Shape, type ShapeType } from "./shape.js";

function toBits(categories: readonly (Integer | readonly Integer[])[]): number {
  return categories.flat().reduce((bits, category) => {
    if (!(category >= 1 && category <= 16)) throw new LoveError("Values must be in range 1-16.");
    return bits | (1 << (category - 1));
  }, 0);
}

function toCategories(bits: number): number[] {
  const categories: number[] = [];
  for (let bit = 0; bit < 16; bit++) if (bits & (1 << bit)) categories.push(bit + 1);
  return categories;
}

/** A shape fixed to a body, with its material and what it collides with. */
export class Fixture extends LoveObject {
  static override readonly typeName: string = "Fixture";

  /** @internal */
  private live: EngineFixture | undefined;
  private readonly shape: Shape;
  private userData: unknown = undefined;

  /** @internal */
  constructor(
    private readonly body: Body,
    shape: Shape,
    density: number,
  ) {
    super();
    const copy = (shape.engine as planck.Shape & { _clone(): planck.Shape })._clone();
    this.shape = new (shape.constructor as new (engine: planck.Shape) => Shape)(copy);
    this.live = this.shape.carrier = new EngineFixture(body.engine, copy, density, this);
    body.engine._addFixture(this.live);
  }

  /** @internal */
  get engine(): EngineFixture {
    return this.live ?? destroyed("fixture");
  }

  /** @internal */
  invalidate(): void {
    this.live = this.shape.carrier = this.userData = undefined;
  }

  /** The body that it is fixed to. */
  getBody(): Body {
    return this.live ? this.body : destroyed("fixture");
  }

  /** Its own shape. Changing that changes the fixture. */
  getShape(): Shape {
    return this.live ? this.shape : destroyed("fixture");
  }

  /** The kind of its shape. */
  getType(): ShapeType {
    return this.engine.getType();
  }

  /** Its friction, 0.2 at first. */
  getFriction(): number {
    return this.engine.getFriction();
  }

  /** Sets its friction, usually from 0 to 1, for contacts that begin from now on. */
  setFriction(friction: number): void {
    this.engine.setFriction(Math.fround(friction));
  }

  /** How much of their speed things keep as they bounce off it. */
  getRestitution(): number {
    return this.engine.getRestitution();
  }

  /** Sets how bouncy it is, from 0 to 1, for contacts that begin from now on. */
  setRestitution(restitution: number): void {
    this.engine.setRestitution(Math.fround(restitution));
  }

  /** Its density, in kg a square meter. */
  getDensity(): number {
    return this.engine.getDensity();
  }

  /** Sets its density, in kg a square meter. The body's mass follows after `resetMassData`. */
  setDensity(density: number): void {
    this.engine.setDensity(checkAmount(density, "density"));
  }

  /** Whether it only reports contacts, and pushes nothing. */
  isSensor(): boolean {
    return this.engine.isSensor();
  }

  /** Makes it only report contacts, or solid again. */
  setSensor(sensor: boolean): void {
    this.engine.setSensor(sensor);
  }

  /** Its categories and those that it collides with, as 16 bits each, and its group. */
  getFilterData(): [categories: Integer, mask: Integer, group: Integer] {
    const { engine } = this;
    return [engine.getFilterCategoryBits(), engine.getFilterMaskBits(), engine.getFilterGroupIndex()];
  }

  /** Sets its categories and those that it collides with, as 16 bits each, and its group. */
  setFilterData(categories: Integer, mask: Integer, group: Integer): void {
    this.engine.setFilterData({
      categoryBits: categories & 0xffff,
      maskBits: mask & 0xffff,
      groupIndex: (group << 16) >> 16,
    });
  }

  /** The categories that it belongs to. They are names, from 1 to 16, in TypeScript too. */
  getCategory(): Multiple<Integer> {
    return toCategories(this.engine.getFilterCategoryBits());
  }

  /** Sets the categories that it belongs to, each from 1 to 16. */
  setCategory(...categories: (Integer | readonly Integer[])[]): void {
    this.engine.setFilterCategoryBits(toBits(categories));
  }

  /** The categories that it does not collide with, each from 1 to 16. */
  getMask(): Multiple<Integer> {
    return toCategories(~this.engine.getFilterMaskBits());
  }

  /** Sets the categories that it does not collide with, each from 1 to 16. */
  setMask(...categories: (Integer | readonly Integer[])[]): void {
    this.engine.setFilterMaskBits(toBits(categories) ^ 0xffff);
  }

  /** Its group, or 0. */
  getGroupIndex(): Integer {
    return this.engine.getFilterGroupIndex();
  }

  /** Sets its group. Fixtures of one positive group always collide, and those of one negative group never. */
  setGroupIndex(group: Integer): void {
    this.engine.setFilterGroupIndex((group << 16) >> 16);
  }

  /** Whether a point of the world lies in it. */
  testPoint(x: number, y: number): boolean {
    return this.engine.testPoint(pointAt(x, y));
  }

  /** The normal's x and y and the fraction of the ray where it enters, or nothing. `child` is a chain's edge. */
  rayCast(x1: number, y1: number, x2: number, y2: number, maxFraction: number, child: Index = 0): Multiple<number> {
    return castRay(
      this.shape.engine,
      this.engine.m_body.m_xf,
      { p1: pointAt(x1, y1), p2: pointAt(x2, y2), maxFraction },
      child,
    );
  }

  /** The box that it, or one edge of a chain, swept in the last step. */
  getBoundingBox(child: Index = 0): [left: number, top: number, right: number, bottom: number] {
    assert(child >= 0 && child < this.engine.m_proxyCount, "0 <= childIndex && childIndex < m_proxyCount");
    return boxInUnits(this.engine.getAABB(child));
  }

  /** Its centre of mass, its mass, and its inertia in kg times meters squared. */
  getMassData(): [x: number, y: number, mass: number, inertia: number] {
    const { center, mass, I } = massOf(this.shape.engine, this.getDensity());
    return [...unitsOf(center), Math.fround(mass), Math.fround(I)];
  }

  /** Attaches any value. */
  setUserData(value: unknown): void {
    if (!this.live) destroyed("fixture");
    this.userData = value;
  }

  /** What `setUserData` attached. */
  getUserData(): unknown {
    return this.live ? this.userData : destroyed("fixture");
  }

  /** Whether the fixture has been destroyed, after which it cannot be used. */
  isDestroyed(): boolean {
    return !this.live;
  }

  /** Takes it off its body. */
  destroy(): void {
    const { engine, body } = this;
    body.world.remove(this, () => {
      body.engine.destroyFixture(engine);
      this.invalidate();
    });
  }
}

/** Fixes a copy of `shape` to `body`. `density` is in kg a square meter. */
export function newFixture(body: Body, shape: Shape, density: number = 1): Fixture {
  if (body.unlocked().isDynamic() && density > 0 && shape.getType() === "polygon") {
    assert(massOf(shape.engine, 1).mass > EPSILON, "area > b2_epsilon");
  }
  return new Fixture(body, shape, Math.fround(density));
}

/** How far apart two fixtures are, and the point of each that is nearest to the other. */
export function getDistance(
  first: Fixture,
  second: Fixture,
): [distance: number, x1: number, y1: number, x2: number, y2: number] {
  const input = new planck.DistanceInput();
  const output = new planck.DistanceOutput();
  input.proxyA.set(first.engine.getShape(), 0);
  input.proxyB.set(second.engine.getShape(), 0);
  input.transformA.set(first.engine.m_body.m_xf);
  input.transformB.set(second.engine.m_body.m_xf);
  input.useRadii = true;
  planck.Distance(output, new planck.SimplexCache(), input);
  return [toUnits(output.distance), ...unitsOf(output.pointA), ...unitsOf(output.pointB)];
}
