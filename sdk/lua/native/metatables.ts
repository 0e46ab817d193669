// A metatable becomes a JavaScript prototype, so that `object.field` needs no helper.
import { apply, first } from "./calls.js";
import { boundary, isTable } from "./crossing.js";
import { allParts, defineField, isPrototype, metatableOf, partsOf, rawGet, store } from "./parts.js";
import type { Dynamic, LuaTable } from "./parts.js";

/** For each metatable, the prototype of its tables. It is empty, and its own prototype follows `__index`. */
const links = new WeakMap<object, object>();

function handlerOf(table: object, name: string): Dynamic {
  const metatable = metatableOf(table);
  return metatable && rawGet(metatable, name);
}

/** `table[key]` as Lua reads it: lists count from 1, and a key may be any value. */
export function get(table: Dynamic, key: Dynamic): Dynamic {
  if (!isTable(table)) return boundary.index(table, key);
  const own = rawGet(table, key);
  if (own !== undefined) return own;
  const parent = handlerOf(table, "__index");
  if (parent === undefined) return undefined;
  return typeof parent === "function" ? first(apply(parent, [table, key])) : get(parent, key);
}

/** `table[key] = value` as Lua does it. Storing `undefined` removes the key. */
export function set(table: Dynamic, key: Dynamic, value: Dynamic): void {
  if (!isTable(table)) return boundary.setIndex(table, key, value);
  const handler = handlerOf(table, "__newindex");
  if (handler === undefined || rawGet(table, key) !== undefined) rawSet(table, key, value);
  else if (typeof handler === "function") apply(handler, [table, key, value]);
  else set(handler, key, value);
}

/** `rawset`. */
export function rawSet<Target>(table: Target, key: Dynamic, value: Dynamic): Target {
  store(table, key, value);
  const link = (key === "__index" || key === "__newindex") && links.get(table as object);
  if (link) relink(table as LuaTable, link);
  return table;
}

function trapsFor(metatable: LuaTable, link: object): object {
  return new Proxy(Object.create(null) as object, {
    get(_target, name, receiver: object) {
      const parent = typeof name === "string" ? rawGet(metatable, "__index") : undefined;
      if (typeof parent !== "function") return parent === undefined ? undefined : get(parent, name);
      let owner = receiver;
      while (owner !== link && Object.getPrototypeOf(owner) !== link) owner = Object.getPrototypeOf(owner) as object;
      return first(apply(parent, [owner, name]));
    },
    set(_target, name, value, receiver: object) {
      if (Object.getPrototypeOf(receiver) !== link) return defineField(receiver, name, value);
      set(receiver, name, value);
      return true;
    },
  });
}

function relink(metatable: LuaTable, link: object): void {
  const parent = rawGet(metatable, "__index");
  const isPlain =
    rawGet(metatable, "__newindex") === undefined &&
    !allParts.get(metatable)?.foreign &&
    (parent === undefined || (isTable(parent) && !Array.isArray(parent) && !allParts.get(parent)?.foreign));
  // A table that inherits from itself would make a cycle of prototypes, which JavaScript refuses.
  if (!isPlain || !Reflect.setPrototypeOf(link, parent ?? null)) Object.setPrototypeOf(link, trapsFor(metatable, link));
}

export function attachMetatable(table: LuaTable, metatable: LuaTable | undefined): void {
  const parts = partsOf(table);
  parts.metatable = metatable;
  if (parts.foreign || Array.isArray(table)) return;
  // A field that holds `undefined` would hide the inherited one.
  for (const name of Object.keys(table)) if (table[name] === undefined) delete table[name];
  if (!metatable) return void Object.setPrototypeOf(table, Object.prototype);
  let link = links.get(metatable);
  if (!link) {
    links.set(metatable, (link = {}));
    relink(metatable, link);
  }
  if (Reflect.setPrototypeOf(table, link)) return;
  Object.setPrototypeOf(link, trapsFor(metatable, link));
  Object.setPrototypeOf(table, link);
}

/** `setmetatable`. */
export function setMetatable(table: Dynamic, metatable: Dynamic): Dynamic {
  if (!isTable(table)) throw new Error("bad argument #1 to 'setmetatable' (table expected)");
  if (handlerOf(table, "__metatable") !== undefined) throw new Error("cannot change a protected metatable");
  attachMetatable(table, metatable);
  return table;
}

/** `getmetatable`. */
export function getMetatable(value: Dynamic): Dynamic {
  if (!isTable(value)) return boundary.metatable(value);
  return handlerOf(value, "__metatable") ?? metatableOf(value);
}

/** What calling a table runs. A class that came from a class library makes an instance. */
export function callHandler(table: LuaTable): Dynamic {
  const handler = handlerOf(table, "__call");
  if (handler !== undefined || !isPrototype(table)) return handler;
  return (_class: unknown, ...args: unknown[]) => Reflect.construct(table.constructor, args) as unknown;
}
