// Lua functions that wait. A thread yields; the game, and a thread that cannot be suspended, run the others meanwhile.
import { block, currentTask } from "../../love/thread/scheduler.js";
import type { Wait, Waiting } from "../../love/thread/wait.js";
import { PAUSE, withTwin, type LuaFunction, type Results, type Steps, type Value } from "../../lua/value.js";

/** A PAUSE carries nothing, so what it is for goes alongside. */
let reasonForPause: Wait | undefined;

export function takeReasonForPause(): Wait | undefined {
  const wait = reasonForPause;
  reasonForPause = undefined;
  return wait;
}

export function* waitFor(wait: Wait): Steps<void> {
  if (currentTask()) {
    reasonForPause = wait;
    const hasPaused = yield PAUSE;
    reasonForPause = undefined;
    if (hasPaused) return;
  }
  wait.force?.();
  block(wait);
}

/** `begin` checks the arguments and starts the SDK's call. */
export function waitingFunction<Result>(
  begin: (...args: Value[]) => Waiting<Result>,
  convert: (result: Result) => Results,
): LuaFunction {
  return withTwin(
    (...args) => {
      for (let steps = begin(...args), step = steps.next(); ; step = steps.next()) {
        if (step.done) return convert(step.value);
        block(step.value);
      }
    },
    function* (...args) {
      for (let steps = begin(...args), step = steps.next(); ; step = steps.next()) {
        if (step.done) return convert(step.value);
        yield* waitFor(step.value);
      }
    },
  );
}
