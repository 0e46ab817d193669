// What compiled code makes of `1LL`, `1ULL` and `1i`.
import type { Value } from "../value.js";
import { boxInteger } from "./arithmetic.js";
import { create } from "./create.js";
import { fillMetatable } from "./metatable.js";
import { COMPLEX } from "./types.js";

/** `digits` are decimal, or start with "0x" or "0b". */
export function int64Literal(digits: string, unsigned: boolean): Value {
  fillMetatable();
  return boxInteger(BigInt(digits), unsigned);
}

export function imaginaryLiteral(imaginary: number): Value {
  fillMetatable();
  return create(COMPLEX, [0, imaginary]);
}
