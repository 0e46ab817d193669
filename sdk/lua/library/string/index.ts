import { checkInteger, checkString, optionalInteger, optionalString } from "../../arguments.js";
import { argumentError, libraryError } from "../../errors/raise.js";
import { bytesFromString, isAscii, stringFromBytes } from "../../text.js";
import { none, pack, tableOf, type Results, type Table, type Value } from "../../value.js";
import { builtinTypeError } from "../builtin.js";
import { MOST_RESULTS } from "../limits.js";
import { format } from "./format.js";
import { gsub } from "./gsub.js";
import { find, gmatch, match } from "./search.js";

export function len(string: Value): number {
  if (string === undefined) throw builtinTypeError(1, "string", string);
  return checkString(string, 1).length;
}

export function sub(string: Value, from: Value, to: Value): string {
  const subject = checkString(string, 1);
  const first = checkInteger(from, 2);
  const last = optionalInteger(to, 3, -1);
  // `slice` counts from the end as Lua does, but for the position just past it.
  return subject.slice(first > 0 ? first - 1 : first, last === -1 ? subject.length : last < 0 ? last + 1 : last);
}

export function byte(string: Value, from: Value, to: Value): Results {
  if (typeof string === "string" && (to === undefined || to === from)) {
    const at = from === undefined ? 1 : from;
    if (typeof at === "number" && at >= 1 && at <= string.length) return string.charCodeAt((at | 0) - 1);
  }
  return byteRange(string, from, to);
}

function byteRange(string: Value, from: Value, to: Value): Results {
  const subject = checkString(string, 1);
  const first = optionalInteger(from, 2, 1);
  const slice = sub(subject, first, optionalInteger(to, 3, first));
  if (slice === "") return none;
  if (slice.length > MOST_RESULTS + 1) throw libraryError("string slice too long");
  const bytes: number[] = [];
  for (let at = 0; at < slice.length; at++) bytes.push(slice.charCodeAt(at));
  return pack(bytes);
}

function checkByte(value: Value, position: number): number {
  const code = checkInteger(value, position);
  if ((code & 0xff) !== code) throw argumentError(position, "invalid value");
  return code;
}

export function char(...codes: Value[]): string {
  if (codes.length === 1) return String.fromCharCode(checkByte(codes[0], 1));
  for (let at = 0; at < codes.length; at++) codes[at] = checkByte(codes[at], at + 1);
  return String.fromCharCode(...(codes as number[]));
}

export function rep(string: Value, times: Value, between: Value): string {
  const piece = checkString(string, 1);
  const count = checkInteger(times, 2);
  const separator = optionalString(between, 3, "");
  if (count <= 0) return "";
  return separator === "" ? piece.repeat(count) : piece + (separator + piece).repeat(count - 1);
}

export function lower(string: Value): string {
  const subject = checkString(string, 1);
  return isAscii(subject) ? subject.toLowerCase() : subject.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function upper(string: Value): string {
  const subject = checkString(string, 1);
  return isAscii(subject) ? subject.toUpperCase() : subject.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Below this, making a typed array costs more than joining characters. */
const LONG_STRING = 64;

export function reverse(string: Value): string {
  const subject = checkString(string, 1);
  if (subject.length >= LONG_STRING) return stringFromBytes(bytesFromString(subject).reverse());
  let reversed = "";
  for (let at = subject.length - 1; at >= 0; at--) reversed += subject[at];
  return reversed;
}

export function openString(): Table {
  return tableOf({ byte, char, find, format, gmatch, gsub, len, lower, match, rep, reverse, sub, upper });
}
