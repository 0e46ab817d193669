import * as planck from "planck";
import type { Body } from "../body.js";
import { pointAt, toMeters, toUnits } from "../meter.js";
import { ends, Joint } from "./joint.js";

/** Keeps two points a set distance apart, like a rod or a spring. */
export class DistanceJoint extends Joint {
  static override readonly typeName: string = "DistanceJoint";

  /** @internal */
  override get engine(): planck.DistanceJoint {
    return super.engine as planck.DistanceJoint;
  }

  /** The distance that it keeps. */
  getLength(): number {
    return toUnits(this.engine.getLength());
  }

  /** Sets the distance that it keeps. */
  setLength(length: number): void {
    this.engine.setLength(toMeters(length));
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
}

/** Keeps a point of each body, given in the world, as far apart as they are now. */
export function newDistanceJoint(
  first: Body,
  second: Body,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  collide: boolean = false,
): DistanceJoint {
  const length = planck.Vec2.distance(pointAt(x1, y1), pointAt(x2, y2));
  return new DistanceJoint(
    new planck.DistanceJoint({ ...ends(first, second, x1, y1, x2, y2), length, collideConnected: collide }),
  );
}
