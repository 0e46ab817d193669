// The `bit` library on 64-bit integers.
import { hexadecimalOf, bitFunctions, toBits } from "../library/bit.js";
import type { Value } from "../value.js";
import { boxInteger, isUnsigned64 } from "./arithmetic.js";
import { toNumeric } from "./convert.js";
import { wideInteger } from "./numbers.js";
import { INT64, UINT64 } from "./types.js";

const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);

const OPERATIONS: Record<string, (value: bigint, operand: bigint) => bigint> = {
  band: (value, other) => value & other,
  bor: (value, other) => value | other,
  bxor: (value, other) => value ^ other,
  bnot: (value) => ~value,
  bswap: (value) => BigInt(`0x${unsigned(value).toString(16).padStart(16, "0").match(/../g)?.reverse().join("")}`),
  lshift: (value, count) => value << (count & 63n),
  rshift: (value, count) => unsigned(value) >> (count & 63n),
  arshift: (value, count) => BigInt.asIntN(64, value) >> (count & 63n),
  rol: (value, count) => (value << (count & 63n)) | (unsigned(value) >> (-count & 63n)),
  ror: (value, count) => OPERATIONS.rol(value, -count),
};

/** `args` are numbers and cdata, with at least one of the latter. */
export function bitwise64(name: string, args: readonly Value[]): Value {
  const isVariadic = name === "band" || name === "bor" || name === "bxor";
  const isUnsigned = isVariadic ? args.some(isUnsigned64) : isUnsigned64(args[0]);
  const integers = args.map((value, at) =>
    typeof value === "number" && !isVariadic
      ? BigInt(toBits(value))
      : wideInteger(toNumeric(isUnsigned ? UINT64 : INT64, value, { argument: at + 1 }), isUnsigned),
  );
  const [first, second] = integers.map((integer) => Number(BigInt.asIntN(32, integer)));
  // A 64-bit count does not widen the value that it applies to.
  if (name === "tobit" || (typeof args[0] === "number" && !isVariadic)) {
    return bitFunctions[name as "lshift"](first, second);
  }
  if (name === "tohex") return hexadecimalOf(unsigned(integers[0]).toString(16), second ?? 16);
  const operation = OPERATIONS[name];
  return boxInteger(
    isVariadic ? integers.reduce((left, right) => operation(left, right)) : operation(integers[0], integers[1]),
    isUnsigned,
  );
}
