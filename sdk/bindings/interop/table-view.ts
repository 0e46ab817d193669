// A Lua table as TypeScript holds it: a proxy that reads and writes through, with its list counted from 0.
import { index, setIndex } from "../../lua/access.js";
import { getMetatable } from "../../lua/metatable.js";
import { fieldNames } from "../../lua/table/fields.js";
import { rawGet, rawLength, rawSet } from "../../lua/table/raw.js";
import type { LuaFunction, Table, Value } from "../../lua/value.js";
import { fromText, toText } from "../support/scalars.js";
import { callLua, exportToLua, guarded, importFromLua } from "./crossing.js";

function keyOf(name: string): Value {
  return /^(0|[1-9]\d*)$/.test(name) ? Number(name) + 1 : fromText(name);
}

/** A function that a table inherits is a method: called on an object, it gets that as `self`. */
function asMethod(run: LuaFunction): unknown {
  return function (this: unknown, ...args: unknown[]) {
    return callLua(run, this === undefined ? args : [this, ...args]);
  };
}

export function tableView(table: Table): object {
  const isList = fieldNames(table).length === 0 && (rawLength(table) > 0 || !getMetatable(table));
  const valueAt = (name: string): Value => guarded(() => index(table, keyOf(name)));
  const isLength = (name: string | symbol): boolean => name === "length" && (isList || valueAt(name) === undefined);
  const ownNames = (): string[] => [
    ...table.Δarray.flatMap((item, at) => (item === undefined ? [] : [String(at)])),
    ...fieldNames(table).map(toText),
  ];

  const read = (name: string | symbol): unknown => {
    if (isLength(name)) return rawLength(table);
    const value = typeof name === "string" ? valueAt(name) : undefined;
    // What the table lacks comes from arrays, or else from plain objects.
    if (value === undefined)
      return Reflect.get(isList || rawLength(table) > 0 ? Array.prototype : Object.prototype, name);
    const isInherited = typeof value === "function" && rawGet(table, keyOf(name as string)) === undefined;
    return isInherited ? asMethod(value) : importFromLua(value);
  };

  return new Proxy(isList ? [] : {}, {
    get: (_target, name) => read(name),
    has: (_target, name) => read(name) !== undefined,
    set(_target, name, value) {
      if (typeof name === "symbol") return false;
      if (!isList || name !== "length") guarded(() => setIndex(table, keyOf(name), exportToLua(value)));
      else for (let key = rawLength(table); key > value; key--) rawSet(table, key, undefined);
      return true;
    },
    deleteProperty(_target, name) {
      if (typeof name === "string") rawSet(table, keyOf(name), undefined);
      return true;
    },
    // A proxy of an array must own `length`.
    ownKeys: () => [...new Set([...ownNames(), ...(isList ? ["length"] : [])])],
    getOwnPropertyDescriptor(_target, name) {
      if (isList && name === "length") return { value: rawLength(table), writable: true };
      if (typeof name === "symbol" || rawGet(table, keyOf(name)) === undefined) return undefined;
      return { value: read(name), writable: true, enumerable: true, configurable: true };
    },
  });
}
