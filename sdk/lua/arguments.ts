// Argument checks for functions that Lua calls. Positions count from 1. The error finds the function's name,
// and whether an argument was nil or left out, from the place of the call.
import { argumentError, argumentTypeError } from "./errors/raise.js";
import { formatNumber, parseNumber } from "./number.js";
import { Table, type LuaFunction, type Value } from "./value.js";

export function checkNumber(value: Value, position: number): number {
  return typeof value === "number" ? value : coerceToNumber(value, position);
}

function coerceToNumber(value: Value, position: number): number {
  const number = typeof value === "string" ? parseNumber(value) : undefined;
  if (number === undefined) throw argumentTypeError(position, "number", value);
  return number;
}

/** Truncates to 32 bits as LuaJIT's library does: what does not fit becomes the lowest integer. */
export function checkInteger(value: Value, position: number): number {
  return typeof value === "number" && (value | 0) === value ? value | 0 : truncate(checkNumber(value, position));
}

function truncate(number: number): number {
  return number > -0x80000001 && number < 0x80000000 ? number | 0 : -0x80000000;
}

export function checkString(value: Value, position: number): string {
  return typeof value === "string" ? value : coerceToString(value, position);
}

function coerceToString(value: Value, position: number): string {
  if (typeof value !== "number") throw argumentTypeError(position, "string", value);
  return formatNumber(value);
}

export function checkTable(value: Value, position: number): Table {
  if (value instanceof Table) return value;
  throw argumentTypeError(position, "table", value);
}

export function checkFunction(value: Value, position: number): LuaFunction {
  if (typeof value === "function") return value;
  throw argumentTypeError(position, "function", value);
}

/** For a function that takes nil, but not a missing argument. `count` is its `arguments.length`. */
export function checkGiven(count: number, position: number): void {
  if (count < position) throw argumentError(position, "value expected");
}

export function optionalNumber(value: Value, position: number, fallback: number): number {
  return value === undefined ? fallback : checkNumber(value, position);
}

export function optionalInteger(value: Value, position: number, fallback: number): number {
  return value === undefined ? fallback : checkInteger(value, position);
}

export function optionalString(value: Value, position: number, fallback: string): string {
  return value === undefined ? fallback : checkString(value, position);
}

export function checkOption<Option extends string>(value: Value, position: number, options: readonly Option[]): Option {
  const name = checkString(value, position);
  if (!options.includes(name as Option)) throw argumentError(position, `invalid option '${name}'`);
  return name as Option;
}
