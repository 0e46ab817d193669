// Each function handles plain numbers itself, and leaves strings, more arguments and 64-bit integers to `general`.
/* eslint-disable prefer-rest-params -- a rest array would be allocated on the fast path too */
import { checkNumber } from "../arguments.js";
import { tableOf, type Table, type Value } from "../value.js";
import { asCData } from "./cdata.js";

/** Adding this leaves a number's integer part, rounded to even, in the low bits of the sum. */
const ROUNDER = 2 ** 52 + 2 ** 51;
const MOST_DIGITS = 254;

const sum = new Float64Array(1);
const sumWords = new Int32Array(sum.buffer);

export function toBits(number: number): number {
  if ((number | 0) === number) return number | 0;
  sum[0] = number + ROUNDER;
  return sumWords[0];
}

/** A method of `bitFunctions`, for any arguments. `count` of them are required. */
function general(name: keyof typeof bitFunctions, count: number, given: IArguments): Value {
  const isVariadic = name === "band" || name === "bor" || name === "bxor";
  const length = isVariadic ? Math.max(count, given.length) : count;
  const args = Array.from({ length }, (_, at): Value =>
    asCData(given[at]) ? given[at] : checkNumber(given[at], at + 1),
  );
  const wide = asCData(args.find(asCData));
  if (wide) return wide.Δbitwise(name, args);
  const operation: (left: Value, right: Value) => Value = bitFunctions[name];
  if (isVariadic) return args.reduce((left, right) => operation(left, right), name === "band" ? -1 : 0);
  return Reflect.apply(operation, undefined, args) as Value;
}

/** `digits` are those of the whole value; a negative `width` asks for capitals. */
export function hexadecimalOf(digits: string, width: number): string {
  const count = Math.min(Math.abs(width), MOST_DIGITS);
  const kept = count === 0 ? "" : digits.slice(-count).padStart(count, "0");
  return width < 0 ? kept.toUpperCase() : kept;
}

export const bitFunctions = {
  tobit(x: Value): Value {
    return typeof x === "number" ? toBits(x) : general("tobit", 1, arguments);
  },
  bnot(x: Value): Value {
    return typeof x === "number" ? ~toBits(x) : general("bnot", 1, arguments);
  },
  bswap(x: Value): Value {
    if (typeof x !== "number") return general("bswap", 1, arguments);
    const bits = toBits(x);
    return (bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24);
  },
  band(x: Value, y: Value, z?: Value): Value {
    if (typeof x === "number" && typeof y === "number") {
      if (arguments.length === 2) return toBits(x) & toBits(y);
      if (arguments.length === 3 && typeof z === "number") return toBits(x) & toBits(y) & toBits(z);
    }
    return general("band", 1, arguments);
  },
  bor(x: Value, y: Value, z?: Value, w?: Value): Value {
    if (typeof x === "number" && typeof y === "number") {
      const bits = toBits(x) | toBits(y);
      if (arguments.length === 2) return bits;
      if (arguments.length === 3 && typeof z === "number") return bits | toBits(z);
      if (arguments.length === 4 && typeof z === "number" && typeof w === "number") return bits | toBits(z) | toBits(w);
    }
    return general("bor", 1, arguments);
  },
  bxor(x: Value, y: Value, z?: Value, w?: Value): Value {
    if (typeof x === "number" && typeof y === "number") {
      const bits = toBits(x) ^ toBits(y);
      if (arguments.length === 2) return bits;
      if (arguments.length === 3 && typeof z === "number") return bits ^ toBits(z);
      if (arguments.length === 4 && typeof z === "number" && typeof w === "number") return bits ^ toBits(z) ^ toBits(w);
    }
    return general("bxor", 1, arguments);
  },
  lshift(x: Value, by: Value): Value {
    return typeof x === "number" && typeof by === "number" ? toBits(x) << toBits(by) : general("lshift", 2, arguments);
  },
  rshift(x: Value, by: Value): Value {
    if (typeof x !== "number" || typeof by !== "number") return general("rshift", 2, arguments);
    return (toBits(x) >>> toBits(by)) | 0;
  },
  arshift(x: Value, by: Value): Value {
    return typeof x === "number" && typeof by === "number" ? toBits(x) >> toBits(by) : general("arshift", 2, arguments);
  },
  rol(x: Value, by: Value): Value {
    if (typeof x !== "number" || typeof by !== "number") return general("rol", 2, arguments);
    return (toBits(x) << toBits(by)) | (toBits(x) >>> -toBits(by));
  },
  ror(x: Value, by: Value): Value {
    if (typeof x !== "number" || typeof by !== "number") return general("ror", 2, arguments);
    return (toBits(x) >>> toBits(by)) | (toBits(x) << -toBits(by));
  },
  tohex(x: Value, digits: Value): Value {
    const width = arguments.length < 2 ? 8 : digits;
    if (typeof x === "number" && typeof width === "number") {
      return hexadecimalOf((toBits(x) >>> 0).toString(16), toBits(width));
    }
    return general("tohex", arguments.length < 2 ? 1 : 2, arguments);
  },
};

export function openBit(): Table {
  return tableOf(bitFunctions);
}
