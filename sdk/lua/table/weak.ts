// Weak keys need only another kind of hash. With weak values every entry moves into that hash,
// and the table's `Δmeta` becomes a stand-in that sends each access to the slow path.
import { NO_ITEMS, Table, type Hash, type Value } from "../value.js";
import { fieldNames } from "./fields.js";

type Collectable = Extract<Value, object>;

interface Entry {
  key: Value | WeakRef<Collectable>;
  value: Value | WeakRef<Collectable>;
}

const MIN_ADDITIONS_BETWEEN_SWEEPS = 64;

function isCollectable(value: Value): value is Collectable {
  return typeof value === "object" || typeof value === "function";
}

function strengthen(held: Entry["key"]): Value {
  return held instanceof WeakRef ? held.deref() : held;
}

export class WeakHash implements Hash {
  /** Entries under keys that are held strongly. */
  private readonly strong = new Map<Value, Entry>();
  /** Entries under weak keys. Only this holds their values, so a value that refers to its key does not keep it. */
  private readonly weak = new WeakMap<Collectable, Entry>();
  /** Every key, in order of insertion. */
  private readonly order = new Set<Entry["key"]>();
  private additionsLeft = MIN_ADDITIONS_BETWEEN_SWEEPS;

  constructor(
    readonly weakKeys: boolean,
    readonly weakValues: boolean,
  ) {}

  /** An upper bound: it counts entries that have died since the last sweep. */
  get size(): number {
    return this.order.size;
  }

  get(key: Value): Value {
    return strengthen(this.find(key)?.value);
  }

  set(key: Value, value: Value): void {
    const held = this.weakValues && isCollectable(value) ? new WeakRef(value) : value;
    const existing = this.find(key);
    if (existing) {
      existing.value = held;
      return;
    }
    if (--this.additionsLeft === 0) this.sweep();
    const entry: Entry = { key, value: held };
    if (this.isWeakKey(key)) {
      entry.key = new WeakRef(key);
      this.weak.set(key, entry);
    } else {
      this.strong.set(key, entry);
    }
    this.order.add(entry.key);
  }

  delete(key: Value): boolean {
    const entry = this.find(key);
    if (!entry) return false;
    this.order.delete(entry.key);
    return this.isWeakKey(key) ? this.weak.delete(key) : this.strong.delete(key);
  }

  *keys(): IterableIterator<Value> {
    for (const held of this.order) {
      const key = strengthen(held);
      if (key === undefined) this.order.delete(held);
      else if (this.get(key) === undefined) this.delete(key);
      else yield key;
    }
  }

  *entries(): IterableIterator<[Value, Value]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }

  private isWeakKey(key: Value): key is Collectable {
    return this.weakKeys && isCollectable(key);
  }

  private find(key: Value): Entry | undefined {
    return this.isWeakKey(key) ? this.weak.get(key) : this.strong.get(key);
  }

  /** Walking the keys drops the dead ones. */
  private sweep(): void {
    this.additionsLeft = Math.max(MIN_ADDITIONS_BETWEEN_SWEEPS, [...this.keys()].length);
  }
}

export function holdsValuesWeakly(table: Table): boolean {
  const hash = table.Δhash;
  return hash !== undefined && hash instanceof WeakHash && hash.weakValues;
}

/** These stay properties in a weak table, which may be its own metatable. */
export function isMetafield(key: string): boolean {
  return key.startsWith("__");
}

/** The metatable behind a stand-in. */
export function standsFor(metatable: Table): Table | undefined {
  return metatable.Δreal as Table | undefined;
}

/**
 * Moves a table's entries to where `mode` wants them, and returns what its `Δmeta` must be.
 * `store` is the raw store, which lays strong entries out again.
 */
export function applyMode(
  table: Table,
  metatable: Table,
  store: (table: Table, key: Value, value: Value) => void,
): Table {
  const mode = typeof metatable.__mode === "string" ? metatable.__mode : "";
  const [weakKeys, weakValues] = [mode.includes("k"), mode.includes("v")];
  const entries: [Value, Value][] = [...(table.Δhash?.entries() ?? [])];
  if (weakValues) {
    entries.unshift(...table.Δarray.map((item, position): [Value, Value] => [position + 1, item]));
    table.Δarray = NO_ITEMS;
    for (const name of fieldNames(table).filter((name) => !isMetafield(name))) {
      entries.push([name, table[name] as Value]);
      delete table[name];
    }
  }
  table.Δhash = weakKeys || weakValues ? new WeakHash(weakKeys, weakValues) : undefined;
  for (const [key, value] of entries) store(table, key, value);
  return weakValues ? Object.assign(new Table(), { __index: true, __newindex: true, Δreal: metatable }) : metatable;
}
