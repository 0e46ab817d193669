// Values between migrated code and Lua's run time. A table is never copied: each side sees a live view of the other's.
import { index, setIndex } from "../access.js";
import { callable } from "../call.js";
import { getMetatable, setTableMetatable } from "../metatable.js";
import { fieldNames, isInternal } from "../table/fields.js";
import { rawGet as luaRawGet, rawSet as luaRawSet } from "../table/raw.js";
import { stringFromText, textFromString } from "../text.js";
import { NO_ITEMS, NO_METATABLE, Opaque, Table, type LuaFunction, type Results, type Value } from "../value.js";
import { apply, results, Several } from "./calls.js";
import { attachMetatable, rawSet } from "./metatables.js";
import { allParts, borderOf, defineField, fieldsOf, keysOf, listPart, metatableOf, rawGet } from "./parts.js";
import type { Dynamic, LuaTable } from "./parts.js";

/** How text and the engine's objects cross. The engine's bindings fill this in. */
export interface Engine {
  toText(bytes: string): string;
  fromText(text: string): string;
  isObject(value: object): boolean;
  objectToLua(object: object): Value;
  objectFromLua(value: Opaque): object | undefined;
}

export const engine: Engine = {
  toText: textFromString,
  fromText: stringFromText,
  isObject: () => false,
  objectToLua: () => undefined,
  objectFromLua: () => undefined,
};

/** A long string, such as a file's content, often crosses again and again, and converting it takes time each time. */
const LONG_STRING = 256;
const MOST_REMEMBERED = 4;
const remembered: { text: string; bytes: string }[] = [];

function remember(text: string, bytes: string): { text: string; bytes: string } {
  if (remembered.unshift({ text, bytes }) > MOST_REMEMBERED) remembered.pop();
  return remembered[0];
}

export function bytesOf(text: string): string {
  if (text.length < LONG_STRING) return engine.fromText(text);
  return (remembered.find((it) => it.text === text) ?? remember(text, engine.fromText(text))).bytes;
}

function textOf(bytes: string): string {
  if (bytes.length < LONG_STRING) return engine.toText(bytes);
  return (remembered.find((it) => it.bytes === bytes) ?? remember(engine.toText(bytes), bytes)).text;
}

const inLua = new WeakMap<object, Value>();
const inNative = new WeakMap<object, Dynamic>();

function pair(native: object, lua: Value): void {
  inLua.set(native, lua);
  inNative.set(lua as object, native);
}

export function isTable(value: unknown): value is LuaTable {
  return typeof value === "object" && !(value instanceof Opaque) && !engine.isObject(value as object);
}

export function resultsFromLua(given: Results): Dynamic {
  return Array.isArray(given) ? results(...given.map(fromLua)) : fromLua(given as Value);
}

/** Lua's own operations, for values that are no tables. */
export const boundary = {
  index: (object: Dynamic, key: Dynamic): Dynamic => fromLua(index(toLua(object), toLua(key))),
  setIndex: (object: Dynamic, key: Dynamic, value: Dynamic): void => setIndex(toLua(object), toLua(key), toLua(value)),
  metatable: (value: Dynamic): Dynamic => fromLua(getMetatable(toLua(value))),
  call: (callee: Dynamic, args: Dynamic[]): Dynamic => resultsFromLua(callable(toLua(callee))(...args.map(toLua))),
};

export function toLua(value: Dynamic): Value {
  if (typeof value === "string") return bytesOf(value);
  if ((typeof value !== "object" && typeof value !== "function") || value instanceof Opaque) return value;
  if (value === null) return undefined;
  if (engine.isObject(value)) return engine.objectToLua(value);
  if (!inLua.has(value)) pair(value, typeof value === "function" ? functionForLua(value) : viewForLua(value));
  return inLua.get(value);
}

export function fromLua(value: Value): Dynamic {
  if (typeof value === "string") return textOf(value);
  if (typeof value !== "object" && typeof value !== "function") return value;
  if (value instanceof Opaque) return engine.objectFromLua(value) ?? value;
  if (!inNative.has(value)) {
    const run = value as (...args: Value[]) => Results;
    const native =
      value instanceof Table ? viewOf(value) : (...args: Dynamic[]) => resultsFromLua(run(...args.map(toLua)));
    pair(native, value);
  }
  return inNative.get(value);
}

function resultsToLua(result: Dynamic): Results {
  return result instanceof Several ? result.values.map(toLua) : toLua(result);
}

function functionForLua(run: Dynamic): Value {
  const plain: LuaFunction = (...args) => resultsToLua(apply(run, args.map(fromLua)));
  if (run[Symbol.toStringTag] !== "GeneratorFunction") return plain;
  // As the body of a coroutine, a generator's `yield` is the coroutine's.
  plain.Δtwin = function* (...args) {
    const steps = apply(run, args.map(fromLua)) as Generator;
    for (let step = steps.next(); ;) {
      const given = step.value === undefined ? [] : resultsToLua(step.value);
      if (step.done) return given;
      step = steps.next(resultsFromLua(yield given));
    }
  };
  return plain;
}

