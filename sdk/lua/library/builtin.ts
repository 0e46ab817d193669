// LuaJIT writes a few library functions in Lua. Their checks cannot tell a missing argument from nil.
import { checkInteger } from "../arguments.js";
import { argumentError } from "../errors/raise.js";
import { typeName, type Value } from "../value.js";

export function builtinTypeError(position: number, expected: string, value: Value): Error {
  return argumentError(position, `${expected} expected, got ${typeName(value)}`);
}

export function builtinInteger(value: Value, position: number): number {
  if (value === undefined) throw builtinTypeError(position, "number", value);
  return checkInteger(value, position);
}
