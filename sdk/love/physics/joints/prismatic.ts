import * as planck from "planck";
import type { Body } from "../body.js";
import { assert } from "../checks.js";
import { toMeters, toUnits } from "../meter.js";
import { Joint } from "./joint.js";
import { type AxisArguments, axisEnds, worldAxis } from "./axis.js";

/** Lets one body slide along an axis of another, without turning. */
export class PrismaticJoint extends Joint {
  static override readonly typeName: string = "PrismaticJoint";

  /** @internal */
  override get engine(): planck.PrismaticJoint {
    return super.engine as planck.PrismaticJoint;
  }

  /** The direction in the world along which the second body slides. */
  getAxis(): [x: number, y: number] {
    return worldAxis(this.engine);
  }

  /** How far the second body has slid. */
  getJointTranslation(): number {
    return toUnits(this.engine.getJointTranslation());
  }

  /** How fast the second body slides, in units a second. */
  getJointSpeed(): number {
    return toUnits(this.engine.getJointSpeed());
  }

  /** The angle between the bodies that counts as 0. */
  getReferenceAngle(): number {
    return this.engine.getReferenceAngle();
  }

  /** Whether the motor runs. */
  isMotorEnabled(): boolean {
    return this.engine.isMotorEnabled();
  }

  /** Starts or stops the motor. */
  setMotorEnabled(enabled: boolean): void {
    this.woken().engine.enableMotor(enabled);
  }

  /** The speed that the motor aims for, in units a second. */
  getMotorSpeed(): number {
    return toUnits(this.engine.getMotorSpeed());
  }

  /** Sets the speed that the motor aims for, in units a second. */
  setMotorSpeed(speed: number): void {
    this.woken().engine.setMotorSpeed(toMeters(speed));
  }

  /** The most force that the motor may use. */
  getMaxMotorForce(): number {
    return toUnits(this.engine.getMaxMotorForce());
  }

  /** Sets the most force that the motor may use. */
  setMaxMotorForce(force: number): void {
    this.woken().engine.setMaxMotorForce(toMeters(force));
  }

  /** The motor's force in the last step, given the steps in a second. */
  getMotorForce(stepsPerSecond: number): number {
    return toUnits(this.engine.getMotorForce(Math.fround(stepsPerSecond)));
  }

  /** Whether the translation is kept within the limits. */
  areLimitsEnabled(): boolean {
    return this.engine.isLimitEnabled();
  }

  /** @deprecated Use `areLimitsEnabled`. */
  hasLimitsEnabled(): boolean {
    return this.areLimitsEnabled();
  }

  /** Sets whether the translation is kept within the limits. */
  setLimitsEnabled(enabled: boolean): void {
    this.engine.enableLimit(enabled);
  }

  /** The least translation. */
  getLowerLimit(): number {
    return toUnits(this.engine.getLowerLimit());
  }

  /** The greatest translation. */
  getUpperLimit(): number {
    return toUnits(this.engine.getUpperLimit());
  }

  /** The least and the greatest translation. */
  getLimits(): [lower: number, upper: number] {
    return [this.getLowerLimit(), this.getUpperLimit()];
  }

  /** Sets the least translation, which may not pass the greatest. */
  setLowerLimit(lower: number): void {
    this.limit(toMeters(lower), this.engine.getUpperLimit());
  }

  /** Sets the greatest translation, which may not pass the least. */
  setUpperLimit(upper: number): void {
    this.limit(this.engine.getLowerLimit(), toMeters(upper));
  }

  /** Sets the least and the greatest translation. */
  setLimits(lower: number, upper: number): void {
    this.limit(toMeters(lower), toMeters(upper));
  }

  private limit(lower: number, upper: number): void {
    assert(lower <= upper, "lower <= upper");
    this.engine.setLimits(lower, upper);
  }
}

/** A new joint slides from 0 to 100 meters. */
const LIMITS = { enableLimit: true, lowerTranslation: 0, upperTranslation: 100 };

/** Lets two bodies slide along an axis through a point of each, given in the world. They pass through each other unless `collide`. */
export function newPrismaticJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  axisX: number,
  axisY: number,
  collide?: boolean,
  referenceAngle?: number,
): PrismaticJoint;
/** Lets two bodies slide along an axis through a point of the world. They pass through each other unless `collide`. */
export function newPrismaticJoint(
  first: Body,
  second: Body,
  x: number,
  y: number,
  axisX: number,
  axisY: number,
  collide?: boolean,
): PrismaticJoint;
export function newPrismaticJoint(
  first: Body,
  second: Body,
  x: number,
  y: number,
  ...rest: AxisArguments
): PrismaticJoint {
  return new PrismaticJoint(new planck.PrismaticJoint({ ...axisEnds(first, second, x, y, rest), ...LIMITS }));
}
