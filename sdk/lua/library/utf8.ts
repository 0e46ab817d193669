// LÖVE's `utf8`, which is Lua 5.3's. It takes surrogates for characters.
import { checkNumber, checkString, optionalNumber } from "../arguments.js";
import { argumentError, libraryError } from "../errors/raise.js";
import { none, pack, tableOf, type Results, type Table, type Value } from "../value.js";
import { MOST_RESULTS } from "./limits.js";

const LAST_CODE_POINT = 0x10ffff;
const INVALID = -1;
/** By length in bytes. */
const FIRST_CODE_POINTS = [0, 0, 0x80, 0x800, 0x10000];
const LEAD_MARKS = [0, 0, 0xc0, 0xe0, 0xf0];

function isContinuation(text: string, at: number): boolean {
  return at < text.length && (text.charCodeAt(at) & 0xc0) === 0x80;
}

function lengthOf(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

function decode(text: string, at: number): number {
  const lead = text.charCodeAt(at);
  if (lead < 0x80) return lead;
  const length = Math.clz32(~(lead << 24));
  if (length < 2 || length > 4) return INVALID;
  let code = lead - LEAD_MARKS[length];
  for (let next = at + 1; next < at + length; next++) {
    if (!isContinuation(text, next)) return INVALID;
    code = (code << 6) | (text.charCodeAt(next) & 0x3f);
  }
  return code >= FIRST_CODE_POINTS[length] && code <= LAST_CODE_POINT ? code : INVALID;
}

function encode(value: Value, at: number): string {
  let code = Math.trunc(checkNumber(value, at + 1));
  if (!(code >= 0 && code <= LAST_CODE_POINT)) throw argumentError(at + 1, "value out of range");
  const length = lengthOf(code);
  let tail = "";
  for (; tail.length < length - 1; code >>= 6) tail = String.fromCharCode(0x80 | (code & 0x3f)) + tail;
  return String.fromCharCode(LEAD_MARKS[length] | code) + tail;
}

/** A byte position from 1. A negative one counts from the end. */
function positionIn(text: string, value: Value, argument: number, fallback: number): number {
  const position = Math.trunc(optionalNumber(value, argument, fallback));
  return position >= 0 ? position : Math.max(text.length + position + 1, 0) || 0;
}

function len(string: Value, from: Value, to: Value): Results {
  const text = checkString(string, 1);
  const first = positionIn(text, from, 2, 1);
  const last = positionIn(text, to, 3, -1);
  if (first < 1 || first > text.length + 1) throw argumentError(2, "initial position out of string");
  if (last > text.length) throw argumentError(3, "final position out of string");
  let count = 0;
  for (let at = first - 1; at < last; count++) {
    const code = decode(text, at);
    if (code === INVALID) return [undefined, at + 1];
    at += lengthOf(code);
  }
  return count;
}

function codepoint(string: Value, from: Value, to: Value): Results {
  const text = checkString(string, 1);
  const first = positionIn(text, from, 2, 1);
  const last = positionIn(text, to, 3, first);
  if (first < 1) throw argumentError(2, "out of range");
  if (last > text.length) throw argumentError(3, "out of range");
  if (last - first >= MOST_RESULTS) throw libraryError("stack overflow (string slice too long)");
  const codes: number[] = [];
  for (let at = first - 1; at < last;) {
    const code = decode(text, at);
    if (code === INVALID) throw libraryError("invalid UTF-8 code");
    codes.push(code);
    at += lengthOf(code);
  }
  return pack(codes);
}

function offset(string: Value, which: Value, from: Value): Value {
  const text = checkString(string, 1);
  const count = Math.trunc(checkNumber(which, 2));
  let at = positionIn(text, from, 3, count >= 0 ? 1 : text.length + 1) - 1;
  if (at < 0 || at > text.length) throw argumentError(3, "position out of range");
  if (count !== 0 && isContinuation(text, at)) throw libraryError("initial position is a continuation byte");
  const direction = count > 0 ? 1 : -1;
  const skipContinuations = (): void => {
    while (at > 0 && isContinuation(text, at)) at += direction;
  };
  skipContinuations();
  for (let left = count > 0 ? count - 1 : -count; left > 0; left--) {
    at += direction;
    if (at < 0 || at > text.length) return undefined;
    skipContinuations();
  }
  return at + 1;
}

function nextCode(string: Value, previous: Value): Results {
  const text = checkString(string, 1);
  let at = typeof previous === "number" && previous >= 1 ? Math.trunc(previous) : 0;
  while (at > 0 && isContinuation(text, at)) at++;
  if (at >= text.length) return none;
  const code = decode(text, at);
  if (code === INVALID || isContinuation(text, at + lengthOf(code))) throw libraryError("invalid UTF-8 code");
  return [at + 1, code];
}

export function openUtf8(): Table {
  return tableOf({
    char: (...codes) => (codes.length === 1 ? encode(codes[0], 0) : codes.map(encode).join("")),
    charpattern: "[%z\x01-\x7F\xC2-\xF4][\x80-\xBF]*",
    codepoint,
    codes: (string) => [nextCode, checkString(string, 1), 0],
    len,
    offset,
  });
}
