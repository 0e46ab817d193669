import * as planck from "planck";
import type { Body } from "../body.js";
import { toMeters, toUnits } from "../meter.js";
import { ends, Joint } from "./joint.js";

/** Keeps two points from moving further apart than a set length. */
export class RopeJoint extends Joint {
  static override readonly typeName: string = "RopeJoint";

  /** @internal */
  override get engine(): planck.RopeJoint {
    return super.engine as planck.RopeJoint;
  }

  /** The greatest distance between the points. */
  getMaxLength(): number {
    return toUnits(this.engine.getMaxLength());
  }

  /** Sets the greatest distance between the points. */
  setMaxLength(length: number): void {
    this.engine.setMaxLength(toMeters(length));
  }
}

/** Ties together a point of each body, given in the world. */
export function newRopeJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  maxLength: number,
  collide: boolean = false,
): RopeJoint {
  const options = { maxLength: toMeters(maxLength), collideConnected: collide };
  return new RopeJoint(new planck.RopeJoint({ ...ends(first, second, x1, y1, x2, y2), ...options }));
}
