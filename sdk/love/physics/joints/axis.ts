import type * as planck from "planck";
import type { Body } from "../body.js";
import { unitsOf, pointAt } from "../meter.js";
import { pinnedEnds } from "./joint.js";

type WithSecondAnchor = [
  x2: number,
  y2: number,
  axisX: number,
  axisY: number,
  collide?: boolean,
  referenceAngle?: number,
];

/** What follows the first anchor of a joint with an axis. */
export type AxisArguments = WithSecondAnchor | [axisX: number, axisY: number, collide?: boolean];

export function axisEnds(
  first: Body,
  second: Body,
  x: number,
  y: number,
  rest: AxisArguments,
): planck.PrismaticJointDef {
  const [x2, y2, axisX, axisY, collide, angle] = (
    typeof rest[2] === "number" ? rest : [x, y, ...rest]
  ) as WithSecondAnchor;
  const localAxisA = first.engine.getLocalVector({ x: Math.fround(axisX), y: Math.fround(axisY) });
  return { ...pinnedEnds(first, second, x, y, [x2, y2, collide, angle]), localAxisA };
}

export function worldAxis(joint: planck.PrismaticJoint | planck.WheelJoint): [x: number, y: number] {
  const { x, y } = joint.getLocalAxisA();
  // By way of meters, which rounds as LÖVE does.
  return unitsOf(joint.getBodyA().getWorldVector(pointAt(x, y)));
}
