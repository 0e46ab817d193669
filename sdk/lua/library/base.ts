import { index } from "../access.js";
import { checkGiven, checkInteger, checkString, checkTable, optionalInteger } from "../arguments.js";
import { callable } from "../call.js";
import { argumentError, libraryError } from "../errors/raise.js";
import { getMetatable, setTableMetatable } from "../metatable.js";
import { parseNumber } from "../number.js";
import type { LuaState } from "../state.js";
import { rawGet, rawGetNumber, rawLength, rawSet } from "../table/raw.js";
import { toStringValue } from "../tostring.js";
import { NO_METATABLE, none, one, pack, Table, typeName, type Results, type Value } from "../value.js";
import { getEnvironment, setEnvironment } from "./environment.js";
import { ipairs, next, pairs } from "./iteration.js";
import { makeLoaders } from "./load.js";
import { kilobytesInUse, makeCollectGarbage, newproxy } from "./memory.js";
import { assert, error, pcall, xpcall } from "./protected.js";

/** LuaJIT's limit. */
const MOST_RESULTS = 8000;

function type(value: Value): string {
  if (value === undefined) checkGiven(arguments.length, 1);
  return typeName(value);
}

function tostring(value: Value): Value {
  if (value === undefined) checkGiven(arguments.length, 1);
  return toStringValue(value);
}

function tonumber(value: Value, base: Value): Value {
  if (base !== undefined && checkInteger(base, 2) !== 10)
    return parseInBase(checkString(value, 1), checkInteger(base, 2));
  if (typeof value === "number") return value;
  if (typeof value === "string") return parseNumber(value);
  if (value === undefined) checkGiven(arguments.length, 1);
  return typeof value === "object" ? (value as { ΔtoNumber?(): Value }).ΔtoNumber?.() : undefined;
}

function parseInBase(text: string, base: number): number | undefined {
  if (base < 2 || base > 36) throw argumentError(2, "base out of range");
  const [, sign, written] = /^[ \t-\r]*([+-]?)([\da-z]+)[ \t-\r]*$/i.exec(text) ?? [];
  const digits = base === 16 ? written?.replace(/^0x(?=.)/i, "") : written;
  if (!digits || [...digits].some((digit) => parseInt(digit, 36) >= base)) return undefined;
  // C's strtoul saturates.
  const magnitude = Math.min(parseInt(digits, base), 2 ** 64);
  return sign === "-" ? -magnitude : magnitude;
}

export function select(selector: Value, ...values: Value[]): Results {
  if (typeof selector === "string" && selector[0] === "#") return values.length;
  const position = checkInteger(selector, 1);
  const start = position < 0 ? values.length + position : position - 1;
  if (start < 0) throw argumentError(1, "index out of range");
  return start === values.length - 1 ? values[start] : values.slice(start);
}

function unpack(value: Value, from: Value, to: Value): Results {
  const table = checkTable(value, 1);
  const first = optionalInteger(from, 2, 1);
  const last = to === undefined ? rawLength(table) : checkInteger(to, 3);
  if (first > last) return none;
  if (last - first >= MOST_RESULTS) throw libraryError("too many results to unpack");
  if (first >= 1 && last <= table.Δarray.length) return pack(table.Δarray.slice(first - 1, last));
  const values: Value[] = [];
  for (let key = first; key <= last; key++) values.push(rawGetNumber(table, key));
  return pack(values);
}

function getmetatable(value: Value): Value {
  if (value === undefined) checkGiven(arguments.length, 1);
  const metatable = getMetatable(value);
  return (metatable?.__metatable as Value) ?? metatable;
}

function setmetatable(value: Value, metatable: Value): Table {
  const table = checkTable(value, 1);
  if (!(metatable instanceof Table) && (metatable !== undefined || arguments.length < 2)) {
    throw argumentError(2, "nil or table expected");
  }
  if (table.Δmeta !== NO_METATABLE && getMetatable(table)?.__metatable !== undefined) {
    throw libraryError("cannot change a protected metatable");
  }
  setTableMetatable(table, metatable);
  return table;
}

function rawget(table: Value, key: Value): Value {
  const checked = checkTable(table, 1);
  if (key === undefined) checkGiven(arguments.length, 2);
  return rawGet(checked, key);
}

function rawset(table: Value, key: Value, value: Value): Value {
  const checked = checkTable(table, 1);
  checkGiven(arguments.length, arguments.length < 2 ? 2 : 3);
  marked.Δrawset(checked, key, value);
  return table;
}

// As a level of its own, so that a bad key has no position, as in LuaJIT.
const marked = { Δrawset: (table: Table, key: Value, value: Value): void => rawSet(table, key, value) };

function rawequal(left: Value, right: Value): boolean {
  checkGiven(arguments.length, arguments.length < 1 ? 1 : 2);
  return left === right;
}

function print(state: LuaState, values: Value[]): Results {
  const convert = callable(index(state.globals, "tostring"));
  const texts = values.map((value) => {
    const text = one(convert(value));
    if (typeof text !== "string" && typeof text !== "number")
      throw libraryError("'tostring' must return a string to 'print'");
    return checkString(text, 1);
  });
  state.host.write(`${texts.join("\t")}\n`);
  return none;
}

/** The global functions, but for `require` and `module`. */
export function baseFunctions(state: LuaState): Record<string, Value> {
  return {
    _VERSION: "Lua 5.1",
    assert,
    collectgarbage: makeCollectGarbage(state.host),
    error,
    gcinfo: () => Math.floor(kilobytesInUse(state.host)),
    getfenv: (subject) => getEnvironment(state, subject),
    getmetatable,
    ipairs,
    newproxy,
    next,
    pairs,
    pcall,
    print: (...values) => print(state, values),
    rawequal,
    rawget,
    rawset,
    select,
    setfenv: (subject, environment) => setEnvironment(state, subject, environment),
    setmetatable,
    tonumber,
    tostring,
    type,
    unpack,
    xpcall,
    ...makeLoaders(state),
  };
}
