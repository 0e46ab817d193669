// File handles and their methods.
import { checkOption, checkString, optionalInteger, optionalNumber } from "../../arguments.js";
import { argumentTypeError, libraryError } from "../../errors/raise.js";
import { addressOf } from "../../tostring.js";
import { none, pack, tableOf, Userdata, type LuaFunction, type Results, type Table, type Value } from "../../value.js";
import { failure, outcome } from "./failure.js";
import { readFormats } from "./read.js";
import type { Stream } from "./stream.js";

export class Handle {
  constructor(
    /** Nothing once it is closed. */
    public stream: Stream | undefined,
    readonly isStandard = false,
  ) {}
}

export function handleOf(value: Value): Handle | undefined {
  return value instanceof Userdata && value.Δcontent instanceof Handle ? value.Δcontent : undefined;
}

function checkHandle(value: Value): Handle {
  const handle = handleOf(value);
  if (!handle) throw argumentTypeError(1, "FILE*", value);
  return handle;
}

export function checkStream(value: Value): Stream {
  const { stream } = checkHandle(value);
  if (!stream) throw libraryError("attempt to use a closed file");
  return stream;
}

export function close(file: Value): Results {
  const stream = checkStream(file);
  const handle = checkHandle(file);
  if (handle.isStandard) return [undefined, "cannot close standard file"];
  handle.stream = undefined;
  return outcome(stream.close());
}

export function read(stream: Stream, formats: readonly Value[], firstPosition: number): Results {
  return stream.readError ? failure(stream.readError) : pack(readFormats(stream, formats, firstPosition));
}

export function write(stream: Stream, values: readonly Value[], firstPosition: number): Results {
  values.forEach((value, at) => {
    const text = checkString(value, firstPosition + at);
    if (!stream.writeError && text !== "") stream.write(text);
  });
  return outcome(stream.writeError);
}

export function lines(file: Value, formats: readonly Value[], closesAtEnd: boolean): LuaFunction {
  return () => {
    const stream = checkStream(file);
    if (stream.readError) throw libraryError(failure(stream.readError)[1]);
    const values = readFormats(stream, formats, 1);
    if (values[0] !== undefined || !closesAtEnd) return pack(values);
    close(file);
    return none;
  };
}

function seek(file: Value, from: Value, by: Value): Results {
  const stream = checkStream(file);
  const origins = { set: 0, cur: stream.position, end: stream.content.length };
  const origin = origins[checkOption(from ?? "cur", 2, ["set", "cur", "end"])];
  const position = origin + Math.trunc(optionalNumber(by, 3, 0));
  if (!stream.isSeekable) return failure("ESPIPE");
  if (!(position >= 0)) return failure("EINVAL");
  return (stream.position = position);
}

/** `defaultOutput` is the file that `close` takes when given none. */
export function fileMetatable(defaultOutput: () => Value): Table {
  const metatable = tableOf({
    close: (...files) => close(files.length === 0 ? defaultOutput() : files[0]),
    flush: (file) => outcome(checkStream(file).flush()),
    lines(file, ...formats) {
      checkStream(file);
      return lines(file, formats, false);
    },
    read: (file, ...formats) => read(checkStream(file), formats, 2),
    seek,
    setvbuf(file, mode, size) {
      checkStream(file);
      checkOption(mode, 2, ["full", "line", "no"]);
      optionalInteger(size, 3, 0);
      return true;
    },
    write: (file, ...values) => write(checkStream(file), values, 2),
    __gc(file) {
      if (checkHandle(file).stream) close(file);
      return none;
    },
    __tostring: (file) => `file (${checkHandle(file).stream ? addressOf(file as Userdata) : "closed"})`,
  });
  metatable.__index = metatable;
  return metatable;
}
