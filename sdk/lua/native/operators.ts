// Lua's operators and conversions, where JavaScript's might differ.
import { formatNumber } from "../number.js";
import * as lua from "../operators.js";
import { toStringValue } from "../tostring.js";
import { typeName, type Value } from "../value.js";
import { fromLua, isTable, toLua } from "./crossing.js";
import type { Dynamic } from "./parts.js";

function inLua(operation: (left: Value, right: Value) => Value, left: Dynamic, right?: Dynamic): Dynamic {
  return fromLua(operation(toLua(left), toLua(right)));
}

function areNumbers(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number";
}

/** Whether Lua takes a value as true, as it does 0 and "". */
export function truthy(value: unknown): boolean {
  return value !== undefined && value !== false;
}

/** `left or right()`. */
export function or(left: Dynamic, right: () => Dynamic): Dynamic {
  return truthy(left) ? left : right();
}

/** `left and right()`. */
export function and(left: Dynamic, right: () => Dynamic): Dynamic {
  return truthy(left) ? right() : left;
}

/** `+`, which takes numerals in strings, and `__add`. */
export function add(left: Dynamic, right: Dynamic): Dynamic {
  return areNumbers(left, right) ? left + right : inLua(lua.add, left, right);
}

/** `-`, with `__sub`. */
export function subtract(left: Dynamic, right: Dynamic): Dynamic {
  return areNumbers(left, right) ? left - right : inLua(lua.subtract, left, right);
}

/** `*`, with `__mul`. */
export function multiply(left: Dynamic, right: Dynamic): Dynamic {
  return areNumbers(left, right) ? left * right : inLua(lua.multiply, left, right);
}

/** `/`, with `__div`. */
export function divide(left: Dynamic, right: Dynamic): Dynamic {
  return areNumbers(left, right) ? left / right : inLua(lua.divide, left, right);
}

/** `%`, whose result has the sign of the divisor. */
export function mod(left: Dynamic, right: Dynamic): Dynamic {
  return areNumbers(left, right) ? left - Math.floor(left / right) * right : inLua(lua.modulo, left, right);
}

/** `^`, with `__pow`. */
export function power(left: Dynamic, right: Dynamic): Dynamic {
  return inLua(lua.power, left, right);
}

/** Unary `-`, with `__unm`. */
export function negate(operand: Dynamic): Dynamic {
  return typeof operand === "number" ? -operand : inLua(lua.negate, operand);
}

/** `..`, with `__concat`. */
export function concat(left: Dynamic, right: Dynamic): Dynamic {
  return inLua(lua.concat, left, right);
}

/** `==`, with `__eq`. */
export function equals(left: Dynamic, right: Dynamic): boolean {
  return left === right || (typeof left === "object" && inLua(lua.equal, left, right));
}

/** `<`, with `__lt`. */
export function lessThan(left: Dynamic, right: Dynamic): boolean {
  return areNumbers(left, right) ? left < right : inLua(lua.lessThan, left, right);
}

/** `<=`, with `__le`. */
export function lessOrEqual(left: Dynamic, right: Dynamic): boolean {
  return areNumbers(left, right) ? left <= right : inLua(lua.lessOrEqual, left, right);
}

/** `>`, with `__lt`. */
export function greaterThan(left: Dynamic, right: Dynamic): boolean {
  return lessThan(right, left);
}

/** `>=`, with `__le`. */
export function greaterOrEqual(left: Dynamic, right: Dynamic): boolean {
  return lessOrEqual(right, left);
}

/** `tostring`. A number has at most 14 significant digits. */
export function str(value: Dynamic): string {
  return typeof value === "number" ? formatNumber(value) : inLua(toStringValue, value);
}

/** `type`. */
export function typeOf(value: Dynamic): string {
  return isTable(value) ? "table" : typeof value === "string" ? "string" : typeName(toLua(value));
}

/** The values of a numeric `for` whose step may have either sign. */
export function* range(start: number, limit: number, step = 1): Generator<number> {
  for (let at = Number(start); step < 0 ? at >= limit : at <= limit; at += Number(step)) yield at;
}
