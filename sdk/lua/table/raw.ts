// Reading and writing a table without its metatable.
import { runtimeError } from "../errors/raise.js";
import { NO_ITEMS, type Table, type Value } from "../value.js";
import { unlinkDependents } from "./inheritance.js";
import { noteClearedField } from "./tombstones.js";
import { holdsValuesWeakly, isMetafield } from "./weak.js";

/** A list shorter than this is never checked for having become mostly holes. */
const SPARSE_CHECK_LENGTH = 1024;

export function rawGet(table: Table, key: Value): Value {
  if (typeof key === "string") return rawGetField(table, key);
  if (typeof key === "number") return rawGetNumber(table, key);
  return table.Δhash?.get(key);
}

export function rawGetField(table: Table, key: string): Value {
  const value = table[key] as Value;
  if (value === undefined) return holdsValuesWeakly(table) ? table.Δhash?.get(key) : undefined;
  return table.Δlinked && !Object.hasOwn(table, key) ? undefined : value;
}

export function rawGetNumber(table: Table, key: number): Value {
  const items = table.Δarray;
  return key >= 1 && key <= items.length && (key | 0) === key ? items[key - 1] : table.Δhash?.get(key);
}

export function rawSet(table: Table, key: Value, value: Value): void {
  if (typeof key === "string") rawSetField(table, key, value);
  else if (typeof key === "number") rawSetNumber(table, key, value);
  else if (key === undefined) throw runtimeError("table index is nil");
  else setInHash(table, key, value);
}

export function rawSetField(table: Table, key: string, value: Value): void {
  if (key === "__index" || key === "__newindex") unlinkDependents(table);
  if (holdsValuesWeakly(table) && !isMetafield(key)) {
    setInHash(table, key, value);
  } else if (value !== undefined) {
    table[key] = value;
  } else if (table[key] !== undefined) {
    table[key] = undefined;
    noteClearedField(table);
  }
}

export function rawSetNumber(table: Table, key: number, value: Value): void {
  const items = table.Δarray;
  const length = items.length;
  if (key === length + 1) {
    if (value !== undefined || table.Δhash !== undefined) append(table, value);
  } else if (key >= 1 && key <= length && (key | 0) === key) {
    if (value !== undefined || key < length) items[key - 1] = value;
    else dropLast(items);
  } else if (key !== key) {
    throw runtimeError("table index is NaN");
  } else {
    setInHash(table, key, value);
  }
}

/** Removes a list's last item, and the holes that this leaves at its end. */
export function dropLast(items: Value[]): void {
  do items.pop();
  while (items.length > 0 && items[items.length - 1] === undefined);
}

function append(table: Table, value: Value): void {
  const hash = table.Δhash;
  if (hash !== undefined && holdsValuesWeakly(table)) return setInHash(table, 1, value);
  if (value === undefined) return;
  let items = table.Δarray;
  if (items === NO_ITEMS) items = table.Δarray = [value];
  else items.push(value);
  if (hash !== undefined && hash.size > 0) {
    for (let next; (next = hash.get(items.length + 1)) !== undefined;) hash.delete(items.push(next));
  }
  if (items.length % SPARSE_CHECK_LENGTH === 0 && items[0] === undefined) hashIfSparse(table);
}

/** A queue whose head moves on would otherwise keep a slot for everything that it ever held. */
function hashIfSparse(table: Table): void {
  const items = table.Δarray;
  if ((items.length & (items.length - 1)) !== 0) return;
  if (items.filter((item) => item !== undefined).length * 4 > items.length) return;
  table.Δarray = NO_ITEMS;
  items.forEach((item, position) => setInHash(table, position + 1, item));
}

function setInHash(table: Table, key: Value, value: Value): void {
  if (value === undefined) table.Δhash?.delete(key);
  else (table.Δhash ??= new Map<Value, Value>()).set(key, value);
}

/** What `#` gives for a table. */
export function rawLength(table: Table): number {
  const length = table.Δarray.length;
  if (length > 0 || !holdsValuesWeakly(table)) return length;
  let absent = 1;
  while (rawGetNumber(table, absent) !== undefined) absent *= 2;
  let present = absent >> 1;
  while (absent - present > 1) {
    const middle = (present + absent) >> 1;
    if (rawGetNumber(table, middle) === undefined) absent = middle;
    else present = middle;
  }
  return present;
}
