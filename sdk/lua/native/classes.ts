// What the class libraries do beyond TypeScript's classes. A class is given and taken as its prototype.
import { apply } from "./calls.js";
import { isTable } from "./crossing.js";
import { isPrototype, keysOf, rawGet, store, type Dynamic, type LuaTable } from "./parts.js";

/** Tables are copied in depth and lose their metatables. Classes are shared. */
function copyOf(value: Dynamic, copies: Map<object, object>): Dynamic {
  if (!isTable(value) || isPrototype(value)) return value;
  if (!copies.has(value)) {
    const copy = Array.isArray(value) ? [] : value instanceof Map ? new Map() : {};
    copies.set(value, copy);
    for (const key of keysOf(value)) store(copy, copyOf(key, copies), copyOf(rawGet(value, key), copies));
  }
  return copies.get(value);
}

/** Gives a class its own copy of each member of the others that it lacks, as hump.class and 30log do. */
export function include(target: object, ...sources: (object | undefined)[]): void {
  for (const source of sources) {
    const copies = new Map<object, object>();
    for (let at = source as LuaTable | undefined; at; at = isPrototype(at) ? parentOf(at) : undefined) {
      for (const key of keysOf(at))
        if (rawGet(target, key) === undefined) store(target, key, copyOf(rawGet(at, key), copies));
    }
  }
}

function parentOf(prototype: LuaTable): LuaTable | undefined {
  const parent = Object.getPrototypeOf(prototype) as LuaTable;
  return isPrototype(parent) ? parent : undefined;
}

/** Gives an instance its own copy of each table in its class, as 30log does. */
export function copyClassTables(instance: object): void {
  const prototype = Object.getPrototypeOf(instance) as LuaTable;
  for (const key of keysOf(prototype)) {
    const value = rawGet(prototype, key);
    if (isTable(value)) store(instance, key, copyOf(value, new Map()));
  }
}

export interface ClassOptions {
  /** The method that sets up an instance. */
  initializer: string;
  members?: LuaTable;
  parent?: object;
  /** What `include` is given. */
  includes?: (object | undefined)[];
  copiesTables?: boolean;
}

/** A class that is made while other code runs, and so has no declaration. */
export function defineClass({ initializer, members, parent, includes = [], copiesTables }: ClassOptions): Dynamic {
  function initialize(instance: LuaTable, args: unknown[]): void {
    if (copiesTables) copyClassTables(instance);
    if (instance[initializer]) apply(instance[initializer], [instance, ...args]);
  }
  class Root {
    constructor(...args: unknown[]) {
      initialize(this, args);
    }
  }
  const { prototype } = parent ? class extends (parent.constructor as typeof Root) {} : Root;
  if (!parent) store(prototype, initializer, () => undefined);
  Object.assign(prototype, members);
  include(prototype, ...includes);
  return prototype;
}
