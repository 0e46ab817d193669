// Some of planck's joints, mended to solve as in the Box2D that LÖVE 11 has.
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

export class EnginePulleyJoint extends planck.PulleyJoint {
  declare readonly m_localAnchorA: planck.Vec2;
  declare readonly m_localAnchorB: planck.Vec2;
  declare m_rA: planck.Vec2;
  declare m_rB: planck.Vec2;

  /** planck measures the rope to where the anchors were before the bodies turned. */
  override solvePositionConstraints(step: planck.TimeStep): boolean {
    this.m_rA = armTo(this.m_localAnchorA, this.getBodyA() as EngineBody);
    this.m_rB = armTo(this.m_localAnchorB, this.getBodyB() as EngineBody);
    return super.solvePositionConstraints(step);
  }
}

function armTo(anchor: planck.Vec2, body: EngineBody): planck.Vec2 {
  return planck.Rot.mulSub(new planck.Rot(body.c_position.a), anchor, body.getLocalCenter());
}

/** planck leaves these unset in a wheel without a spring, which makes every position NaN. */
export class EngineWheelJoint extends planck.WheelJoint {
  m_sAx = 0;
  m_sBx = 0;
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
