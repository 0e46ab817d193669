// Calls through function pointers. Their code is a Lua function, or one of ours from `libc.ts`.
import { libraryError } from "../errors/raise.js";
import { none, one, type Results, type Value } from "../value.js";
import { accessOf, storeValue } from "./access.js";
import type { Located } from "./cdata.js";
import type { Conversion } from "./convert.js";
import { allocate } from "./memory.js";
import type { CType, FunctionShape } from "./types.js";

/** What `value` is after a trip through a variable of `type`. */
function passAs(type: CType, value: Value, conversion: Conversion): Value {
  const { Δblock: block, Δoffset: offset } = allocate(type.shape.size ?? 0, type.alignment);
  storeValue(type, block, offset, value, conversion);
  return accessOf(type).load(block, offset);
}

export function callFunction(pointer: Located, signature: FunctionShape, args: readonly Value[]): Results {
  const { parameters, result, isVariadic } = signature;
  const { code } = pointer.Δblock;
  if (!code) throw libraryError("cannot call native code: the program is compiled to JavaScript");
  if (args.length < parameters.length || (args.length > parameters.length && !isVariadic)) {
    throw libraryError("wrong number of arguments for function call");
  }
  const passed = args.map((value, at) =>
    at < parameters.length ? passAs(parameters[at], value, { argument: at + 1 }) : value,
  );
  const returned = one(code(...passed));
  return result.shape.kind === "void" ? none : passAs(result, returned, {});
}
