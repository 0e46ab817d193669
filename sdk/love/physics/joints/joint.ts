import type * as planck from "planck";
import { LoveError } from "../../core/error.js";
import { LoveObject } from "../../core/object.js";
import type { Body } from "../body.js";
import { assert, destroyed } from "../checks.js";
import type { EngineBody } from "../engine/body.js";
import { pointAt, toSquareUnits, unitsOf } from "../meter.js";
import type { World } from "../world.js";

/**
 * The kinds of joint.
 * @luaEnum joint type
 */
export type JointType =
  | "distance"
  | "friction"
  | "gear"
  | "motor"
  | "mouse"
  | "prismatic"
  | "pulley"
  | "revolute"
  | "rope"
  | "weld"
  | "wheel";

const UNSET_DIRECTIONS: Partial<Record<JointType, string>> = {
  distance: "m_u",
  rope: "m_u",
  pulley: "m_uB",
  gear: "m_JvAC",
};

interface Ends {
  bodyA: planck.Body;
  bodyB: planck.Body;
  localAnchorA: planck.Vec2;
  localAnchorB: planck.Vec2;
}

/** Two bodies, each with a point of the world that the joint holds it by. */
export function ends(first: Body, second: Body, x1: number, y1: number, x2: number, y2: number): Ends {
  const [bodyA, bodyB] = [first.engine, second.engine];
  return {
    bodyA,
    bodyB,
    localAnchorA: bodyA.getLocalPoint(pointAt(x1, y1)),
    localAnchorB: bodyB.getLocalPoint(pointAt(x2, y2)),
  };
}

/** What follows the first anchor of a joint whose second may be left out. */
export type SecondAnchor = [x2: number, y2: number, collide?: boolean, referenceAngle?: number] | [collide?: boolean];

export function pinnedEnds(
  first: Body,
  second: Body,
  x: number,
  y: number,
  rest: SecondAnchor,
): Ends & { collideConnected: boolean; referenceAngle: number } {
  const [x2, y2, collideConnected = false, angle] = (typeof rest[0] === "number" ? rest : [x, y, rest[0]]) as [
    number,
    number,
    boolean?,
    number?,
  ];
  const referenceAngle = Math.fround(angle ?? second.getAngle() - first.getAngle());
  return { ...ends(first, second, x, y, x2, y2), collideConnected, referenceAngle };
}

/** Ties two bodies together. Lengths are in units, and angles in radians. */
export abstract class Joint extends LoveObject {
  static override readonly typeName: string = "Joint";

  /** @internal */
  private live: planck.Joint | undefined;
  private readonly world: World;
  private userData: unknown = undefined;

  /** @internal */
  constructor(engine: planck.Joint) {
    super();
    this.world = (engine.getBodyB() as EngineBody).owner!.world;
    this.world.checkUnlocked("IsLocked() == false");
    assert(engine.getBodyA() !== engine.getBodyB(), "def->bodyA != def->bodyB");
    if (engine.getBodyA().getWorld() !== this.world.engine)
      throw new LoveError("The bodies of a joint must be in one world.");
    engine.setUserData(this);
    this.world.engine.createJoint((this.live = engine));
  }

  /** @internal */
  get engine(): planck.Joint {
    return this.live ?? destroyed("joint");
  }

  /** @internal Takes the joint out of a world that is not in a step. */
  detach(): void {
    this.world.engine.destroyJoint(this.engine);
    this.live = this.userData = undefined;
  }

  /** @internal Wakes both bodies, as each change to a motor does. */
  woken(): this {
    this.engine.getBodyA().setAwake(true);
    this.engine.getBodyB().setAwake(true);
    return this;
  }

  /** The kind of joint. */
  getType(): JointType {
    return this.engine.getType().replace("-joint", "") as JointType;
  }

  /** Its bodies. A mouse joint has one. */
  getBodies(): [first: Body, second: Body | undefined] {
    const first = (this.engine.getBodyA() as EngineBody).owner;
    const second = (this.engine.getBodyB() as EngineBody).owner!;
    return first ? [first, second] : [second, undefined];
  }

  /** Where in the world it holds each body. */
  getAnchors(): [x1: number, y1: number, x2: number, y2: number] {
    return [...unitsOf(this.engine.getAnchorA()), ...unitsOf(this.engine.getAnchorB())];
  }

  /** Its force on the second body in the last step, given the steps in a second. */
  getReactionForce(stepsPerSecond: number): [x: number, y: number] {
    return this.isStepped() ? unitsOf(this.engine.getReactionForce(Math.fround(stepsPerSecond))) : [0, 0];
  }

  /** Its torque on the second body in the last step, given the steps in a second. */
  getReactionTorque(stepsPerSecond: number): number {
    return toSquareUnits(this.engine.getReactionTorque(Math.fround(stepsPerSecond)) || 0);
  }

  /** Whether its bodies collide with each other. */
  getCollideConnected(): boolean {
    return this.engine.getCollideConnected();
  }

  /** Attaches any value. */
  setUserData(value: unknown): void {
    if (!this.live) destroyed("joint");
    this.userData = value;
  }

  /** What `setUserData` attached. */
  getUserData(): unknown {
    return this.live ? this.userData : destroyed("joint");
  }

  /** Whether the joint has been destroyed, after which it cannot be used. */
  isDestroyed(): boolean {
    return !this.live;
  }

  /** Frees its bodies. */
  destroy(): void {
    if (!this.live) destroyed("joint");
    this.world.remove(this, () => this.detach());
  }

  /** planck gives these joints a direction only when it first solves them. */
  private isStepped(): boolean {
    const direction = UNSET_DIRECTIONS[this.getType()];
    return direction === undefined || direction in this.engine;
  }
}
