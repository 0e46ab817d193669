// Each function is written out: one made by a shared closure would share its call feedback, and not be inlined.
import { checkNumber } from "../../arguments.js";
import { callable } from "../../call.js";
import { LuaError } from "../../errors/raise.js";
import { getMetamethod } from "../../metatable.js";
import { parseNumber } from "../../number.js";
import { raise } from "../../operators.js";
import { one, tableOf, typeName, type Results, type Table, type Value } from "../../value.js";
import { randomFunctions } from "./random.js";

const DEGREES_PER_RADIAN = 57.29577951308232;
const RADIANS_PER_DEGREE = 0.017453292519943295;
const SMALLEST_NORMAL = 2 ** -1022;

const scratch = new DataView(new ArrayBuffer(8));

// Where the comparison fails, as it does for NaN and for the two zeros, the later argument wins.
const lesser = (left: number, right: number): number => (left < right ? left : right);
const greater = (left: number, right: number): number => (left > right ? left : right);

function least(...values: Value[]): number {
  return values.map((value, at) => checkNumber(value, at + 1)).reduce(lesser);
}

function greatest(...values: Value[]): number {
  return values.map((value, at) => checkNumber(value, at + 1)).reduce(greater);
}

/* eslint-disable prefer-rest-params -- a rest array would be allocated for few arguments too */
function min(first: Value, second: Value, third: Value, fourth: Value): number {
  const count = arguments.length;
  if (count > 4) return Reflect.apply(least, undefined, arguments) as number;
  let result = checkNumber(first, 1);
  if (count > 1) result = lesser(result, checkNumber(second, 2));
  if (count > 2) result = lesser(result, checkNumber(third, 3));
  return count > 3 ? lesser(result, checkNumber(fourth, 4)) : result;
}

function max(first: Value, second: Value, third: Value, fourth: Value): number {
  const count = arguments.length;
  if (count > 4) return Reflect.apply(greatest, undefined, arguments) as number;
  let result = checkNumber(first, 1);
  if (count > 1) result = greater(result, checkNumber(second, 2));
  if (count > 2) result = greater(result, checkNumber(third, 3));
  return count > 3 ? greater(result, checkNumber(fourth, 4)) : result;
}
/* eslint-enable prefer-rest-params */

function log(value: Value, base: Value): number {
  const number = checkNumber(value, 1);
  return arguments.length < 2 ? Math.log(number) : Math.log2(number) * (1 / Math.log2(checkNumber(base, 2)));
}

function modf(value: Value): Results {
  const number = checkNumber(value, 1);
  const whole = Math.trunc(number);
  return [whole, Math.abs(number) === Infinity ? 1 / number : number % 1];
}

function frexp(value: Value): [number, number] {
  const number = checkNumber(value, 1);
  if (number === 0 || !Number.isFinite(number)) return [number, 0];
  const boost = Math.abs(number) < SMALLEST_NORMAL ? 64 : 0;
  scratch.setFloat64(0, boost === 0 ? number : number * 0x10000000000000000);
  const top = scratch.getUint16(0);
  scratch.setUint16(0, (top & 0x800f) | 0x3fe0);
  return [scratch.getFloat64(0), ((top >> 4) & 0x7ff) - 1022 - boost];
}

/** Exact for a power from -1022 to 1023, which `**` need not be. */
function powerOfTwo(power: number): number {
  scratch.setFloat64(0, 0);
  scratch.setUint16(0, (power + 1023) << 4);
  return scratch.getFloat64(0);
}

function ldexp(value: Value, power: Value): number {
  const [fraction, own] = frexp(value);
  const exponent = Math.trunc(checkNumber(power, 2)) + own;
  if (!Number.isFinite(exponent)) return fraction * 2 ** exponent;
  // In two halves, of which only the second can round.
  const clamped = Math.min(Math.max(exponent, -2000), 2000);
  return fraction * powerOfTwo(clamped >> 1) * powerOfTwo(clamped - (clamped >> 1));
}

/** `deg` and `rad` are Lua functions in LuaJIT: they multiply whatever can be multiplied. */
function scaleAnything(name: string, value: Value, factor: number): Value {
  const number = typeof value === "string" ? parseNumber(value) : undefined;
  if (number !== undefined) return number * factor;
  const method = getMetamethod(value, "__mul");
  if (method !== undefined) return one(callable(method)(value, factor));
  throw new LuaError(`[builtin:${name}]:0: attempt to perform arithmetic on a ${typeName(value)} value`);
}

export const mathFunctions = {
  abs: (x: Value): number => Math.abs(checkNumber(x, 1)),
  acos: (x: Value): number => Math.acos(checkNumber(x, 1)),
  asin: (x: Value): number => Math.asin(checkNumber(x, 1)),
  atan: (x: Value): number => Math.atan(checkNumber(x, 1)),
  atan2: (y: Value, x: Value): number => Math.atan2(checkNumber(y, 1), checkNumber(x, 2)),
  ceil: (x: Value): number => Math.ceil(checkNumber(x, 1)),
  cos: (x: Value): number => Math.cos(checkNumber(x, 1)),
  cosh: (x: Value): number => Math.cosh(checkNumber(x, 1)),
  deg: (x: Value): Value =>
    typeof x === "number" ? x * DEGREES_PER_RADIAN : scaleAnything("deg", x, DEGREES_PER_RADIAN),
  exp: (x: Value): number => Math.exp(checkNumber(x, 1)),
  floor: (x: Value): number => Math.floor(checkNumber(x, 1)),
  fmod: (x: Value, y: Value): number => checkNumber(x, 1) % checkNumber(y, 2),
  frexp,
  ldexp,
  log,
  log10: (x: Value): number => Math.log10(checkNumber(x, 1)),
  max,
  min,
  modf,
  pow: (base: Value, exponent: Value): number => raise(checkNumber(base, 1), checkNumber(exponent, 2)),
  rad: (x: Value): Value =>
    typeof x === "number" ? x * RADIANS_PER_DEGREE : scaleAnything("rad", x, RADIANS_PER_DEGREE),
  sin: (x: Value): number => Math.sin(checkNumber(x, 1)),
  sinh: (x: Value): number => Math.sinh(checkNumber(x, 1)),
  sqrt: (x: Value): number => Math.sqrt(checkNumber(x, 1)),
  tan: (x: Value): number => Math.tan(checkNumber(x, 1)),
  tanh: (x: Value): number => Math.tanh(checkNumber(x, 1)),
};

export function openMath(): Table {
  return tableOf({ ...mathFunctions, ...randomFunctions(), pi: Math.PI, huge: Infinity });
}
