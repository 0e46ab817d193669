import type * as planck from "planck";
import type { Body } from "../body.js";
import { EngineWheelJoint } from "../engine/joints.js";
import { toSquareMeters, toSquareUnits, toUnits } from "../meter.js";
import { Joint } from "./joint.js";
import { type AxisArguments, axisEnds, worldAxis } from "./axis.js";

/** A wheel that turns freely, on a suspension along an axis of the first body. */
export class WheelJoint extends Joint {
  static override readonly typeName: string = "WheelJoint";

  /** @internal */
  override get engine(): planck.WheelJoint {
    return super.engine as planck.WheelJoint;
  }

  /** The direction in the world along which the second body slides. */
  getAxis(): [x: number, y: number] {
    return worldAxis(this.engine);
  }

  /** How far the second body has slid. */
  getJointTranslation(): number {
    return toUnits(this.engine.getJointTranslation());
  }

  /** How fast the wheel turns, in radians a second, times the meter as in LÖVE. */
  getJointSpeed(): number {
    return toUnits(this.engine.getJointSpeed());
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

  /** How fast the suspension springs, in hertz. */
  getSpringFrequency(): number {
    return Math.fround(this.engine.getSpringFrequencyHz());
  }

  /** Sets how fast the suspension springs, in hertz. */
  setSpringFrequency(frequency: number): void {
    this.engine.setSpringFrequencyHz(Math.fround(frequency));
  }

  /** How soon the springing dies down, from 0 for never to 1 for at once. */
  getSpringDampingRatio(): number {
    return Math.fround(this.engine.getSpringDampingRatio());
  }

  /** Sets how soon the springing dies down, from 0 for never to 1 for at once. */
  setSpringDampingRatio(ratio: number): void {
    this.engine.setSpringDampingRatio(Math.fround(ratio));
  }
}

/** Mounts the second body as a wheel, at a point of each, given in the world. They pass through each other unless `collide`. */
export function newWheelJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  axisX: number,
  axisY: number,
  collide?: boolean,
): WheelJoint;
/** Mounts the second body as a wheel, at a point of the world. They pass through each other unless `collide`. */
export function newWheelJoint(
  first: Body,
  second: Body,
  x: number,
  y: number,
  axisX: number,
  axisY: number,
  collide?: boolean,
): WheelJoint;
export function newWheelJoint(first: Body, second: Body, x: number, y: number, ...rest: AxisArguments): WheelJoint {
  return new WheelJoint(new EngineWheelJoint(axisEnds(first, second, x, y, rest)));
}
