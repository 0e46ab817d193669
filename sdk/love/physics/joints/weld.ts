import * as planck from "planck";
import type { Body } from "../body.js";
import { Joint, pinnedEnds, type SecondAnchor } from "./joint.js";

/** Glues two bodies together. */
export class WeldJoint extends Joint {
  static override readonly typeName: string = "WeldJoint";

  /** @internal */
  override get engine(): planck.WeldJoint {
    return super.engine as planck.WeldJoint;
  }

  /** How fast it springs, in hertz; at 0 it is rigid. */
  getFrequency(): number {
    return Math.fround(this.engine.getFrequency());
  }

  /** Sets how fast it springs, in hertz; at 0 it is rigid. */
  setFrequency(frequency: number): void {
    this.engine.setFrequency(Math.fround(frequency));
  }

  /** How soon the springing dies down, from 0 for never to 1 for at once. */
  getDampingRatio(): number {
    return Math.fround(this.engine.getDampingRatio());
  }

  /** Sets how soon the springing dies down, from 0 for never to 1 for at once. */
  setDampingRatio(ratio: number): void {
    this.engine.setDampingRatio(Math.fround(ratio));
  }

  /** The angle between the bodies that counts as 0. */
  getReferenceAngle(): number {
    return this.engine.getReferenceAngle();
  }
}

/** Glues two bodies at a point of each, given in the world. They pass through each other unless `collide`. */
export function newWeldJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  collide?: boolean,
  referenceAngle?: number,
): WeldJoint;
/** Glues two bodies at a point of the world. They pass through each other unless `collide`. */
export function newWeldJoint(first: Body, second: Body, x: number, y: number, collide?: boolean): WeldJoint;
export function newWeldJoint(first: Body, second: Body, x: number, y: number, ...rest: SecondAnchor): WeldJoint {
  return new WeldJoint(new planck.WeldJoint(pinnedEnds(first, second, x, y, rest)));
}
