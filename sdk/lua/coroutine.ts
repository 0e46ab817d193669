import { calls } from "./call-stack.js";
import { framesOf, type Frame } from "./errors/stack.js";
import { errorValue } from "./errors/translate.js";
import { pausing } from "./pause.js";
import { hideMembers, Opaque, PAUSE, type LuaFunction, type Results, type Steps, type Value } from "./value.js";

export class Coroutine extends Opaque {
  Δstatus: "suspended" | "running" | "normal" | "dead" = "suspended";
  Δsteps: Steps | undefined = undefined;
  Δcalls: LuaFunction[] = [];
  /** What ended it, if that was an error. */
  Δfailure: { value: Value; frames: () => Frame[] } | undefined = undefined;

  constructor(readonly Δbody: LuaFunction) {
    super();
  }
}
hideMembers(Coroutine, "thread");

/** What `advance` returns for an error, which is then in `Δfailure`. */
export const FAILED: unique symbol = Symbol("failed");

export type Outcome = Results | typeof FAILED;

let running: Coroutine | undefined;

export function runningCoroutine(): Coroutine | undefined {
  return running;
}

const marked = {
  // A stack trace stops at this name: what lies beyond belongs to the resumer.
  Δresume(coroutine: Coroutine, passed: Results): Results | typeof PAUSE {
    if (coroutine.Δsteps === undefined) {
      const args = (Array.isArray(passed) ? passed : [passed]) as Value[];
      const body = coroutine.Δbody;
      if (body.Δtwin === undefined) return body(...args);
      coroutine.Δsteps = body.Δtwin(...args);
    }
    const step = coroutine.Δsteps.next(passed);
    if (step.done !== true) coroutine.Δstatus = "suspended";
    return step.value;
  },
};

/** Runs a suspended coroutine until it yields, pauses, returns or fails. */
function advance(coroutine: Coroutine, passed: Results): Outcome | typeof PAUSE {
  const resumer = running;
  const resumerCalls = calls.stack;
  const resumerPauses = pausing.everywhere;
  if (resumer !== undefined) resumer.Δstatus = "normal";
  running = coroutine;
  calls.stack = coroutine.Δcalls;
  pausing.everywhere = true;
  coroutine.Δstatus = "running";
  try {
    return marked.Δresume(coroutine, passed);
  } catch (thrown) {
    coroutine.Δfailure = { value: errorValue(thrown), frames: () => framesOf(thrown as Error) };
    return FAILED;
  } finally {
    if (coroutine.Δstatus === "running") coroutine.Δstatus = "dead";
    if (resumer !== undefined) resumer.Δstatus = "running";
    running = resumer;
    calls.stack = resumerCalls;
    pausing.everywhere = resumerPauses;
  }
}

/** Resumes for a caller that cannot pause. */
export function resume(coroutine: Coroutine, passed: Results): Outcome {
  let outcome = advance(coroutine, passed);
  while (outcome === PAUSE) outcome = advance(coroutine, false);
  return outcome;
}

/** Resumes, and passes the coroutine's pauses on. */
export function* resumeSteps(coroutine: Coroutine, passed: Results): Steps<Outcome> {
  let outcome = advance(coroutine, passed);
  while (outcome === PAUSE) {
    // To Lua it is still running: nobody else may resume it meanwhile.
    coroutine.Δstatus = "normal";
    outcome = advance(coroutine, yield PAUSE);
  }
  return outcome;
}
