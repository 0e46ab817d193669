// `t[k]` and `t[k] = v` in full. Compiled code comes here when its own short cuts miss.
import { operandError, runtimeError } from "./errors/raise.js";
import { asCData } from "./library/cdata.js";
import { getMetamethod } from "./metatable.js";
import { rawGet, rawGetNumber, rawSet, rawSetNumber } from "./table/raw.js";
import { NO_METATABLE, one, Table, type LuaFunction, type Value } from "./value.js";

const LONGEST_CHAIN = 100;

/** A metamethod that has yet to be called, and the object that it belongs to. */
export class Handler {
  constructor(
    readonly method: LuaFunction,
    readonly owner: Value,
  ) {}
}

/** Follows `__index` tables, and stops at a value or at a function to call. */
export function findValue(object: Value, key: Value): Value | Handler {
  for (let depth = 0; depth < LONGEST_CHAIN; depth++) {
    const isTable = object instanceof Table;
    const own = isTable ? rawGet(object as Table, key) : undefined;
    if (own !== undefined) return own;
    const parent = getMetamethod(object, "__index");
    if (parent === undefined) {
      if (isTable) return undefined;
      throw operandError("index", object, depth === 0 ? 0 : undefined);
    }
    if (typeof parent === "function") return new Handler(parent, object);
    object = parent;
  }
  throw runtimeError("loop in gettable");
}

/** Follows `__newindex` tables, and either stores the value or returns a function to call. */
export function storeValue(object: Value, key: Value, value: Value): Handler | undefined {
  for (let depth = 0; depth < LONGEST_CHAIN; depth++) {
    const parent = getMetamethod(object, "__newindex");
    if (object instanceof Table && (parent === undefined || rawGet(object, key) !== undefined)) {
      rawSet(object, key, value);
      return undefined;
    }
    if (parent === undefined) throw operandError("index", object, depth === 0 ? 0 : undefined);
    if (typeof parent === "function") return new Handler(parent, object);
    object = parent;
  }
  throw runtimeError("loop in settable");
}

function indexSlowly(object: Value, key: Value): Value {
  const found = findValue(object, key);
  return found instanceof Handler ? one(found.method(found.owner, key)) : found;
}

export function index(object: Value, key: Value): Value {
  if (typeof object === "object") {
    const table = object as Table;
    let value: Value;
    if (typeof key === "string") value = table[key] as Value;
    else if (typeof key === "number") value = rawGetNumber(table, key);
    else value = table.Δhash?.get(key);
    if (value !== undefined || table.Δmeta === NO_METATABLE) return value;
    if (typeof key === "number" && (value = asCData(object)?.Δload(key)) !== undefined) return value;
  }
  return indexSlowly(object, key);
}

export function setIndex(object: Value, key: Value, value: Value): void {
  if (typeof object === "object" && object.Δmeta === NO_METATABLE) {
    if (typeof key === "number") rawSetNumber(object as Table, key, value);
    else rawSet(object as Table, key, value);
    return;
  }
  if (typeof key === "number" && asCData(object)?.Δstore(key, value)) return;
  const handler = storeValue(object, key, value);
  handler?.method(handler.owner, key, value);
}
