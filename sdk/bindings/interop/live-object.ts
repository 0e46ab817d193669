// A class, an instance or any other object of the page as Lua holds it: a userdata that reads and writes through.
import { libraryError } from "../../lua/errors/raise.js";
import { none, tableOf, Userdata, type LuaFunction, type Results, type Table, type Value } from "../../lua/value.js";
import { contentOf } from "../support/objects.js";
import { fromText } from "../support/scalars.js";
import { exportToLua, importFromLua, isClass, isOwnFunction, methodOf } from "./crossing.js";

type Fields = Record<string | number, unknown>;

let metatable: Table | undefined;

/** Lua counts a list's items from 1. */
function keyOf(key: Value): string | number {
  return typeof key === "number" ? key - 1 : String(importFromLua(key));
}

function construct(type: Value, ...args: Value[]): Results {
  const target = contentOf(type);
  if (!isClass(target)) throw libraryError("attempt to call an object that is no class");
  return exportToLua(Reflect.construct(target as new () => object, args.map(importFromLua)));
}

function read(self: Value, key: Value): Results {
  const object = contentOf(self) as Fields;
  const value = object[keyOf(key)];
  if (isOwnFunction(value)) return methodOf(value, object, self);
  if (value !== undefined || key !== "new" || !isClass(object)) return exportToLua(value);
  const make: LuaFunction = (...args) => construct(self, ...(args[0] === self ? args.slice(1) : args));
  return make;
}

export function liveObject(object: object): Userdata {
  metatable ??= tableOf({
    __index: read,
    __newindex: (self, key, value) => (((contentOf(self) as Fields)[keyOf(key)] = importFromLua(value)), none),
    __call: construct,
    __len: (self) => Number((contentOf(self) as Fields).length ?? (contentOf(self) as Fields).size ?? 0),
    __tostring: (self) => fromText(String(contentOf(self))),
  });
  return new Userdata(object, metatable);
}
