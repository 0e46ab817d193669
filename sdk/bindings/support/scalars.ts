// Numbers, booleans and strings from Lua. `checkX` demands a value, and `maybeX` lets nil through.
import { decodeUtf8, encodeUtf8 } from "../../love/core/utf8.js";
import { checkInteger, checkNumber, checkString } from "../../lua/arguments.js";
import { argumentError, argumentTypeError } from "../../lua/errors/raise.js";
import { parseNumber } from "../../lua/number.js";
import { bytesFromString, isAscii, stringFromBytes } from "../../lua/text.js";
import type { Value } from "../../lua/value.js";

/** A Lua string as the SDK's text, without loss. */
export function toText(string: string): string {
  return isAscii(string) ? string : decodeUtf8(bytesFromString(string));
}

/** The SDK's text as a Lua string. */
export function fromText(text: string): string {
  return isAscii(text) ? text : stringFromBytes(encodeUtf8(text));
}

/** Whether `checkNumber` would take the value. */
export function isNumeric(value: Value): boolean {
  return typeof value === "number" || (typeof value === "string" && parseNumber(value) !== undefined);
}

export function ifNumeric(value: Value): Value {
  return isNumeric(value) ? value : undefined;
}

export function isString(value: Value): boolean {
  return typeof value === "string";
}

/** Whether `checkText` would take the value. */
export function isStringLike(value: Value): boolean {
  return typeof value === "string" || typeof value === "number";
}

export function maybeNumber(value: Value, position: number): number | undefined {
  return value === undefined ? undefined : checkNumber(value, position);
}

export function maybeInteger(value: Value, position: number): number | undefined {
  return value === undefined ? undefined : checkInteger(value, position);
}

export function checkIndex(value: Value, position: number): number {
  return checkInteger(value, position) - 1;
}

export function maybeIndex(value: Value, position: number): number | undefined {
  return value === undefined ? undefined : checkIndex(value, position);
}

/** Before 11.0, LÖVE took any value for its truth where it now demands a boolean. */
export const strictness = { booleans: true };

export function checkBoolean(value: Value, position: number): boolean {
  if (typeof value === "boolean") return value;
  if (!strictness.booleans) return value !== undefined;
  throw argumentTypeError(position, "boolean", value);
}

export function maybeBoolean(value: Value, _position?: number): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

export function checkFlag(value: Value, _position?: number): boolean {
  return value !== undefined && value !== false;
}

export function maybeFlag(value: Value, _position?: number): boolean | undefined {
  return value === undefined ? undefined : value !== false;
}

export function checkText(value: Value, position: number): string {
  return toText(checkString(value, position));
}

export function maybeText(value: Value, position: number): string | undefined {
  return value === undefined ? undefined : checkText(value, position);
}

export function checkBytes(value: Value, position: number): Uint8Array {
  return bytesFromString(checkString(value, position));
}

export function maybeBytes(value: Value, position: number): Uint8Array | undefined {
  return value === undefined ? undefined : checkBytes(value, position);
}

/** For an argument that may be a file in any form, once it is known to be no object. */
export function checkFileName(value: Value, position: number): string {
  if (isStringLike(value)) return checkText(value, position);
  throw argumentError(position, "filename, File, or FileData expected");
}
