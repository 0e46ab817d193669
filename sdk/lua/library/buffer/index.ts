// LuaJIT's `string.buffer`, without the methods that hand out pointers.
import { checkGiven, checkInteger, checkString } from "../../arguments.js";
import { argumentError, argumentTypeError, libraryError } from "../../errors/raise.js";
import { getMetamethod } from "../../metatable.js";
import { toStringValue } from "../../tostring.js";
import { one, pack, Table, tableOf, Userdata, type LuaFunction, type Results, type Value } from "../../value.js";
import { Decoder, encode, type Dictionaries } from "./serialize.js";

const NOTHING_KNOWN: Dictionaries = { keys: [], metatables: [] };

class TextBuffer {
  text = "";

  constructor(readonly known: Dictionaries) {}

  take(length: number): string {
    const taken = this.text.slice(0, length);
    this.text = this.text.slice(length);
    return taken;
  }
}

function checkBuffer(value: Value): TextBuffer {
  if (value instanceof Userdata && value.Δcontent instanceof TextBuffer) return value.Δcontent;
  throw argumentTypeError(1, "buffer", value);
}

function checkLength(value: Value, position: number): number {
  const length = checkInteger(value, position);
  if (length < 0) throw argumentError(position, "number out of range");
  return length;
}

function textOf(value: Value, position: number): string {
  if (typeof value === "string" || typeof value === "number") return checkString(value, position);
  if (getMetamethod(value, "__tostring") !== undefined) return checkString(toStringValue(value), position);
  throw argumentTypeError(position, "string/number/__tostring", value);
}

/** A method that returns its buffer, so that calls can be chained. */
function chained(change: (buffer: TextBuffer, ...args: Value[]) => unknown): LuaFunction {
  return (self, ...args) => (change(checkBuffer(self), ...args), self);
}

function get(self: Value, ...lengths: Value[]): Results {
  const buffer = checkBuffer(self);
  const wanted = lengths.length > 0 ? lengths : [undefined];
  return pack(wanted.map((length, at) => buffer.take(length === undefined ? Infinity : checkLength(length, at + 2))));
}

function decodeNext(self: Value): Results {
  const buffer = checkBuffer(self);
  const decoder = new Decoder(buffer.text, buffer.known);
  const value = decoder.value();
  buffer.take(decoder.position);
  return value;
}

function decodeWhole(value: Value): Results {
  const text = checkString(value, 1);
  const decoder = new Decoder(text, NOTHING_KNOWN);
  const decoded = decoder.value();
  if (decoder.position < text.length) throw libraryError("left-over data in buffer");
  return decoded;
}

function dictionariesOf(options: Table | undefined): Dictionaries {
  const listAt = (name: string): Value[] => (options?.[name] instanceof Table ? [...options[name].Δarray] : []);
  return { keys: listAt("dict"), metatables: listAt("metatable") };
}

/** `format` is `string.format`. */
export function openBuffer(format: LuaFunction): Table {
  const clear = chained((buffer) => (buffer.text = ""));
  const contents: LuaFunction = (self) => checkBuffer(self).text;
  const methods = tableOf({
    reset: clear,
    free: clear,
    set: chained((buffer, text) => (buffer.text = checkString(text, 2))),
    put: chained((buffer, ...values) => values.forEach((value, at) => (buffer.text += textOf(value, at + 2)))),
    putf: chained((buffer, ...args) => (buffer.text += one(format(...args)) as string)),
    skip: chained((buffer, length) => buffer.take(checkLength(length, 2))),
    encode: chained((buffer, value) => (buffer.text += encode(value, buffer.known))),
    decode: decodeNext,
    get,
    tostring: contents,
  });
  const metatable = tableOf({
    __index: methods,
    __metatable: "buffer",
    __tostring: contents,
    __len: (self) => checkBuffer(self).text.length,
    __concat: (left, right) => textOf(left, 1) + textOf(right, 2),
  });
  return tableOf({
    new: (...args) => new Userdata(new TextBuffer(dictionariesOf(args.find((it) => it instanceof Table))), metatable),
    encode: (...args) => (checkGiven(args.length, 1), encode(args[0], NOTHING_KNOWN)),
    decode: decodeWhole,
  });
}
