import type * as planck from "planck";
import type { Body } from "../body.js";
import { assert, checkAmount } from "../checks.js";
import { EngineMotorJoint } from "../engine/joints.js";
import { pointAt, toMeters, toSquareMeters, toSquareUnits, toUnits, unitsOf } from "../meter.js";
import { Joint } from "./joint.js";

/** Drives one body to a place and an angle relative to another. */
export class MotorJoint extends Joint {
  static override readonly typeName: string = "MotorJoint";

  /** @internal */
  override get engine(): planck.MotorJoint {
    return super.engine as planck.MotorJoint;
  }

  /** Where the second body is driven to, as a point of the first. */
  getLinearOffset(): [x: number, y: number] {
    return unitsOf(this.engine.getLinearOffset());
  }

  /** Sets where the second body is driven to, as a point of the first. */
  setLinearOffset(x: number, y: number): void {
    this.engine.setLinearOffset(pointAt(x, y));
  }

  /** The angle between the bodies that it drives to. */
  getAngularOffset(): number {
    return Math.fround(this.engine.getAngularOffset());
  }

  /** Sets the angle between the bodies that it drives to. */
  setAngularOffset(angle: number): void {
    this.engine.setAngularOffset(Math.fround(angle));
  }

  /** The most force that it may use. */
  getMaxForce(): number {
    return toUnits(this.engine.getMaxForce());
  }

  /** Sets the most force that it may use. */
  setMaxForce(force: number): void {
    this.engine.setMaxForce(checkAmount(toMeters(force), "force"));
  }

  /** The most torque that it may use. */
  getMaxTorque(): number {
    return toSquareUnits(this.engine.getMaxTorque());
  }

  /** Sets the most torque that it may use. */
  setMaxTorque(torque: number): void {
    this.engine.setMaxTorque(checkAmount(toSquareMeters(torque), "torque"));
  }

  /** How much of the remaining way it tries to cover in each step. */
  getCorrectionFactor(): number {
    return this.engine.getCorrectionFactor();
  }

  /** Sets how much of the remaining way it tries to cover in each step, from 0 to 1. */
  setCorrectionFactor(factor: number): void {
    assert(factor >= 0 && factor <= 1, "b2IsValid(factor) && 0.0f <= factor && factor <= 1.0f");
    this.engine.setCorrectionFactor(Math.fround(factor));
  }
}

/** Drives the second body to stay as it now stands to the first. */
export function newMotorJoint(
  first: Body,
  second: Body,
  correctionFactor: number = 0.3,
  collide: boolean = false,
): MotorJoint {
  const options = { correctionFactor: Math.fround(correctionFactor), collideConnected: collide };
  return new MotorJoint(new EngineMotorJoint(options, first.engine, second.engine));
}
