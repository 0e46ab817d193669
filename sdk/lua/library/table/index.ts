import { checkInteger, checkTable, optionalInteger, optionalString } from "../../arguments.js";
import { callSteps } from "../../call.js";
import { libraryError } from "../../errors/raise.js";
import { formatNumber } from "../../number.js";
import { Cursor } from "../../table/cursor.js";
import { dropLast, rawGetNumber, rawLength, rawSet, rawSetNumber } from "../../table/raw.js";
import { none, NO_ITEMS, one, Table, tableOf, typeName, withTwin } from "../../value.js";
import type { LuaFunction, Results, Value } from "../../value.js";
import { builtinInteger, builtinTypeError } from "../builtin.js";
import { sort } from "./sort.js";

/** Up to this many items, a loop moves them sooner than `splice` does. */
const SHORT_MOVE = 64;

function builtinTable(value: Value, position: number): Table {
  if (value instanceof Table) return value;
  throw builtinTypeError(position, "table", value);
}

export function insert(list: Value, second: Value, third?: Value): Results {
  const table = checkTable(list, 1);
  if (arguments.length === 2) {
    const items = table.Δarray;
    if (table.Δhash === undefined && items !== NO_ITEMS && second !== undefined) items.push(second);
    else rawSetNumber(table, rawLength(table) + 1, second);
  } else if (arguments.length === 3) {
    insertAt(table, checkInteger(second, 2), third);
  } else {
    throw libraryError("wrong number of arguments to 'insert'");
  }
  return none;
}

function insertAt(table: Table, position: number, value: Value): void {
  const items = table.Δarray;
  const length = rawLength(table);
  if (position < 1 || position > items.length || table.Δhash !== undefined) {
    for (let key = length; key >= position; key--) rawSetNumber(table, key + 1, rawGetNumber(table, key));
    rawSetNumber(table, position, value);
  } else if (length - position > SHORT_MOVE) {
    items.splice(position - 1, 0, value);
  } else {
    items.push(items[length - 1]);
    for (let at = length - 1; at >= position; at--) items[at] = items[at - 1];
    items[position - 1] = value;
  }
}

export function remove(list: Value, place: Value): Results {
  const table = builtinTable(list, 1);
  const items = table.Δarray;
  const length = items.length;
  if (place !== undefined || length === 0) return removeAt(table, place);
  const last = items[length - 1];
  dropLast(items);
  return last;
}

function removeAt(table: Table, place: Value): Results {
  const items = table.Δarray;
  const length = rawLength(table);
  const position = optionalInteger(place, 2, length);
  if (position < 1 || position > length) return none;
  const removed = rawGetNumber(table, position);
  if (length !== items.length) {
    for (let key = position; key < length; key++) rawSetNumber(table, key, rawGetNumber(table, key + 1));
    rawSetNumber(table, length, undefined);
  } else if (length - position > SHORT_MOVE) {
    if (position === 1) items.shift();
    else items.splice(position - 1, 1);
  } else {
    for (let at = position; at < length; at++) items[at - 1] = items[at];
    dropLast(items);
  }
  return removed;
}

export function concat(list: Value, between: Value, from: Value, to: Value): string {
  const table = checkTable(list, 1);
  const separator = optionalString(between, 2, "");
  const first = optionalInteger(from, 3, 1);
  const last = optionalInteger(to, 4, rawLength(table));
  const items = table.Δarray;
  if (first === 1 && last === items.length && items.every(joinsAsItIs)) return items.join(separator);
  const pieces: string[] = [];
  for (let key = first; key <= last; key++) {
    const item = rawGetNumber(table, key);
    if (typeof item === "string") pieces.push(item);
    else if (typeof item === "number") pieces.push(formatNumber(item));
    else throw libraryError(`invalid value (${typeName(item)}) at index ${key} in table for 'concat'`);
  }
  return pieces.join(separator);
}

function joinsAsItIs(item: Value): boolean {
  return typeof item === "string" || (typeof item === "number" && Object.is(item | 0, item));
}

function move(list: Value, from: Value, to: Value, place: Value, destination: Value): Table {
  const source = builtinTable(list, 1);
  const first = builtinInteger(from, 2);
  const last = builtinInteger(to, 3);
  const shift = builtinInteger(place, 4) - first;
  const target = destination === undefined ? source : builtinTable(destination, 5);
  if (target === source && shift > 0 && first + shift <= last) {
    for (let key = last; key >= first; key--) rawSetNumber(target, key + shift, rawGetNumber(source, key));
  } else {
    for (let key = first; key <= last; key++) rawSetNumber(target, key + shift, rawGetNumber(source, key));
  }
  return target;
}

function maxn(list: Value): number {
  const table = checkTable(list, 1);
  let largest = table.Δarray.length;
  for (const key of table.Δhash?.keys() ?? []) if (typeof key === "number" && key > largest) largest = key;
  return largest;
}

function getn(list: Value): number {
  return rawLength(builtinTable(list, 1));
}

function* everyEntry(table: Table): Generator<[Value, Value]> {
  for (const cursor = new Cursor(table); cursor.step();) yield [cursor.key, cursor.value];
}

function* listEntries(table: Table): Generator<[Value, Value]> {
  for (let key = 1, length = rawLength(table); key <= length; key++) yield [key, rawGetNumber(table, key)];
}

/** `foreach` and `foreachi`, whose visitors may yield. */
function visiting(entriesOf: (table: Table) => Iterable<[Value, Value]>): LuaFunction {
  const checkedEntries = (list: Value, visit: Value): Iterable<[Value, Value]> => {
    const table = builtinTable(list, 1);
    if (typeof visit !== "function") throw builtinTypeError(2, "function", visit);
    return entriesOf(table);
  };
  return withTwin(
    (list, visit) => {
      for (const entry of checkedEntries(list, visit)) {
        const answer = one((visit as LuaFunction)(...entry));
        if (answer !== undefined) return answer;
      }
      return none;
    },
    function* (list, visit) {
      for (const entry of checkedEntries(list, visit)) {
        const answer = one(yield* callSteps(visit, ...entry));
        if (answer !== undefined) return answer;
      }
      return none;
    },
  );
}

/** `table.new`. The sizes are only hints. */
export function newTable(listSize: Value, hashSize: Value): Table {
  checkInteger(listSize, 1);
  checkInteger(hashSize, 2);
  return new Table();
}

/** `table.clear`. */
export function clear(list: Value): Results {
  const table = checkTable(list, 1);
  table.Δarray.length = 0;
  for (const cursor = new Cursor(table); cursor.step();) rawSet(table, cursor.key, undefined);
  return none;
}

export function openTable(): Table {
  const [foreach, foreachi] = [visiting(everyEntry), visiting(listEntries)];
  return tableOf({ concat, foreach, foreachi, getn, insert, maxn, move, remove, sort });
}
