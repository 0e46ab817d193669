import { LoveError } from "../core/error.js";

/** The gap between 1 and the next number in single precision. */
export const EPSILON = 1.1920928955078125e-7;

/** Raises the error that LÖVE makes of a failed check in Box2D, which quotes the check. */
export function assert(holds: boolean, check: string): void {
  if (!holds) throw new LoveError(`Box2D assertion failed: ${check}`);
}

/** A finite value of 0 or more, in single precision. */
export function checkAmount(value: number, name: string): number {
  const single = Math.fround(value);
  if (!(single >= 0 && single < Infinity)) assert(false, `b2IsValid(${name}) && ${name} >= 0.0f`);
  return single;
}

export function destroyed(what: "world" | "body" | "fixture" | "joint" | "contact"): never {
  throw new LoveError(`Attempt to use destroyed ${what}.`);
}
