import * as planck from "planck";
import type { Body } from "../body.js";
import { assert } from "../checks.js";
import { toSquareMeters, toSquareUnits } from "../meter.js";
import { Joint, pinnedEnds, type SecondAnchor } from "./joint.js";

/** A hinge. */
export class RevoluteJoint extends Joint {
  static override readonly typeName: string = "RevoluteJoint";

  /** @internal */
  override get engine(): planck.RevoluteJoint {
    return super.engine as planck.RevoluteJoint;
  }

  /** How far the second body has turned against the first. */
  getJointAngle(): number {
    return Math.fround(this.engine.getJointAngle());
  }

  /** How fast it turns, in radians a second. */
  getJointSpeed(): number {
    return Math.fround(this.engine.getJointSpeed());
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

  /** The speed that the motor aims for, in radians a second. */
  getMotorSpeed(): number {
    return Math.fround(this.engine.getMotorSpeed());
  }

  /** Sets the speed that the motor aims for, in radians a second. */
  setMotorSpeed(speed: number): void {
    this.woken().engine.setMotorSpeed(Math.fround(speed));
  }

  /** The most torque that the motor may use. */
  getMaxMotorTorque(): number {
    return toSquareUnits(this.engine.getMaxMotorTorque());
  }

  /** Sets the most torque that the motor may use. */
  setMaxMotorTorque(torque: number): void {
    this.woken().engine.setMaxMotorTorque(toSquareMeters(torque));
  }

  /** The motor's torque in the last step, given the steps in a second. */
  getMotorTorque(stepsPerSecond: number): number {
    return toSquareUnits(this.engine.getMotorTorque(Math.fround(stepsPerSecond)));
  }

  /** Whether the angle is kept within the limits. */
  areLimitsEnabled(): boolean {
    return this.engine.isLimitEnabled();
  }

  /** @deprecated Use `areLimitsEnabled`. */
  hasLimitsEnabled(): boolean {
    return this.areLimitsEnabled();
  }

  /** Sets whether the angle is kept within the limits. */
  setLimitsEnabled(enabled: boolean): void {
    this.engine.enableLimit(enabled);
  }

  /** The least angle. */
  getLowerLimit(): number {
    return Math.fround(this.engine.getLowerLimit());
  }

  /** The greatest angle. */
  getUpperLimit(): number {
    return Math.fround(this.engine.getUpperLimit());
  }

  /** The least and the greatest angle. */
  getLimits(): [lower: number, upper: number] {
    return [this.getLowerLimit(), this.getUpperLimit()];
  }

  /** Sets the least angle, which may not pass the greatest. */
  setLowerLimit(lower: number): void {
    this.limit(Math.fround(lower), this.engine.getUpperLimit());
  }

  /** Sets the greatest angle, which may not pass the least. */
  setUpperLimit(upper: number): void {
    this.limit(this.engine.getLowerLimit(), Math.fround(upper));
  }

  /** Sets the least and the greatest angle. */
  setLimits(lower: number, upper: number): void {
    this.limit(Math.fround(lower), Math.fround(upper));
  }

  private limit(lower: number, upper: number): void {
    assert(lower <= upper, "lower <= upper");
    this.engine.setLimits(lower, upper);
  }
}

/** Hinges two bodies at a point of each, given in the world. They pass through each other unless `collide`. */
export function newRevoluteJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  collide?: boolean,
  referenceAngle?: number,
): RevoluteJoint;
/** Hinges two bodies at a point of the world. They pass through each other unless `collide`. */
export function newRevoluteJoint(first: Body, second: Body, x: number, y: number, collide?: boolean): RevoluteJoint;
export function newRevoluteJoint(
  first: Body,
  second: Body,
  x: number,
  y: number,
  ...rest: SecondAnchor
): RevoluteJoint {
  return new RevoluteJoint(new planck.RevoluteJoint(pinnedEnds(first, second, x, y, rest)));
}
