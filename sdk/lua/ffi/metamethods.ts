// Finding and calling the metamethods that `ffi.metatype` gives a type.
import { callable, callSteps } from "../call.js";
import { withTwin, type LuaFunction, type Results, type Value } from "../value.js";
import { CData } from "./cdata.js";
import type { CType } from "./types.js";

export function typeMetamethod(type: CType, name: string): Value {
  const { shape } = type.referent;
  return "metatable" in shape ? (shape.metatable?.[name] as Value) : undefined;
}

export function valueMetamethod(value: Value, name: string): Value {
  return value instanceof CData ? typeMetamethod(value.Δctype, name) : undefined;
}

/** Ends an operation with a call of Lua code. */
export type TailCall = (method: Value, ...args: Value[]) => Results;

export const callNow: TailCall = (method, ...args) => callable(method)(...args);

/** A function of the shared metatable, in a form through which the metamethod that it ends in can yield. */
export function suspendable(operationWith: (tailCall: TailCall) => LuaFunction): LuaFunction {
  let pending: [Value, ...Value[]] | undefined;
  const deferring = operationWith((...call) => void (pending = call));
  return withTwin(operationWith(callNow), function* (...args) {
    const results = deferring(...args);
    const call = pending;
    pending = undefined;
    return call ? yield* callSteps(...call) : results;
  });
}
