import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import { toBytes } from "../core/utf8.js";
import { allocate, type ByteData } from "./byte-data.js";
import { type ByteSource, bytesOf, contain, type ContainerType } from "./container.js";
import { aligned, badArgument, type Field, parseFormat } from "./pack-format.js";

/** Gives the value at a position, from 0, in the form that its field needs. */
export interface PackArguments {
  number(position: number): number;
  bytes(position: number): Uint8Array;
}

/** The argument of `pack` that holds the first value, as its errors count. */
const FIRST_VALUE = 3;
const WORD_SIZE = 8;
const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(WORD_SIZE));

/** The field's bytes, from the little-endian number in `word`. Bytes beyond the word repeat `filler`. */
function fieldFromWord(field: Field, filler = 0): Uint8Array {
  const bytes = new Uint8Array(field.size);
  for (let i = 0; i < field.size; i++) bytes[i] = i < WORD_SIZE ? word.getUint8(i) : filler;
  return field.littleEndian ? bytes : bytes.reverse();
}

function packInteger(field: Field, value: number, fail: (reason: string) => never): Uint8Array {
  const whole = Math.abs(value) < 2 ** 63 ? Math.trunc(value) : -(2 ** 63);
  if (field.size < WORD_SIZE) {
    const range = 256 ** field.size;
    if (field.kind === "signed") {
      if (whole < -range / 2 || whole >= range / 2) fail("integer overflow");
    } else if (whole < 0 || whole >= range) {
      fail(field.kind === "counted" ? "string length does not fit in given size" : "unsigned overflow");
    }
  }
  word.setInt32(0, whole, true);
  word.setInt32(4, Math.floor(whole / 2 ** 32), true);
  return fieldFromWord(field, field.kind === "signed" && whole < 0 ? 0xff : 0);
}

function packFloat(field: Field, value: number): Uint8Array {
  if (field.size === 4) word.setFloat32(0, value, true);
  else word.setFloat64(0, value, true);
  return fieldFromWord(field);
}

export function packArguments(format: string, values: PackArguments): Uint8Array {
  const pieces: [offset: number, bytes: Uint8Array][] = [];
  let size = 0;
  let position = -1;
  const put = (bytes: Uint8Array, room = bytes.length): void => {
    pieces.push([size, bytes]);
    size += room;
  };
  const fail = (reason: string): never => {
    throw badArgument(FIRST_VALUE + position, "pack", reason);
  };

  for (const field of parseFormat(format, "pack")) {
    size = aligned(size, field);
    if (field.kind === "padding") size += field.size;
    else if (field.kind === "float") put(packFloat(field, values.number(++position)));
    else if (field.kind === "signed" || field.kind === "unsigned")
      put(packInteger(field, values.number(++position), fail));
    else {
      const text = values.bytes(++position);
      if (field.kind === "fixed" && text.length > field.size) fail("string longer than given size");
      if (field.kind === "terminated" && text.includes(0)) fail("string contains zeros");
      if (field.kind === "counted") put(packInteger(field, text.length, fail));
      put(text, field.kind === "fixed" ? field.size : text.length + (field.kind === "terminated" ? 1 : 0));
    }
  }
  const packed = allocate(size);
  for (const [offset, bytes] of pieces) packed.set(bytes, offset);
  return packed;
}

/**
 * Packs numbers and strings into bytes, by a format string of Lua 5.3's `string.pack`, such as "<i2f".
 * @typescriptOnly
 */
export function pack(container: "data", format: string, ...values: (number | string | Uint8Array)[]): ByteData;
/**
 * Packs numbers and strings into plain bytes, by a format string of Lua 5.3's `string.pack`.
 * @typescriptOnly
 */
export function pack(container: "string", format: string, ...values: (number | string | Uint8Array)[]): Uint8Array;
export function pack(
  container: ContainerType,
  format: string,
  ...values: (number | string | Uint8Array)[]
): ByteData | Uint8Array {
  const packed = packArguments(format, {
    number(position) {
      const value = values[position];
      if (typeof value === "number") return value;
      throw badArgument(FIRST_VALUE + position, "pack", "number expected");
    },
    bytes(position) {
      const value = values[position];
      if (value !== undefined && typeof value !== "number") return toBytes(value);
      throw badArgument(FIRST_VALUE + position, "pack", "string expected");
    },
  });
  return contain(container, packed);
}

function unpackNumber(field: Field, bytes: Uint8Array, start: number): number {
  const byteAt = (i: number): number => bytes[start + (field.littleEndian ? i : field.size - 1 - i)];
  const negative = field.kind === "signed" && byteAt(Math.min(field.size, WORD_SIZE) - 1) > 127;
  const filler = negative ? 0xff : 0;
  for (let i = 0; i < WORD_SIZE; i++) word.setUint8(i, i < field.size ? byteAt(i) : filler);
  for (let i = WORD_SIZE; i < field.size; i++) {
    if (byteAt(i) !== filler) throw new LoveError(`${field.size}-byte integer does not fit into Lua Integer`);
  }
  if (field.kind === "float") return field.size === 4 ? word.getFloat32(0, true) : word.getFloat64(0, true);
  return word.getInt32(4, true) * 2 ** 32 + word.getUint32(0, true);
}

/**
 * Undoes `pack`, from the byte at `offset`; a negative one counts from the end. Strings come back as bytes.
 * After the values comes the offset of the first byte that was not read.
 * @typescriptOnly
 */
export function unpack(
  format: string,
  source: ByteSource,
  offset: Index = 0,
): [...values: (number | Uint8Array)[], next: Index] {
  const bytes = bytesOf(source);
  let at = offset < 0 ? bytes.length + offset : offset;
  if (!(at >= 0 && at <= bytes.length)) throw badArgument(3, "unpack", "initial position out of string");
  const skip = (size: number): number => {
    if (size < 0 || at + size > bytes.length) throw badArgument(2, "unpack", "data string too short");
    return (at += size) - size;
  };

  const values: (number | Uint8Array)[] = [];
  for (const field of parseFormat(format, "unpack")) {
    at = aligned(at, field);
    const start = skip(field.size);
    if (field.kind === "fixed") values.push(bytes.slice(start, at));
    else if (field.kind === "counted") values.push(bytes.slice(skip(unpackNumber(field, bytes, start)), at));
    else if (field.kind === "terminated") {
      const zero = bytes.indexOf(0, start);
      at = (zero < 0 ? bytes.length : zero) + 1;
      values.push(bytes.slice(start, at - 1));
    } else if (field.kind !== "padding") values.push(unpackNumber(field, bytes, start));
  }
  return [...values, at];
}

/** How many bytes `pack` makes of a format. It must have no "s" or "z", whose sizes vary. */
export function getPackedSize(format: string): Integer {
  let size = 0;
  for (const field of parseFormat(format, "getPackedSize")) {
    if (field.kind === "counted" || field.kind === "terminated") {
      throw badArgument(1, "getPackedSize", "variable-length format");
    }
    size = aligned(size, field) + field.size;
    if (size >= 2 ** 31) throw badArgument(1, "getPackedSize", "format result too large");
  }
  return size;
}
