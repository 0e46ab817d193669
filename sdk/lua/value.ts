// How Lua's values are held. Compiled code reads a Lua field as a JavaScript property, so every property
// that Lua must not see starts with Δ: a Lua string holds only bytes, and cannot spell it.

/** `nil` is `undefined`. A string holds one byte in each code unit. */
export type Value = undefined | boolean | number | string | LuaFunction | Table | Opaque;

/** What a function returns: one value bare, any other count as an array, which the receiver must not change. */
export type Results = Value | readonly Value[];

/** Asks whoever drives a generator to give the page a turn. The answer is whether it did. */
export const PAUSE: unique symbol = Symbol("pause");

/** A call in progress. It yields the values of `coroutine.yield`, or `PAUSE`. */
export type Steps<Result = Results> = Generator<Results | typeof PAUSE, Result, Results>;

/** The form of a function that can be suspended. */
export type Twin = (...args: Value[]) => Steps;

export interface LuaFunction {
  (...args: Value[]): Results;
  /** Runs in place of the function wherever the caller can be suspended. */
  Δtwin?: Twin;
  /** Set if the function may reach a loop that presents frames, so that it needs its twin outside a coroutine too. */
  Δloops?: true;
  /** Set if the function takes part in `tailCall`'s protocol. */
  Δbounces?: true;
  /** Its globals. Every chunk has this; other functions only in programs that can call `setfenv`. */
  Δenv?: Table;
  Δdefinition?: Definition;
  Δupvalues?: Upvalues;
}

/** Where a function was written. Only programs that can ask carry this. */
export interface Definition {
  /** The chunk's name, such as "@main.lua". */
  source: string;
  line: number;
  lastLine: number;
  parameterCount: number;
  isVararg: boolean;
  upvalueNames: string[];
  /** Lua text that makes the function again, for `string.dump`. */
  text?: () => string;
}

/** Reads the upvalue at an index counted from 0, or writes it if given a value. */
export type Upvalues = (index: number, ...value: Value[]) => Value;

/** The part of `Map` that a table needs. Weak tables bring their own. */
export interface Hash {
  readonly size: number;
  get(key: Value): Value;
  set(key: Value, value: Value): unknown;
  delete(key: Value): boolean;
  keys(): IterableIterator<Value>;
  entries(): IterableIterator<[Value, Value]>;
}

/** No results. */
export const none: readonly Value[] = [];

/** The list of every table that has none yet. It stays empty: see `append`. */
export const NO_ITEMS: Value[] = [];

/** String keys are own properties. A property that holds `undefined` is an absent key. */
export class Table {
  [key: string]: unknown;
  declare __index: Value;
  declare __newindex: Value;
  /** Whether the JavaScript prototype is this table's `__index`: see `table/inheritance.ts`. */
  declare Δlinked: boolean;
  /** Keys 1 to n. It may have holes, but never ends in one, and key n + 1 is never in the hash. */
  declare Δarray: Value[];
  /** Every key that is neither a string nor in the list. */
  declare Δhash: Hash | undefined;
  /** Never absent, so that fast paths need no test. `getMetatable` gives the one that Lua sees. */
  declare Δmeta: Table;

  /** Takes `items` as its own. They must not end in `undefined`: `listOf` trims. */
  constructor(items: Value[] = NO_ITEMS) {
    this.Δarray = items;
    this.Δhash = undefined;
    this.Δmeta = NO_METATABLE;
  }
}

/** Userdata, cdata and coroutines. Every member of a subclass starts with Δ, and it is passed to `hideMembers`. */
export abstract class Opaque {
  declare readonly Δtype: "userdata" | "cdata" | "thread";
  declare readonly Δarray: Value[];
  declare Δmeta: Table;
}

/** Keeps `constructor` from Lua, and sets what `type` calls the class's objects. */
export function hideMembers(type: { prototype: object }, name: Opaque["Δtype"] | "table"): void {
  Reflect.deleteProperty(type.prototype, "constructor");
  Object.assign(type.prototype, { Δtype: name });
}

function makeSentinel(): Table {
  return Object.create(Table.prototype) as Table;
}

Object.setPrototypeOf(Table.prototype, null);
hideMembers(Table, "table");
Table.prototype.Δlinked = false;

/** The `Δmeta` of a table without a metatable. */
export const NO_METATABLE: Table = makeSentinel();

/** The `Δmeta` of a value that is neither table nor string and has no metatable. It sends every access to the slow path. */
export const SLOW_ACCESS: Table = Object.assign(makeSentinel(), { __index: true, __newindex: true });

Object.setPrototypeOf(Opaque.prototype, null);
hideMembers(Opaque, "userdata");
Object.assign(Opaque.prototype, { Δarray: NO_ITEMS, Δmeta: SLOW_ACCESS });

/** A JavaScript value that Lua holds but cannot look into. */
export class Userdata<Content = unknown> extends Opaque {
  declare Δcontent: Content;

  constructor(content: Content, metatable: Table = SLOW_ACCESS) {
    super();
    this.Δcontent = content;
    this.Δmeta = metatable;
    // Compiled code stores a field directly when there is no `__newindex`; this turns that into an error.
    Object.preventExtensions(this);
  }
}
hideMembers(Userdata, "userdata");

// With these two, compiled code treats every value but nil alike.
for (const { prototype } of [String, Number, Boolean, Function]) {
  Object.defineProperty(prototype, "Δarray", { value: NO_ITEMS, configurable: true });
  Object.defineProperty(prototype, "Δmeta", { value: SLOW_ACCESS, configurable: true, writable: true });
}

export type TypeName = "nil" | "boolean" | "number" | "string" | "function" | "table" | Opaque["Δtype"];

export function typeName(value: Value): TypeName {
  if (typeof value === "object") return value.Δtype as TypeName;
  return value === undefined ? "nil" : (typeof value as TypeName);
}

export function isTruthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

// Called by a bare name, it leaves `one` short enough for V8 to inline it everywhere.
const isArray = Array.isArray;

/** The first result, or nil. */
export function one(results: Results): Value {
  return isArray(results) ? (results as Value[])[0] : (results as Value);
}

/** Every result. */
export function all(results: Results): readonly Value[] {
  return isArray(results) ? (results as Value[]) : [results as Value];
}

/** Any number of values, as a function returns them. */
export function pack(values: readonly Value[]): Results {
  return values.length === 1 ? values[0] : values;
}

/** `true`, and then these results: how `pcall` and `resume` report success. */
export function withSuccess(results: Results): Results {
  if (!isArray(results)) return [true, results as Value];
  const values = results as Value[];
  if (values.length === 0) return true;
  return values.length === 2 ? [true, values[0], values[1]] : [true, ...values];
}

/** A table that takes `items` as its list. */
export function listOf(items: Value[]): Table {
  while (items.length > 0 && items[items.length - 1] === undefined) items.pop();
  return new Table(items);
}

/** A table with these string keys, which must be byte strings. */
export function tableOf(fields: Record<string, Value>): Table {
  // Defining, unlike assigning under computed names, keeps a large table in the engine's fast form.
  return Object.defineProperties(new Table(), Object.getOwnPropertyDescriptors(fields));
}

/** Gives a function the form that runs where its caller can be suspended. */
export function withTwin(plain: LuaFunction, twin: Twin): LuaFunction {
  plain.Δtwin = twin;
  return plain;
}
