import { callable } from "./call.js";
import { getMetamethod } from "./metatable.js";
import { formatNumber } from "./number.js";
import { one, typeName, type Value } from "./value.js";

const FIRST_ADDRESS = 0x7f0000001000;
const ADDRESS_STEP = 0x48;

const addresses = new WeakMap<object, number>();
let addressCount = 0;

/** What stands for an object's address: a number of its own, written as a pointer is. */
export function addressOf(object: object): string {
  let address = addresses.get(object);
  if (address === undefined) addresses.set(object, (address = FIRST_ADDRESS + ADDRESS_STEP * addressCount++));
  return `0x${address.toString(16)}`;
}

/** `tostring` without `__tostring`. */
export function rawToString(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  if (value === undefined) return "nil";
  return typeof value === "boolean" ? String(value) : `${typeName(value)}: ${addressOf(value)}`;
}

/** `tostring`. As in LuaJIT, a `__tostring` may return any value. */
export function toStringValue(value: Value): Value {
  if (typeof value === "string") return value;
  const method = getMetamethod(value, "__tostring");
  return method === undefined ? rawToString(value) : one(callable(method)(value));
}
