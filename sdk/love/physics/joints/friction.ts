import type * as planck from "planck";
import type { Body } from "../body.js";
import { checkAmount } from "../checks.js";
import { EngineFrictionJoint } from "../engine/joints.js";
import { toMeters, toSquareMeters, toSquareUnits, toUnits } from "../meter.js";
import { Joint, pinnedEnds, type SecondAnchor } from "./joint.js";

/** Resists the sliding and turning of one body against another, as a floor seen from above does. */
export class FrictionJoint extends Joint {
  static override readonly typeName: string = "FrictionJoint";

  /** @internal */
  override get engine(): planck.FrictionJoint {
    return super.engine as planck.FrictionJoint;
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
}

/** Adds friction between two bodies at a point of each, given in the world. They pass through each other unless `collide`. */
export function newFrictionJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  collide?: boolean,
): FrictionJoint;
/** Adds friction between two bodies at a point of the world. They pass through each other unless `collide`. */
export function newFrictionJoint(first: Body, second: Body, x: number, y: number, collide?: boolean): FrictionJoint;
export function newFrictionJoint(
  first: Body,
  second: Body,
  x: number,
  y: number,
  ...rest: SecondAnchor
): FrictionJoint {
  return new FrictionJoint(new EngineFrictionJoint(pinnedEnds(first, second, x, y, rest)));
}
