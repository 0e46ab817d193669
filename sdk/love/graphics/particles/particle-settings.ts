import { LoveError } from "../../core/error.js";
import type { Color, Multiple } from "../../core/types.js";
import { clampPart } from "../color.js";
import { Drawable } from "../drawable.js";
import { type AreaSpreadDistribution, Emitter, type ParticleInsertMode } from "./emitter.js";

const f32 = Math.fround;
const MOST_STOPS = 8;

/** The part of a ParticleSystem that says what its particles are like. */
export abstract class ParticleSettings extends Drawable {
  protected readonly emitter: Emitter = new Emitter();

  /** Sets the range that each new particle's lifetime is picked from, in seconds. */
  setParticleLifetime(min: number, max: number = min): void {
    if (min < 0 || max < 0) throw new LoveError("Invalid particle lifetime (must be >= 0)");
    this.emitter.minLife = f32(min);
    this.emitter.maxLife = f32(max || min);
  }

  /** The range of lifetime, in seconds. */
  getParticleLifetime(): [min: number, max: number] {
    return [this.emitter.minLife, this.emitter.maxLife];
  }

  /** Sets the direction that particles leave in, in radians. */
  setDirection(angle: number): void {
    this.emitter.direction = f32(angle);
  }

  /** The direction that particles leave in, in radians. */
  getDirection(): number {
    return this.emitter.direction;
  }

  /** Sets the width of the fan about that direction, in radians. */
  setSpread(angle: number): void {
    this.emitter.spread = f32(angle);
  }

  /** The width of the fan that particles leave in, in radians. */
  getSpread(): number {
    return this.emitter.spread;
  }

  /** Sets the range that each new particle's speed is picked from, in units a second. */
  setSpeed(min: number, max: number = min): void {
    this.emitter.minSpeed = f32(min);
    this.emitter.maxSpeed = f32(max);
  }

  /** The range of speed, in units a second. */
  getSpeed(): [min: number, max: number] {
    return [this.emitter.minSpeed, this.emitter.maxSpeed];
  }

  /** Sets the range that each new particle's steady acceleration is picked from, in units a second squared. */
  setLinearAcceleration(minX: number, minY: number, maxX: number = minX, maxY: number = minY): void {
    this.emitter.minAccelerationX = f32(minX);
    this.emitter.minAccelerationY = f32(minY);
    this.emitter.maxAccelerationX = f32(maxX);
    this.emitter.maxAccelerationY = f32(maxY);
  }

  /** The range of steady acceleration, in units a second squared. */
  getLinearAcceleration(): [minX: number, minY: number, maxX: number, maxY: number] {
    const { minAccelerationX, minAccelerationY, maxAccelerationX, maxAccelerationY } = this.emitter;
    return [minAccelerationX, minAccelerationY, maxAccelerationX, maxAccelerationY];
  }

  /** Sets the range of acceleration away from the emitter, in units a second squared. */
  setRadialAcceleration(min: number, max: number = min): void {
    this.emitter.minRadial = f32(min);
    this.emitter.maxRadial = f32(max);
  }

  /** The range of acceleration away from the emitter, in units a second squared. */
  getRadialAcceleration(): [min: number, max: number] {
    return [this.emitter.minRadial, this.emitter.maxRadial];
  }

  /** Sets the range of acceleration around the emitter, in units a second squared. */
  setTangentialAcceleration(min: number, max: number = min): void {
    this.emitter.minTangential = f32(min);
    this.emitter.maxTangential = f32(max);
  }

  /** The range of acceleration around the emitter, in units a second squared. */
  getTangentialAcceleration(): [min: number, max: number] {
    return [this.emitter.minTangential, this.emitter.maxTangential];
  }

  /** Sets the range that each new particle's drag is picked from, as a share of its speed each second. */
  setLinearDamping(min: number, max: number = min): void {
    this.emitter.minDamping = f32(min);
    this.emitter.maxDamping = f32(max);
  }

  /** The range of drag, as a share of a particle's speed each second. */
  getLinearDamping(): [min: number, max: number] {
    return [this.emitter.minDamping, this.emitter.maxDamping];
  }

  /** Sets the range that each new particle's first angle is picked from, in radians. */
  setRotation(min: number, max: number = min): void {
    this.emitter.minRotation = f32(min);
    this.emitter.maxRotation = f32(max);
  }

  /** The range of first angle, in radians. */
  getRotation(): [min: number, max: number] {
    return [this.emitter.minRotation, this.emitter.maxRotation];
  }

  /** Sets how fast particles turn at the start and at the end of their lives, in radians a second. */
  setSpin(start: number, end: number = start): void {
    this.emitter.startSpin = f32(start);
    this.emitter.endSpin = f32(end);
  }

  /** The range of spin over a life, in radians a second. */
  getSpin(): [start: number, end: number] {
    return [this.emitter.startSpin, this.emitter.endSpin];
  }

  /** Sets how much the spin differs among particles, from 0 to 1. */
  setSpinVariation(variation: number): void {
    this.emitter.spinVariation = f32(variation);
  }

