import type { EngineBody } from "./body.js";
import { NONE, Rows, withRoom } from "./columns.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";

/** Whether either of two bodies is both mobile and awake. */
export function isEitherMoving(first: number, second: number): boolean {
  return (((first & (first >> 1)) | (second & (second >> 1))) & Is.MOBILE) !== 0;
}

/** Two ordinary bodies may pass through each other within a step. */
export function areOrdinary(first: number, second: number): boolean {
  return ((first & second & Is.DYNAMIC) | ((first | second) & Is.BULLET)) === Is.DYNAMIC;
}

/** All that a step needs to know of a world's bodies. */
export class BodyTable extends Rows<EngineBody> {
  values = new Float64Array(0);
  flags = new Int32Array(0);
  /** See `travel.ts`. */
  travel = new Float64Array(0);
  /** The start of its list of parts, which has the newest fixture first. */
  firstPart = new Int32Array(0);
  /** The start of its list of contacts, which has the newest first. */
  firstEnd = new Int32Array(0);
  /** The same for those that touch. A static body has none, since nothing is passed on through it. */
  firstTouching = new Int32Array(0);
  /** The bodies that are not static, newest first. */
  mobile = new Int32Array(0);
  mobileCount = 0;
  isMobileStale = false;
  /** How often a body has become a bullet, or ceased to be one. */
  bulletChanges = 0;

  add(owner: EngineBody): number {
    const body = this.take(owner);
    this.values = withRoom(this.values, (body + 1) * B.SIZE).fill(0, body * B.SIZE, (body + 1) * B.SIZE);
    this.flags = withRoom(this.flags, body + 1);
    this.travel = withRoom(this.travel, body + 1);
    this.firstPart = withRoom(this.firstPart, body + 1);
    this.firstEnd = withRoom(this.firstEnd, body + 1);
    this.firstTouching = withRoom(this.firstTouching, body + 1);
    this.flags[body] = Is.AWAKE;
    this.travel[body] = 0;
    this.firstPart[body] = this.firstEnd[body] = this.firstTouching[body] = NONE;
    return body;
  }

  override remove(body: number): void {
    if (this.flags[body] & Is.MOBILE) this.isMobileStale = true;
    super.remove(body);
  }

  /** Brings `mobile` up to date with planck's list of bodies. */
  listMobile(newest: EngineBody | null): void {
    if (!this.isMobileStale) return;
    this.isMobileStale = false;
    this.mobile = withRoom(this.mobile, this.owners.length);
    this.mobileCount = 0;
    for (let body = newest; body; body = body.m_next) {
      if (this.flags[body.row] & Is.MOBILE) this.mobile[this.mobileCount++] = body.row;
    }
  }

  /** Waking a body that is awake does not put off its sleep. */
  wake(body: number): void {
    this.flags[body] |= Is.AWAKE;
  }

  putToSleep(body: number): void {
    const { values } = this;
    const at = body * B.SIZE;
    this.flags[body] &= ~Is.AWAKE;
    values[at + B.VX] = values[at + B.VY] = values[at + B.SPIN] = values[at + B.REST_TIME] = 0;
    values[at + B.FORCE_X] = values[at + B.FORCE_Y] = values[at + B.TORQUE] = 0;
  }

  /** After a step with impacts, every path starts with the step again. */
  clearStartTimes(): void {
    for (let body = 0; body < this.owners.length; body++) this.values[body * B.SIZE + B.START_TIME] = 0;
  }

  clearForces(): void {
    const { values, mobile, mobileCount } = this;
    for (let i = 0; i < mobileCount; i++) {
      const at = mobile[i] * B.SIZE;
      values[at + B.FORCE_X] = values[at + B.FORCE_Y] = values[at + B.TORQUE] = 0;
    }
  }
}
