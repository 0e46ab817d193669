// How values pass between Lua and TypeScript. Whatever returns to its own language is itself again.
import { LoveObject } from "../../love/core/object.js";
import { LuaError } from "../../lua/errors/raise.js";
import { errorValue } from "../../lua/errors/translate.js";
import { rawSet } from "../../lua/table/raw.js";
import { stringFromBytes } from "../../lua/text.js";
import { all, none, Opaque, Table, type LuaFunction, type Results, type Value } from "../../lua/value.js";
import { contentOf, proxyOf } from "../support/objects.js";
import { fromText, toText } from "../support/scalars.js";
import { liveObject } from "./live-object.js";
import { tableView } from "./table-view.js";

type Callable = (this: unknown, ...args: unknown[]) => unknown;

const inLua = new WeakMap<object, Value>();
const inTypeScript = new WeakMap<object, unknown>();
/** The Lua functions that stand for TypeScript's. */
const exported = new WeakSet<object>();

function pair<Lua extends object>(native: object, lua: Lua): Lua {
  inLua.set(native, lua as Value);
  inTypeScript.set(lua, native);
  return lua;
}

/** Runs Lua code. Whatever it throws arrives as an error with Lua's own message and position. */
export function guarded<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (thrown) {
    throw thrown instanceof LuaError ? thrown : new LuaError(errorValue(thrown));
  }
}

export function callLua(run: LuaFunction, args: unknown[]): unknown {
  const results = all(guarded(() => run(...args.map((value) => exportToLua(value))))).map(importFromLua);
  return results.length > 1 ? results : results[0];
}

export function importFromLua(value: Value): unknown {
  if (typeof value === "string") return toText(value);
  if (typeof value !== "object" && typeof value !== "function") return value;
  if (contentOf(value) instanceof LoveObject) return contentOf(value);
  if (!inTypeScript.has(value)) {
    if (value instanceof Opaque) return value;
    pair(value instanceof Table ? tableView(value) : (...args: unknown[]) => callLua(value, args), value);
  }
  return inTypeScript.get(value);
}

export function callTypeScript(run: Callable, self: unknown, args: Value[]): Results {
  const result = run.apply(self, args.map(importFromLua));
  return result === undefined ? none : exportToLua(result);
}

export function isClass(value: unknown): boolean {
  // Unlike a function's, a class's `prototype` cannot be replaced. That survives minifying, as its text may not.
  return typeof value === "function" && Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false;
}

function isPlainData(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return Array.isArray(value) || prototype === null || prototype === Object.prototype;
}

/** A function of `owner`, which Lua may call with a dot or with a colon. `ownerInLua` is what a colon passes. */
export function methodOf(run: Callable, owner: object, ownerInLua: Value): LuaFunction {
  const method: LuaFunction = (...args) => callTypeScript(run, owner, args[0] === ownerInLua ? args.slice(1) : args);
  inTypeScript.set(method, run);
  return method;
}

/** Whether `value` is a function written in TypeScript, and no class. */
export function isOwnFunction(value: unknown): value is Callable {
  if (typeof value !== "function" || isClass(value)) return false;
  const known = inLua.get(value);
  return known === undefined || exported.has(known as object);
}

function copyToTable(source: object, copies: Map<object, Table>): Table {
  const table = new Table();
  copies.set(source, table);
  if (Array.isArray(source)) {
    source.forEach((item, at) => rawSet(table, at + 1, exportToLua(item, copies)));
    return table;
  }
  for (const [name, item] of Object.entries(source)) {
    rawSet(table, fromText(name), isOwnFunction(item) ? methodOf(item, source, table) : exportToLua(item, copies));
  }
  return table;
}

/** `copies` are the tables already made in this crossing, for data that refers to itself. */
export function exportToLua(value: unknown, copies?: Map<object, Table>): Value {
  if (typeof value === "string") return fromText(value);
  if (typeof value === "bigint") return Number(value);
  if (typeof value === "symbol") throw new TypeError("A symbol cannot be passed to Lua.");
  if (value === null || (typeof value !== "object" && typeof value !== "function"))
    return (value ?? undefined) as Value;
  if (inLua.has(value)) return inLua.get(value);
  if (value instanceof Opaque) return value;
  if (value instanceof LoveObject) return proxyOf(value);
  if (value instanceof Uint8Array) return stringFromBytes(value);
  if (isOwnFunction(value)) {
    const run = pair(value, (...args: Value[]) => callTypeScript(value, undefined, args));
    exported.add(run);
    return run;
  }
  if (typeof value === "object" && isPlainData(value))
    return copies?.get(value) ?? copyToTable(value, copies ?? new Map());
  return pair(value, liveObject(value));
}