type Convert = (value: Dynamic) => Dynamic;

function isPosition(name: string | symbol): name is string {
  return typeof name === "string" && name.charCodeAt(0) <= 57;
}

function listView(items: () => Dynamic[], length: () => number, read: Convert, write: Convert): Dynamic[] {
  return new Proxy([], {
    get(target, name) {
      if (name === "length") return length();
      if (!isPosition(name)) return Reflect.get(target, name);
      return Number(name) < length() ? read(items()[Number(name)]) : undefined;
    },
    set: (_target, name, value) => Reflect.set(items(), name, name === "length" ? value : write(value)),
    has: (target, name) => (isPosition(name) ? Number(name) < length() : name in target),
    deleteProperty: (_target, name) => Reflect.deleteProperty(items(), name),
    ownKeys: () => [...Array.from({ length: length() }, (_, at) => String(at)), "length"],
    getOwnPropertyDescriptor: (_target, name) =>
      name === "length"
        ? { value: length(), writable: true }
        : { enumerable: true, configurable: true, writable: true },
    defineProperty: (_target, name, { value }) => Reflect.set(items(), name, write(value)),
  });
}

function fieldTraps(names: () => string[], read: (name: string) => unknown): ProxyHandler<object> {
  return {
    ownKeys: names,
    getOwnPropertyDescriptor(_target, name) {
      const value = typeof name === "string" ? read(name) : undefined;
      return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  };
}

/** A table of migrated code as Lua's run time holds it. */
function viewForLua(table: LuaTable): Table {
  const length = (): number => borderOf(listPart(table));
  const list = listView(() => listPart(table), length, toLua, fromLua);
  const isOutsideList = (key: Dynamic): boolean =>
    typeof key !== "string" && !(Number.isInteger(key) && key >= 1 && key <= length());
  const otherKeys = (): Dynamic[] => keysOf(table).filter((key) => isOutsideList(key));
  const hash = {
    // Never empty, so that `next` remembers its keys: a field that is cleared is gone at once.
    size: Infinity,
    entries: () =>
      otherKeys()
        .map((key) => [toLua(key), toLua(rawGet(table, key))])
        .values(),
    get: (key: Value) => (isOutsideList(fromLua(key)) ? toLua(rawGet(table, fromLua(key))) : undefined),
    set: (key: Value, value: Value) => rawSet(table, fromLua(key), fromLua(value)),
    delete: (key: Value) => Boolean(rawSet(table, fromLua(key), undefined)),
    keys: () => otherKeys().map(toLua).values(),
  };
  const read = (name: string): Value => (isInternal(name) ? undefined : toLua(rawGet(table, engine.toText(name))));
  const view: Table = new Proxy<Table>(Object.create(Table.prototype) as Table, {
    ...fieldTraps(() => fieldsOf(table).map(engine.fromText), read),
    get(target, name) {
      if (name === "Δarray") return list;
      if (name === "Δhash") return hash;
      if (name === "Δmeta") return toLua(metatableOf(table)) ?? NO_METATABLE;
      return typeof name === "string" && !isInternal(name) ? read(name) : Reflect.get(target, name);
    },
    set(_target, name, value, receiver: object) {
      if (receiver !== view) return defineField(receiver, name, value);
      if (name === "Δmeta") attachMetatable(table, value === NO_METATABLE ? undefined : fromLua(value));
      else if (typeof name === "string" && !isInternal(name)) rawSet(table, engine.toText(name), fromLua(value));
      return true;
    },
    deleteProperty: (_target, name) => Boolean(rawSet(table, engine.toText(String(name)), undefined)),
    // Linking is only a short cut, so a view can go without.
    setPrototypeOf: () => true,
  });
  return view;
}

/** A table of Lua's run time as migrated code holds it. */
function viewOf(table: Table): LuaTable {
  const read = (key: Dynamic): Dynamic => fromLua(luaRawGet(table, toLua(key)));
  const write = (key: Dynamic, value: Dynamic): void => luaRawSet(table, toLua(key), toLua(value));
  const view: LuaTable = new Proxy(
    {},
    {
      ...fieldTraps(() => fieldNames(table).map(engine.toText), read),
      get: (_target, name) => (typeof name === "string" ? fromLua(index(table, engine.fromText(name))) : undefined),
      set: (_target, name, value) => (setIndex(table, toLua(name), toLua(value)), true),
      deleteProperty: (_target, name) => (write(name, undefined), true),
    },
  );
  const items = (): Value[] => (table.Δarray === NO_ITEMS ? (table.Δarray = []) : table.Δarray);
  allParts.set(view, {
    foreign: { rawGet: read, rawSet: write },
    list: listView(items, () => table.Δarray.length, fromLua, toLua),
    get others() {
      return new Map([...(table.Δhash?.keys() ?? [])].map((key) => [fromLua(key), true]));
    },
    get metatable() {
      return fromLua(getMetatable(table));
    },
    set metatable(metatable) {
      setTableMetatable(table, toLua(metatable) as Table | undefined);
    },
  });
  return view;
}
