import { libraryError, operandError } from "./errors/raise.js";
import { getMetamethod } from "./metatable.js";
import { pausing } from "./pause.js";
import { PAUSE, type LuaFunction, type Results, type Steps, type Twin, type Value } from "./value.js";

/**
 * What to run when `value` is called. For a value that cannot be called it is a function that raises,
 * since Lua evaluates the arguments first.
 */
export function callable(value: Value): LuaFunction {
  return typeof value === "function" ? value : callableObject(value);
}

function callableObject(object: Value): LuaFunction {
  const method = getMetamethod(object, "__call");
  if (typeof method !== "function") {
    return () => {
      throw operandError("call", object, 0);
    };
  }
  const bound: LuaFunction = (...args) => method(object, ...args);
  const twin = method.Δtwin;
  if (twin !== undefined) {
    bound.Δtwin = (...args) => twin(object, ...args);
    bound.Δloops = method.Δloops;
  }
  return bound;
}

/** The twin to run in place of a function, if a caller that is a generator needs it just now. */
export function twinOf(target: LuaFunction): Twin | undefined {
  return pausing.everywhere || target.Δloops === true ? target.Δtwin : undefined;
}

/** Calls a value from a generator, through its twin if it has one. */
export function* callSteps(value: Value, ...args: Value[]): Steps {
  const target = callable(value);
  const twin = twinOf(target);
  return twin === undefined ? target(...args) : yield* twin(...args);
}

/** Runs a call behind a boundary that `coroutine.yield` cannot cross, and passes its pauses on. */
export function* withoutYields(steps: Steps): Steps {
  for (let step = steps.next(); ;) {
    if (step.done) return step.value;
    step = step.value === PAUSE ? steps.next(yield PAUSE) : steps.throw(yieldError());
  }
}

/** Runs a call to its end for a caller that cannot be suspended. */
export function finish(steps: Steps): Results {
  const { everywhere } = pausing;
  // Its calls then take the plain forms, so a yield fails where it stands.
  pausing.everywhere = false;
  try {
    for (let step = steps.next(); ;) {
      if (step.done) return step.value;
      step = step.value === PAUSE ? steps.next(false) : steps.throw(yieldError());
    }
  } finally {
    pausing.everywhere = everywhere;
  }
}

export function yieldError(): Error {
  return libraryError("attempt to yield across C-call boundary");
}

/** A function that is written only in the form that can be suspended. */
export function fromTwin(twin: Twin): LuaFunction {
  const plain: LuaFunction = (...args) => finish(twin(...args));
  plain.Δtwin = twin;
  return plain;
}
