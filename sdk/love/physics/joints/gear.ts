import * as planck from "planck";
import { assert } from "../checks.js";
import { Joint } from "./joint.js";

/** Couples the motions of two revolute or prismatic joints. */
export class GearJoint extends Joint {
  static override readonly typeName: string = "GearJoint";

  /** @internal */
  override get engine(): planck.GearJoint {
    return super.engine as planck.GearJoint;
  }

  /** The second joint's motion, times this, is the first's, reversed. */
  getRatio(): number {
    return this.engine.getRatio();
  }

  /** Sets what the second joint's motion is multiplied by. */
  setRatio(ratio: number): void {
    assert(Number.isFinite(Math.fround(ratio)), "b2IsValid(ratio)");
    this.engine.setRatio(Math.fround(ratio));
  }

  /** The joints that it couples. */
  getJoints(): [first: Joint, second: Joint] {
    return [this.engine.getJoint1().getUserData() as Joint, this.engine.getJoint2().getUserData() as Joint];
  }
}

function geared({ engine }: Joint, name: string): planck.RevoluteJoint | planck.PrismaticJoint {
  const canGear = engine instanceof planck.RevoluteJoint || engine instanceof planck.PrismaticJoint;
  assert(canGear, `${name} == e_revoluteJoint || ${name} == e_prismaticJoint`);
  return engine as planck.RevoluteJoint | planck.PrismaticJoint;
}

/** Couples the second bodies of two revolute or prismatic joints, whose first bodies should be static. */
export function newGearJoint(first: Joint, second: Joint, ratio: number = 1, collide: boolean = false): GearJoint {
  const [joint1, joint2] = [geared(first, "m_typeA"), geared(second, "m_typeB")];
  const [bodyA, bodyB] = [joint1.getBodyB(), joint2.getBodyB()];
  return new GearJoint(
    new planck.GearJoint({ bodyA, bodyB, joint1, joint2, ratio: Math.fround(ratio), collideConnected: collide }),
  );
}
