import type * as planck from "planck";
import type { Body } from "../body.js";
import { assert, EPSILON } from "../checks.js";
import { EnginePulleyJoint } from "../engine/joints.js";
import { pointAt, toUnits, unitsOf } from "../meter.js";
import { Joint } from "./joint.js";

/** Hangs two bodies from one rope over two fixed points. */
export class PulleyJoint extends Joint {
  static override readonly typeName: string = "PulleyJoint";

  /** @internal */
  override get engine(): planck.PulleyJoint {
    return super.engine as planck.PulleyJoint;
  }

  /** The fixed points that the rope runs over. */
  getGroundAnchors(): [x1: number, y1: number, x2: number, y2: number] {
    return [...unitsOf(this.engine.getGroundAnchorA()), ...unitsOf(this.engine.getGroundAnchorB())];
  }

  /** The length that the first body's side had when the joint was made. */
  getLengthA(): number {
    return toUnits(this.engine.getLengthA());
  }

  /** The length that the second body's side had when the joint was made. */
  getLengthB(): number {
    return toUnits(this.engine.getLengthB());
  }

  /** How many times the second body's side counts in the rope's length. */
  getRatio(): number {
    return this.engine.getRatio();
  }
}

/** Hangs a point of each body from a fixed point. All four are given in the world. */
export function newPulleyJoint(
  first: Body,
  second: Body,
  groundX1: number,
  groundY1: number,
  groundX2: number,
  groundY2: number,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  ratio: number = 1,
  collide: boolean = true,
): PulleyJoint {
  assert(ratio > EPSILON, "ratio > b2_epsilon");
  const points = [pointAt(groundX1, groundY1), pointAt(groundX2, groundY2), pointAt(x1, y1), pointAt(x2, y2)] as const;
  return new PulleyJoint(
    new EnginePulleyJoint({ collideConnected: collide }, first.engine, second.engine, ...points, Math.fround(ratio)),
  );
}
