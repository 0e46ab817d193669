// JavaScript has no tail calls. Functions that may call one another in a circle take turns on a trampoline:
// the first such call starts it, and each later one hands its callee back to it.
import { twinOf } from "./call.js";
import type { LuaFunction, Results, Steps, Value } from "./value.js";

const BOUNCE: readonly Value[] = [];

let isBouncing = false;
let nextTarget: LuaFunction;
let nextArguments: readonly Value[];

/** Called first by each function marked `Δbounces`: whether a trampoline is its caller. */
export function enteredByBounce(): boolean {
  const answer = isBouncing;
  isBouncing = false;
  return answer;
}

function bounce(target: LuaFunction, args: readonly Value[]): Results {
  nextTarget = target;
  nextArguments = args;
  return BOUNCE;
}

export function tailCall(onTrampoline: boolean, target: LuaFunction, args: readonly Value[]): Results {
  if (target.Δbounces !== true) return target(...args);
  if (onTrampoline) return bounce(target, args);
  try {
    for (; ; target = nextTarget, args = nextArguments) {
      isBouncing = true;
      const results = target(...args);
      if (results !== BOUNCE) return results;
    }
  } finally {
    // The stack may have overflowed before the callee could take the flag.
    isBouncing = false;
  }
}

export function* tailCallSteps(onTrampoline: boolean, target: LuaFunction, args: readonly Value[]): Steps {
  if (onTrampoline && target.Δbounces === true) return bounce(target, args);
  try {
    for (; ; target = nextTarget, args = nextArguments) {
      const twin = twinOf(target);
      isBouncing = target.Δbounces === true;
      const results = twin === undefined ? target(...args) : yield* twin(...args);
      if (results !== BOUNCE) return results;
    }
  } finally {
    isBouncing = false;
  }
}
