// `error`, `assert`, `pcall` and `xpcall`.
import { checkFunction, checkGiven, checkString, optionalInteger } from "../arguments.js";
import { callable, callSteps } from "../call.js";
import { libraryError, LuaError, protectedCall } from "../errors/raise.js";
import { frameAt, framesOf, positionPrefix, runAsHandler } from "../errors/stack.js";
import { errorValue } from "../errors/translate.js";
import { isTruthy, one, pack, withSuccess, type LuaFunction, type Results, type Steps, type Value } from "../value.js";

export function error(value: Value, level: Value): never {
  const depth = optionalInteger(level, 2, 1);
  const isText = typeof value === "string" || typeof value === "number";
  throw new LuaError(isText && depth > 0 ? positionPrefix(frameAt(depth)) + checkString(value, 1) : value);
}

export function assert(...args: Value[]): Results {
  if (isTruthy(args[0])) return pack(args);
  checkGiven(args.length, 1);
  const message = args.length > 1 ? args[1] : "assertion failed!";
  const isText = typeof message === "string" || typeof message === "number";
  throw isText ? libraryError(checkString(message, 2).split("\0", 1)[0]) : new LuaError(message);
}

function failed(thrown: unknown, handler: LuaFunction | undefined): Results {
  const value = errorValue(thrown);
  if (handler === undefined) return [false, value];
  try {
    const frames = (): ReturnType<typeof framesOf> => framesOf(thrown as Error);
    return [false, one(runAsHandler(frames, () => handler(value)))];
  } catch (again) {
    errorValue(again);
    return [false, "error in error handling"];
  }
}

// These names show in stack traces, where they count as a level.
const plain = {
  Δpcall: (target: Value, args: Value[]): Results => callable(target)(...args),
  Δxpcall: (target: Value, args: Value[]): Results => callable(target)(...args),
};
const suspendable = {
  *Δpcall(target: Value, args: Value[]): Steps {
    return yield* callSteps(target, ...args);
  },
  *Δxpcall(target: Value, args: Value[]): Steps {
    return yield* callSteps(target, ...args);
  },
};

function protect(target: Value, handler: LuaFunction | undefined, args: Value[]): Results {
  protectedCall.argumentCount = args.length;
  try {
    return withSuccess(handler === undefined ? plain.Δpcall(target, args) : plain.Δxpcall(target, args));
  } catch (thrown) {
    return failed(thrown, handler);
  }
}

function* protectSteps(target: Value, handler: LuaFunction | undefined, args: Value[]): Steps {
  protectedCall.argumentCount = args.length;
  try {
    return withSuccess(
      yield* handler === undefined ? suspendable.Δpcall(target, args) : suspendable.Δxpcall(target, args),
    );
  } catch (thrown) {
    return failed(thrown, handler);
  }
}

export const pcall: LuaFunction = function (target, ...args) {
  if (target === undefined) checkGiven(arguments.length, 1);
  return protect(target, undefined, args);
};
pcall.Δtwin = function (target, ...args) {
  checkGiven(arguments.length, 1);
  return protectSteps(target, undefined, args);
};
pcall.Δloops = true;

export const xpcall: LuaFunction = (target, handler, ...args) => protect(target, checkFunction(handler, 2), args);
xpcall.Δtwin = (target, handler, ...args) => protectSteps(target, checkFunction(handler, 2), args);
xpcall.Δloops = true;
