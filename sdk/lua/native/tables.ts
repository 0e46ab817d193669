// Lua's table library, on objects, arrays and instances.
import { bytesOf, isTable, toLua, fromLua } from "./crossing.js";
import { length as luaLength } from "../operators.js";
import { borderOf, keysOf, listPart, rawGet, store, type Dynamic } from "./parts.js";

/** A table with both items and fields, or with keys that are not strings. */
export function tableWith(items: Dynamic[], ...entries: [key: Dynamic, value: Dynamic][]): Dynamic {
  const table = {};
  for (const [key, value] of entries) store(table, key, value);
  items.forEach((item, at) => (listPart(table)[at] = item));
  return table;
}

/** `#value`. A string's length is in bytes. */
export function len(value: Dynamic): number {
  if (typeof value === "string") return bytesOf(value).length;
  return isTable(value) ? borderOf(listPart(value)) : fromLua(luaLength(toLua(value)));
}

/** Every key and its value. Keys may be removed during the loop. */
export function* pairs(table: Dynamic): Generator<[Dynamic, Dynamic]> {
  for (const key of keysOf(table)) {
    const value = rawGet(table, key);
    if (value !== undefined) yield [key, value];
  }
}

/** The same, for a record whose keys are numbers. */
export function* numberedPairs<Item>(table: Record<number, Item | undefined>): Generator<[number, Item]> {
  for (const key of Object.keys(table).map(Number)) {
    const value = table[key];
    if (value !== undefined) yield [key, value];
  }
}

/** Each position, from 1, and its item, up to the first gap. */
export function ipairs<Item>(table: readonly Item[]): Generator<[number, Item]>;
export function ipairs(table: Dynamic): Generator<[number, Dynamic]>;
export function* ipairs(table: Dynamic): Generator<[number, Dynamic]> {
  for (let at = 1, item; (item = rawGet(table, at)) !== undefined; at++) yield [at, item];
}

/** `table.insert`. Positions count from 1. */
export function insert(table: Dynamic, ...args: Dynamic[]): void {
  const end = len(table) + 1;
  if (args.length < 2) return store(table, end, args[0]);
  const position = Math.trunc(args[0]);
  for (let at = end; at > position; at--) store(table, at, rawGet(table, at - 1));
  store(table, position, args[1]);
}

/** `table.remove`. Positions count from 1. */
export function remove(table: Dynamic, position?: number): Dynamic {
  const last = len(table);
  const start = Math.trunc(position ?? last);
  if (start < 1 || start > last) return undefined;
  const item = rawGet(table, start);
  for (let at = start; at < last; at++) store(table, at, rawGet(table, at + 1));
  store(table, last, undefined);
  return item;
}

/** `unpack`, as an array. */
export function unpack(table: Dynamic, from = 1, to: number = len(table)): Dynamic[] {
  return Array.from({ length: to - from + 1 }, (_, at) => rawGet(table, from + at));
}
