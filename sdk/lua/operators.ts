// Lua's operators in full. Compiled code handles two numbers itself, and comes here for the rest.
import { callable } from "./call.js";
import { operandError, runtimeError } from "./errors/raise.js";
import { getMetamethod } from "./metatable.js";
import { formatNumber, parseNumber } from "./number.js";
import { rawLength } from "./table/raw.js";
import { isTruthy, one, Table, typeName, type LuaFunction, type Value } from "./value.js";

export type ArithmeticEvent = "__add" | "__sub" | "__mul" | "__div" | "__mod" | "__pow" | "__unm";

const ARITHMETIC: Record<ArithmeticEvent, (left: number, right: number) => number> = {
  __add: (left, right) => left + right,
  __sub: (left, right) => left - right,
  __mul: (left, right) => left * right,
  __div: (left, right) => left / right,
  __mod: (left, right) => left - Math.floor(left / right) * right,
  __pow: raise,
  __unm: (operand) => -operand,
};

/** `base ^ exponent`. C's `pow` gives 1 in two cases where JavaScript gives NaN. */
export function raise(base: number, exponent: number): number {
  const result = base ** exponent;
  return result === result || !(base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) ? result : 1;
}

function asNumber(value: Value): number | undefined {
  return typeof value === "number" ? value : typeof value === "string" ? parseNumber(value) : undefined;
}

/** The function that does an operation on these two operands. */
export function arithmeticHandler(event: ArithmeticEvent, left: Value, right: Value): LuaFunction {
  const [leftNumber, rightNumber] = [asNumber(left), asNumber(right)];
  if (leftNumber !== undefined && rightNumber !== undefined) return () => ARITHMETIC[event](leftNumber, rightNumber);
  const method = getMetamethod(left, event) ?? getMetamethod(right, event);
  if (method !== undefined) return callable(method);
  throw operandError(
    "perform arithmetic on",
    leftNumber === undefined ? left : right,
    leftNumber === undefined ? 0 : 1,
  );
}

function arithmetic(event: ArithmeticEvent, left: Value, right: Value): Value {
  return one(arithmeticHandler(event, left, right)(left, right));
}

// Each operator has its own look-up and call, so that the engine can learn and inline each on its own.

export function add(left: Value, right: Value): Value {
  const method = typeof left === "object" ? left.Δmeta.__add : undefined;
  return typeof method === "function" ? one(method(left, right)) : arithmetic("__add", left, right);
}

export function subtract(left: Value, right: Value): Value {
  const method = typeof left === "object" ? left.Δmeta.__sub : undefined;
  return typeof method === "function" ? one(method(left, right)) : arithmetic("__sub", left, right);
}

export function multiply(left: Value, right: Value): Value {
  const method = typeof left === "object" ? left.Δmeta.__mul : undefined;
  return typeof method === "function" ? one(method(left, right)) : arithmetic("__mul", left, right);
}

export function divide(left: Value, right: Value): Value {
  const method = typeof left === "object" ? left.Δmeta.__div : undefined;
  return typeof method === "function" ? one(method(left, right)) : arithmetic("__div", left, right);
}

export function modulo(left: Value, right: Value): Value {
  return arithmetic("__mod", left, right);
}

export function power(left: Value, right: Value): Value {
  return arithmetic("__pow", left, right);
}

export function negate(operand: Value): Value {
  return arithmetic("__unm", operand, operand);
}

function asText(value: Value): string | undefined {
  return typeof value === "string" ? value : typeof value === "number" ? formatNumber(value) : undefined;
}

export function concatHandler(left: Value, right: Value): LuaFunction {
  const [leftText, rightText] = [asText(left), asText(right)];
  if (leftText !== undefined && rightText !== undefined) return () => leftText + rightText;
  const method = getMetamethod(left, "__concat") ?? getMetamethod(right, "__concat");
  if (method !== undefined) return callable(method);
  throw operandError("concatenate", leftText === undefined ? left : right, leftText === undefined ? 0 : 1);
}

export function concat(left: Value, right: Value): Value {
  const leftText = asText(left);
  const rightText = asText(right);
  return leftText !== undefined && rightText !== undefined
    ? leftText + rightText
    : one(concatHandler(left, right)(left, right));
}

export function lengthHandler(value: Value): LuaFunction {
  if (typeof value === "string") return () => value.length;
  if (value instanceof Table) return () => rawLength(value);
  const method = getMetamethod(value, "__len");
  if (method === undefined) throw operandError("get length of", value, 0);
  return callable(method);
}

/** `#value`. As in LuaJIT without 5.2 compatibility, a table's `__len` is ignored. */
export function length(value: Value): Value {
  if (typeof value === "string") return value.length;
  return value instanceof Table ? rawLength(value) : one(lengthHandler(value)(value, undefined));
}

function isCdata(value: Value): boolean {
  return typeof value === "object" && value.Δtype === "cdata";
}

/** The metamethod that both operands have. Cdata compares with anything. */
function comparisonMethod(event: "__eq" | "__lt" | "__le", left: Value, right: Value): LuaFunction | undefined {
  const cdata = isCdata(left) ? left : isCdata(right) ? right : undefined;
  if (cdata === undefined && typeName(left) !== typeName(right)) return undefined;
  const method = getMetamethod(cdata ?? left, event);
  if (method === undefined || (cdata === undefined && method !== getMetamethod(right, event))) return undefined;
  return callable(method);
}

/** The metamethod that may yet find two values equal, though they are not the same. */
export function equalityHandler(left: Value, right: Value): LuaFunction | undefined {
  const mayHaveOne = (typeof left === "object" && left.Δmeta.__eq !== undefined) || isCdata(right);
  return mayHaveOne ? comparisonMethod("__eq", left, right) : undefined;
}

export function equal(left: Value, right: Value): boolean {
  if (left === right) return true;
  const method = equalityHandler(left, right);
  return method !== undefined && isTruthy(one(method(left, right)));
}

/** A call that decides an order: `a <= b` may be answered by `not (b < a)`. */
export type Ordering = [method: LuaFunction, first: Value, second: Value, isNegated: boolean];

export function ordering(event: "__lt" | "__le", left: Value, right: Value): Ordering {
  const method = comparisonMethod(event, left, right);
  if (method !== undefined) return [method, left, right, false];
  const converse = event === "__le" ? comparisonMethod("__lt", right, left) : undefined;
  if (converse !== undefined) return [converse, right, left, true];
  const [leftType, rightType] = [typeName(left), typeName(right)];
  throw runtimeError(
    `attempt to compare ${leftType === rightType ? `two ${leftType} values` : `${leftType} with ${rightType}`}`,
  );
}

export function areOrdered(left: Value, right: Value): boolean {
  return typeof left === "number" ? typeof right === "number" : typeof left === "string" && typeof right === "string";
}

function decide([method, first, second, isNegated]: Ordering): boolean {
  return isTruthy(one(method(first, second))) !== isNegated;
}

export function lessThan(left: Value, right: Value): boolean {
  return areOrdered(left, right) ? (left as number) < (right as number) : decide(ordering("__lt", left, right));
}

export function lessOrEqual(left: Value, right: Value): boolean {
  return areOrdered(left, right) ? (left as number) <= (right as number) : decide(ordering("__le", left, right));
}

/** One of the three numbers of a numeric `for`. */
export function loopNumber(value: Value, role: "initial value" | "limit" | "step"): number {
  const number = asNumber(value);
  if (number === undefined) throw runtimeError(`'for' ${role} must be a number`);
  return number;
}
