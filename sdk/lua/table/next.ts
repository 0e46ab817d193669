// `next` has only a key to go on, and JavaScript cannot resume from a key. So a table that is being walked
// keeps a snapshot of the keys outside its list, and a step costs the same however large the table is.
import { LuaError } from "../errors/raise.js";
import type { Results, Table, Value } from "../value.js";
import { fieldNames, isInternal } from "./fields.js";
import { rawGet } from "./raw.js";
import { WeakHash } from "./weak.js";

interface Snapshot {
  keys: Value[];
  positions: Map<Value, number>;
  /** Keys before this one were found cleared, and are no longer in `positions`. */
  head: number;
}

/** Up to this many fields, listing them at each step is cheaper than a snapshot. */
const FEW_FIELDS = 12;

const snapshots = new WeakMap<Table, Snapshot>();
let weakSnapshots: WeakMap<Table, Snapshot> | undefined;

/** A snapshot holds keys strongly, so those of weak tables last only until the running task ends. */
export function forgetWeakSnapshots(): void {
  weakSnapshots = undefined;
}

function snapshotsFor(table: Table): WeakMap<Table, Snapshot> {
  if (!(table.Δhash instanceof WeakHash)) return snapshots;
  if (!weakSnapshots) queueMicrotask(forgetWeakSnapshots);
  return (weakSnapshots ??= new WeakMap());
}

/** Adds the keys that the snapshot lacks. */
function extend(snapshot: Snapshot, table: Table): void {
  if (snapshot.head === snapshot.keys.length) snapshot.head = snapshot.keys.length = 0;
  for (const key of [...(table.Δhash?.keys() ?? []), ...fieldNames(table)]) {
    if (key !== 0 && !snapshot.positions.has(key)) snapshot.positions.set(key, snapshot.keys.push(key) - 1);
  }
}

function firstFrom(snapshot: Snapshot, table: Table, start: number): Results {
  for (let position = start; position < snapshot.keys.length; position++) {
    const key = snapshot.keys[position];
    const value = rawGet(table, key);
    if (value !== undefined) return [key, value];
    if (position === snapshot.head) snapshot.positions.delete(snapshot.keys[snapshot.head++]);
  }
  return undefined;
}

function nextAmongFew(table: Table, names: string[], key: Value): Results {
  const position = key === undefined ? -1 : names.indexOf(key as string);
  if (key !== undefined && position < 0) throw new LuaError("invalid key to 'next'");
  for (let at = position + 1; at < names.length; at++) {
    const name = names[at];
    if (!isInternal(name) && table[name] !== undefined) return [name, table[name] as Value];
  }
  return undefined;
}

/** The entry after `key` among those outside the list, or the first of them. */
function nextOutsideList(table: Table, key: Value): Results {
  const store = snapshotsFor(table);
  let snapshot = store.get(table);
  if (!snapshot) {
    const names = table.Δhash?.size ? undefined : Object.keys(table);
    if (names && names.length <= FEW_FIELDS && (key === undefined || typeof key === "string")) {
      return nextAmongFew(table, names, key);
    }
    store.set(table, (snapshot = { keys: [], positions: new Map(), head: 0 }));
  }
  if (key !== undefined && !snapshot.positions.has(key) && rawGet(table, key) !== undefined) extend(snapshot, table);
  // A key that is not there was cleared at the head, and so was everything before it.
  const start = (snapshot.positions.get(key) ?? snapshot.head - 1) + 1;
  let entry = firstFrom(snapshot, table, start);
  if (entry === undefined) {
    const known = snapshot.head === snapshot.keys.length ? 0 : snapshot.keys.length;
    extend(snapshot, table);
    entry = firstFrom(snapshot, table, known);
  }
  if (entry === undefined) store.delete(table);
  return entry;
}

/** The key after `key` and its value, or nil at the end. */
export function nextEntry(table: Table, key: Value): Results {
  if (key === undefined) {
    const zero = table.Δhash?.get(0);
    if (zero !== undefined) return [0, zero];
  }
  const position = key ?? 0;
  if (typeof position !== "number" || position < 0 || !Number.isInteger(position)) return nextOutsideList(table, key);
  const items = table.Δarray;
  for (let at = position; at < items.length; at++) if (items[at] !== undefined) return [at + 1, items[at]];
  // A number past the list is either in the hash, or was in the list before that shrank.
  const isHashed = position > items.length && (table.Δhash?.get(key) !== undefined || wasHashed(table, key));
  return nextOutsideList(table, isHashed ? key : undefined);
}

function wasHashed(table: Table, key: Value): boolean {
  return snapshotsFor(table).get(table)?.positions.has(key) ?? false;
}
