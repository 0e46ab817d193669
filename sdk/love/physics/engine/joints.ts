// Two of planck's joints, mended to solve as in the Box2D that LÖVE 11 has.
import * as planck from "planck";
import type { EngineBody } from "./body.js";

export class EngineFrictionJoint extends planck.FrictionJoint {
  declare readonly m_linearImpulse: planck.Vec2;
  declare readonly m_rA: planck.Vec2;
  declare readonly m_rB: planck.Vec2;

  /** planck works out the linear impulse, but applies none of it. */
  override solveVelocityConstraints(step: planck.TimeStep): void {
    const { x, y } = this.m_linearImpulse;
    super.solveVelocityConstraints(step);
    const changeX = this.m_linearImpulse.x - x;
    const changeY = this.m_linearImpulse.y - y;
    push(this.getBodyA() as EngineBody, this.m_rA, -changeX, -changeY);
    push(this.getBodyB() as EngineBody, this.m_rB, changeX, changeY);
  }
}

function push({ c_velocity: velocity, m_invMass, m_invI }: EngineBody, arm: planck.Vec2, x: number, y: number): void {
  velocity.v.x += m_invMass * x;
  velocity.v.y += m_invMass * y;
  velocity.w += m_invI * (arm.x * y - arm.y * x);
}

export class EngineMotorJoint extends planck.MotorJoint {
  declare readonly m_linearError: planck.Vec2;

  /** planck pushes the first body at the offset, and LÖVE at its origin. */
  override initVelocityConstraints(step: planck.TimeStep): void {
    const offset = this.getLinearOffset();
    const { x, y } = offset;
    offset.setZero();
    super.initVelocityConstraints(step);
    offset.setNum(x, y);
    this.m_linearError.sub(this.getBodyA().getWorldVector(offset));
  }
}
