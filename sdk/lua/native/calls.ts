// Calls whose callee, or number of results, is not known until they run.
import { errorValue } from "../errors/translate.js";
import { LuaError } from "../errors/raise.js";
import { PAUSE, type LuaFunction } from "../value.js";
import { boundary, fromLua, isTable, toLua } from "./crossing.js";
import { callHandler, get } from "./metatables.js";
import { fieldsOf, type Dynamic, type LuaTable } from "./parts.js";

/** Any number of results other than one. */
export class Several {
  constructor(readonly values: Dynamic[]) {}
}

/** Returns several results from a function that does not always give the same number. */
export function results(...values: Dynamic[]): Dynamic {
  return values.length === 1 ? values[0] : new Several(values);
}

/** The first result of a call that may give several. */
export function first(result: Dynamic): Dynamic {
  return result instanceof Several ? result.values[0] : result;
}

/** Every result of a call that may give several. */
export function spread(result: Dynamic): Dynamic[] {
  return result instanceof Several ? result.values : [result];
}

const methods = new WeakSet<object>();

/** Lets `call`, `invoke` and Lua code pass `self` to a class's methods as `this`. */
export function exposeMethods({ prototype }: { prototype: object }): void {
  // Only what the class's body declares is left out of `Object.keys`.
  const added = Object.keys(prototype);
  for (const name of fieldsOf(prototype)) if (!added.includes(name)) methods.add((prototype as LuaTable)[name]);
}

/** The same, for one function that takes `this`. */
export function method<Method extends object>(run: Method): Method {
  methods.add(run);
  return run;
}

export function apply(callee: Dynamic, args: Dynamic[]): Dynamic {
  if (typeof callee === "function") return methods.has(callee) ? callee.call(...args) : callee(...args);
  const handler = isTable(callee) ? callHandler(callee) : undefined;
  return handler ? apply(handler, [callee, ...args]) : boundary.call(callee, args);
}

/** Calls a function, a method that takes its object first, or a table with `__call`. */
export function call(callee: Dynamic, ...args: Dynamic[]): Dynamic {
  return apply(callee, args);
}

/** `object:name(...)`, for an object of any kind. */
export function invoke(object: Dynamic, name: string, ...args: Dynamic[]): Dynamic {
  return apply(get(object, name), [object, ...args]);
}

/** `error`. A message gets no file and line. */
export function raise(value?: Dynamic, _level?: number): never {
  throw new LuaError(toLua(value));
}

/** `assert`, for its first result. */
export function assert<Checked>(value: Checked, message?: Dynamic, ..._others: unknown[]): NonNullable<Checked> {
  return value === undefined || value === false ? raise(message ?? "assertion failed!") : value!;
}

/** What `pcall` would give for something that was thrown. */
export function errorOf(thrown: unknown): Dynamic {
  return fromLua(errorValue(thrown));
}

/** `pcall`. */
export function pcall(callee: Dynamic, ...args: Dynamic[]): Dynamic {
  return xpcall(callee, (message: Dynamic) => message, ...args);
}

/** `xpcall`. The handler runs once the stack has unwound. */
export function xpcall(callee: Dynamic, handler: Dynamic, ...args: Dynamic[]): Dynamic {
  try {
    return results(true, ...spread(apply(callee, args)));
  } catch (thrown) {
    return results(false, first(apply(handler, [errorOf(thrown)])));
  }
}

/** The steps of a `for ... in` loop over any Lua iterator. */
export function* iterate(next: Dynamic, state?: Dynamic, control?: Dynamic, ..._: unknown[]): Generator<Dynamic[]> {
  for (;;) {
    const values = spread(apply(next, [state, control]));
    if ((control = values[0]) === undefined) return;
    yield values;
  }
}

/** For a `love.run` with a loop of its own, which yields after each frame that it presents. */
export function frameLoop(loop: (...args: Dynamic[]) => Generator<undefined, Dynamic>): Dynamic {
  const run: LuaFunction = () => raise("A function that has a frame loop can only be called by LÖVE.");
  run.Δloops = true;
  run.Δtwin = function* (...args) {
    const steps = loop(...args.map(fromLua));
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return toLua(first(step.value));
      yield PAUSE;
    }
  };
  return fromLua(run);
}
