// What the runtime asks of the FFI's values. Going through them keeps the FFI out of programs without any.
import type { Value } from "../value.js";

export interface CDataMethods {
  /** The value of a 64-bit integer, and nothing for another type. */
  Δinteger64(): bigint | undefined;
  /** Reads an element of an array or through a pointer. Gives nothing where only the metatable can tell. */
  Δload(position: number): Value;
  /** The same for a store. Returns whether it was done. */
  Δstore(position: number, value: Value): boolean;
  /** As `%p` shows it. */
  Δaddress(): string;
  /** Runs a function of `bit` on arguments of which this is one. */
  Δbitwise(name: string, args: readonly Value[]): Value;
}

export function asCData(value: Value): CDataMethods | undefined {
  return typeof value === "object" && value.Δtype === "cdata" ? (value as unknown as CDataMethods) : undefined;
}
