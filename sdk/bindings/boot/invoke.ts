// How the boot calls the game. Only a function that may hold a frame loop of its own runs as a generator.
import { index } from "../../lua/access.js";
import { callable, fromTwin } from "../../lua/call.js";
import { pausing } from "../../lua/pause.js";
import { isTruthy, none, type LuaFunction, type Results, type Steps, type Twin, type Value } from "../../lua/value.js";

export function* invoke(value: Value, ...args: Value[]): Steps {
  const target = callable(value);
  return target.Δtwin && (target.Δloops || pausing.everywhere) ? yield* target.Δtwin(...args) : target(...args);
}

/** Calls `table[name]` if the game has set it. */
export function* invokeIfSet(table: Value, name: string, ...args: Value[]): Steps {
  const callback = index(table, name);
  return isTruthy(callback) ? yield* invoke(callback, ...args) : none;
}

/** Calls a module's function through its table, where the game may have replaced it. */
export function callField(table: Value, name: string, ...args: Value[]): Results {
  return callable(index(table, name))(...args);
}

/** A function of the boot that calls the game, and so may reach a frame loop. */
export function callingGame(twin: Twin): LuaFunction {
  const run = fromTwin(twin);
  run.Δloops = true;
  return run;
}
