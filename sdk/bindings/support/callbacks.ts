import { checkFunction } from "../../lua/arguments.js";
import type { LuaFunction, Value } from "../../lua/value.js";

const originals = new WeakMap<object, LuaFunction>();

/** A Lua function as the SDK calls it. `wrap` converts the arguments and results. */
export function checkCallback<Callback extends object | undefined>(
  value: Value,
  position: number,
  wrap: (run: LuaFunction) => Callback,
): Callback {
  const original = checkFunction(value, position);
  const callback = wrap(original);
  originals.set(callback as object, original);
  return callback;
}

/** The Lua function that `checkCallback` wrapped. */
export function originalOf(callback: object): LuaFunction | undefined {
  return originals.get(callback);
}