  /** How much the spin differs among particles, from 0 to 1. */
  getSpinVariation(): number {
    return this.emitter.spinVariation;
  }

  /** Sets how much the sizes differ among particles, from 0 to 1. */
  setSizeVariation(variation: number): void {
    if (variation < 0 || variation > 1) throw new LoveError("Size variation has to be between 0 and 1, inclusive.");
    this.emitter.sizeVariation = f32(variation);
  }

  /** How much the sizes differ among particles, from 0 to 1. */
  getSizeVariation(): number {
    return this.emitter.sizeVariation;
  }

  /** Sets whether particles turn to face the way that they move. */
  setRelativeRotation(enable: boolean): void {
    this.emitter.facesTravel = enable;
  }

  /** Whether particles turn to face the way that they move. */
  hasRelativeRotation(): boolean {
    return this.emitter.facesTravel;
  }

  /** Sets up to eight scales, which each particle passes through evenly over its life. */
  setSizes(size: number, ...later: number[]): void {
    if (later.length >= MOST_STOPS) throw new LoveError("At most eight (8) sizes may be used.");
    this.emitter.sizes = Float32Array.of(size, ...later);
  }

  /** The scales that each particle passes through. */
  getSizes(): Multiple<number> {
    return [...this.emitter.sizes];
  }

  /** Sets up to eight colours, which each particle passes through evenly over its life. */
  setColors(color: Color, ...later: Color[]): void;
  /** The same, with red, green, blue and alpha for each colour in turn. */
  setColors(...parts: number[]): void;
  setColors(...args: Color[] | number[]): void {
    const parts = args.flatMap((arg) => (typeof arg === "number" ? arg : [arg[0], arg[1], arg[2], arg[3] ?? 1]));
    if (parts.length === 3) throw new LoveError("bad argument #4 to 'setColors' (number expected, got no value)");
    if (parts.length === 0 || parts.length % 4 !== 0) {
      throw new LoveError(`Expected red, green, blue, and alpha. Only got ${parts.length % 4} of 4 components.`);
    }
    if (parts.length > 4 * MOST_STOPS) throw new LoveError("At most eight (8) colors may be used.");
    this.emitter.colors = Float32Array.from(parts, clampPart);
  }

  /** The colours that each particle passes through. */
  getColors(): Multiple<Color> {
    const { colors } = this.emitter;
    return Array.from({ length: colors.length / 4 }, (_, i) => [
      colors[4 * i],
      colors[4 * i + 1],
      colors[4 * i + 2],
      colors[4 * i + 3],
    ]);
  }

  /** Sets the point of the picture that sits at a particle's position, and that it turns about. At first, the middle. */
  setOffset(x: number, y: number): void {
    this.emitter.offsetX = f32(x);
    this.emitter.offsetY = f32(y);
    this.emitter.hasOwnOffset = true;
  }

  /** The point of the picture that sits at a particle's position. */
  getOffset(): [x: number, y: number] {
    return [this.emitter.offsetX, this.emitter.offsetY];
  }

  /** Sets whether new particles are drawn over the others, under them, or anywhere among them. */
  setInsertMode(mode: ParticleInsertMode): void {
    this.emitter.insertMode = mode;
  }

  /** Where new particles go in the order of drawing. */
  getInsertMode(): ParticleInsertMode {
    return this.emitter.insertMode;
  }

  /**
   * Spreads new particles over an area that reaches `dx` and `dy` from the emitter, turned by `angle` radians. For
   * "normal" they are standard deviations. With `outward`, the direction counts from the way out of the middle.
   */
  setEmissionArea(
    distribution: AreaSpreadDistribution = "none",
    dx: number = 0,
    dy: number = 0,
    angle: number = 0,
    outward: boolean = false,
  ): void {
    const hasArea = distribution !== "none";
    if (hasArea && (dx < 0 || dy < 0)) throw new LoveError("Invalid area spread parameters (must be >= 0)");
    this.emitter.distribution = distribution;
    this.emitter.areaX = hasArea ? f32(dx) : 0;
    this.emitter.areaY = hasArea ? f32(dy) : 0;
    this.emitter.areaAngle = hasArea ? f32(angle) : 0;
    this.emitter.aimsOutward = hasArea && outward;
  }

  /** The area that new particles are spread over. */
  getEmissionArea(): [distribution: AreaSpreadDistribution, dx: number, dy: number, angle: number, outward: boolean] {
    const { distribution, areaX, areaY, areaAngle, aimsOutward } = this.emitter;
    return [distribution, areaX, areaY, areaAngle, aimsOutward];
  }

  /** @deprecated The older name of `setEmissionArea`. */
  setAreaSpread(distribution?: AreaSpreadDistribution, dx?: number, dy?: number): void {
    this.setEmissionArea(distribution, dx, dy);
  }

  /** @deprecated The older name of `getEmissionArea`. */
  getAreaSpread(): [distribution: AreaSpreadDistribution, dx: number, dy: number] {
    return [this.emitter.distribution, this.emitter.areaX, this.emitter.areaY];
  }
}
