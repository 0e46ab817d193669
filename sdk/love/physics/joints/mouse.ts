import * as planck from "planck";
import { LoveError } from "../../core/error.js";
import type { Body } from "../body.js";
import { assert, EPSILON } from "../checks.js";
import { pointAt, toMeters, toUnits, unitsOf } from "../meter.js";
import { Joint } from "./joint.js";

/** Pulls a point of a body towards a target, as when it is dragged. */
export class MouseJoint extends Joint {
  static override readonly typeName: string = "MouseJoint";

  /** @internal */
  override get engine(): planck.MouseJoint {
    return super.engine as planck.MouseJoint;
  }

  /** The point of the world that it pulls towards. */
  getTarget(): [x: number, y: number] {
    return unitsOf(this.engine.getTarget());
  }

  /** Sets the point of the world that it pulls towards, and wakes the body. */
  setTarget(x: number, y: number): void {
    this.engine.getBodyB().setAwake(true);
    this.engine.setTarget(pointAt(x, y));
  }

  /** The most force that it may use. */
  getMaxForce(): number {
    return toUnits(this.engine.getMaxForce());
  }

  /** Sets the most force that it may use. */
  setMaxForce(force: number): void {
    this.engine.setMaxForce(toMeters(force));
  }

  /** How fast it springs, in hertz. */
  getFrequency(): number {
    return this.engine.getFrequency();
  }

  /** Sets how fast it springs, in hertz; more than 0. */
  setFrequency(frequency: number): void {
    if (!(frequency > 2 * EPSILON)) throw new LoveError("MouseJoint frequency must be a positive number.");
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

/** Takes hold of a body at a point of the world, with a force that can speed it by 1000 meters a second squared. */
export function newMouseJoint(body: Body, x: number, y: number): MouseJoint {
  if (body.getType() === "kinematic") throw new LoveError("Cannot attach a MouseJoint to a kinematic body");
  const target = pointAt(x, y);
  assert(planck.Vec2.isValid(target), "def->target.IsValid()");
  const maxForce = Math.fround(1000 * body.getMass());
  return new MouseJoint(
    new planck.MouseJoint({ bodyA: body.world.engine.ground, bodyB: body.engine, target, maxForce }),
  );
}
