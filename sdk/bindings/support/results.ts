// The SDK's values on their way to Lua.
import { LoveError } from "../../love/core/error.js";
import { LoveObject } from "../../love/core/object.js";
import { stringFromBytes } from "../../lua/text.js";
import { listOf, none, Opaque, pack, Table, type LuaFunction, type Results, type Value } from "../../lua/value.js";
import { originalOf } from "./callbacks.js";
import { proxyOf } from "./objects.js";
import { fromText } from "./scalars.js";

export { stringFromBytes as fromBytes };

/** Converts by the value's own type. Arrays and plain objects become new tables. */
export function toLua(value: unknown): Value {
  if (typeof value === "string") return fromText(value);
  if (typeof value === "function") return originalOf(value);
  if (typeof value !== "object" || value === null) return (value ?? undefined) as Value;
  if (value instanceof LoveObject) return proxyOf(value);
  if (Array.isArray(value)) return listOf(value.map(toLua));
  if (ArrayBuffer.isView(value)) return stringFromBytes(value as Uint8Array);
  if (value instanceof Table || value instanceof Opaque) return value;
  return fieldsToLua(value as Record<string, unknown>, toLua);
}

/** Like `toLua`, but an array is that many results. */
export function toResults(value: unknown): Results {
  return Array.isArray(value) ? pack(value.map(toLua)) : toLua(value);
}

/** Sets an object's fields in a table: a new one, or the one that a getter was given to fill. */
export function fieldsToLua<Item>(
  fields: Readonly<Record<string, Item>>,
  convert: (item: Item) => Value,
  table: Table = new Table(),
): Table {
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) table[fromText(name)] = convert(value);
  return table;
}

/** A function for `for ... in`. */
export function iterate<Item>(iterator: Iterator<Item>, convert: (item: Item) => Results): LuaFunction {
  return () => {
    const step = iterator.next();
    return step.done ? none : convert(step.value);
  };
}

/** A caught `LoveError` as the results `nil, message` or `false, message`. Any other error goes on. */
export function failure(error: unknown, first?: false): Results {
  if (error instanceof LoveError) return [first, fromText(error.message)];
  throw error;
}
