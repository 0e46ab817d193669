// Migrated code holds a Lua table as a plain object, an array or an instance. What those have no place for sits here.

/** A value of migrated code whose type is not known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Dynamic = any;

/** A table that is used in too many ways to have an interface. */
export type LuaTable = Record<string, Dynamic>;

export interface KeyStore {
  readonly size: number;
  get(key: Dynamic): Dynamic;
  set(key: Dynamic, value: Dynamic): unknown;
  delete(key: Dynamic): boolean;
  keys(): IterableIterator<Dynamic>;
}

export interface Parts {
  /** Integer key k is at k - 1. An array is its own list. */
  list?: Dynamic[];
  others?: KeyStore;
  metatable?: LuaTable;
  /** Set for a view of a table that Lua code made. */
  foreign?: { rawGet(key: Dynamic): Dynamic; rawSet(key: Dynamic, value: Dynamic): void };
}

export const allParts: WeakMap<object, Parts> = new WeakMap();

export function partsOf(table: object): Parts {
  let parts = allParts.get(table);
  if (!parts) allParts.set(table, (parts = {}));
  return parts;
}

export function listPart(table: object): Dynamic[] {
  return Array.isArray(table) ? table : (partsOf(table).list ??= []);
}

/** A class's prototype stands for the table that was the class in Lua. */
export function isPrototype(table: LuaTable): boolean {
  return table !== Object.prototype && Object.hasOwn(table, "constructor") && table.constructor?.prototype === table;
}

export function metatableOf(table: object): LuaTable | undefined {
  const own = allParts.get(table)?.metatable;
  if (own || Array.isArray(table)) return own;
  const parent = Object.getPrototypeOf(table) as LuaTable | null;
  return parent && isPrototype(parent) ? parent : undefined;
}

function isListKey(table: object, key: unknown): key is number {
  return typeof key === "number" && (Number.isInteger(key) || Array.isArray(table));
}

function isArrayField(key: unknown): key is string {
  return typeof key === "string" && /^[a-z_]/i.test(key) && !(key in Array.prototype);
}

/** `rawget`. */
export function rawGet(table: Dynamic, key: Dynamic): Dynamic {
  if (Array.isArray(table)) {
    if (typeof key === "number") return table[key - 1];
    return isArrayField(key) ? (table as LuaTable)[key] : allParts.get(table)?.others?.get(key);
  }
  if (table instanceof Map) return table.get(key);
  const parts = allParts.get(table);
  if (parts?.foreign) return parts.foreign.rawGet(key);
  if (typeof key !== "string") return isListKey(table, key) ? parts?.list?.[key - 1] : parts?.others?.get(key);
  if (key === "constructor" && isPrototype(table)) return undefined;
  if (Object.hasOwn(table, key)) return table[key];
  return key === "__index" && isPrototype(table) ? table : undefined;
}

export function defineField(table: object, name: string | symbol, value: unknown): boolean {
  return Reflect.defineProperty(table, name, { value, writable: true, enumerable: true, configurable: true });
}

export function store(table: Dynamic, key: Dynamic, value: Dynamic): void {
  const foreign = allParts.get(table)?.foreign;
  if (foreign) return foreign.rawSet(key, value);
  if (key === undefined || key !== key) throw new Error(`table index is ${key === undefined ? "nil" : "NaN"}`);
  if (table instanceof Map) {
    if (value === undefined) table.delete(key);
    else table.set(key, value);
  } else if (isListKey(table, key)) {
    const list = listPart(table);
    if (value !== undefined || key - 1 in list) list[key - 1] = value;
    if (value === undefined) trim(list);
  } else if (typeof key !== "string" || (Array.isArray(table) && !isArrayField(key))) {
    if (value === undefined) allParts.get(table)?.others?.delete(key);
    else (partsOf(table).others ??= new Map()).set(key, value);
  } else if (value === undefined) delete table[key];
  else if (Object.hasOwn(table, key)) table[key] = value;
  else defineField(table, key, value);
}

/** A key such as a time or a hash leaves a gap of billions. */
const LONGEST_WALKED_GAP = 1024;

function trim(list: Dynamic[]): void {
  for (let gap = 0; list.length > 0 && list[list.length - 1] === undefined; gap++) {
    if (gap < LONGEST_WALKED_GAP) list.pop();
    else
      list.length =
        Number(Object.keys(list).findLast((key) => /^\d+$/.test(key) && Number(key) < list.length - 1) ?? -1) + 1;
  }
}

/** What `#` gives. Items that were stored beyond a gap do not count. */
export function borderOf(list: Dynamic[]): number {
  trim(list);
  const { length } = list;
  if (length === 0 || (0 in list && (length < 3 || (length - 2 in list && length >> 1 in list)))) return length;
  let count = 0;
  while (list[count] !== undefined) count++;
  return count;
}

export function fieldsOf(table: LuaTable): string[] {
  if (Array.isArray(table)) return Object.keys(table).filter(isArrayField);
  if (!isPrototype(table)) return Object.keys(table);
  return Object.getOwnPropertyNames(table).filter((name) => name !== "constructor");
}

/** Every key that may have a value, in the order of `pairs`. */
export function keysOf(table: LuaTable): Dynamic[] {
  if (table instanceof Map) return [...table.keys()];
  const parts = allParts.get(table);
  const list = Array.isArray(table) ? table : parts?.list;
  const numbers = list
    ? Object.keys(list).flatMap((position) => (isArrayField(position) ? [] : Number(position) + 1))
    : [];
  if (numbers.includes(0)) numbers.unshift(...numbers.splice(numbers.indexOf(0), 1));
  return [...numbers, ...(parts?.others?.keys() ?? []), ...fieldsOf(table)];
}
