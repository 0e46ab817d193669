import { checkGiven, checkString, optionalString } from "../../arguments.js";
import { argumentError, libraryError } from "../../errors/raise.js";
import type { LuaState } from "../../state.js";
import type { ErrorCode, System } from "../../system.js";
import { tableOf, Userdata, type LuaFunction, type Results, type Table, type Value } from "../../value.js";
import { failure, filesOf, outcome } from "./failure.js";
import { checkStream, fileMetatable, Handle, handleOf, lines, read, write } from "./file.js";
import { flushFiles, InputStream, openStream, OutputStream, Stream } from "./stream.js";

function openPipe({ pipe }: System, command: string, mode: string): Stream | ErrorCode {
  if (!pipe) return "ENOSYS";
  if (mode !== "r" && mode !== "w") return "EINVAL";
  flushFiles();
  const pending = mode === "r" ? [pipe(command)] : [];
  if (mode === "r") return new InputStream(() => pending.pop() ?? "");
  return new OutputStream(
    (text) => pending.push(text),
    () => pipe(command, pending.join("")),
  );
}

function typeOfFile(...values: Value[]): Value {
  checkGiven(values.length, 1);
  const handle = handleOf(values[0]);
  return handle && (handle.stream ? "file" : "closed file");
}

export function openIo({ host, registry }: LuaState): Table {
  const metatable = fileMetatable(() => defaults.w);
  registry["FILE*"] = metatable;
  const fileOn = (stream: Stream, isStandard = false): Value => new Userdata(new Handle(stream, isStandard), metatable);
  const stdin = fileOn(new InputStream(() => host.readInput?.() ?? ""), true);
  const stdout = fileOn(new OutputStream((text) => host.write(text)), true);
  const stderr = fileOn(new OutputStream((text) => (host.writeError ? host.writeError(text) : host.write(text))), true);
  const defaults: Record<"r" | "w", Value> = { r: stdin, w: stdout };

  function fileOrFailure(stream: Stream | ErrorCode, name: string): Results {
    return typeof stream === "string" ? failure(stream, name) : fileOn(stream);
  }

  function openOrRaise(name: Value, mode: string): Value {
    const path = checkString(name, 1);
    const stream = openStream(filesOf(host), path, mode);
    if (typeof stream === "string") throw argumentError(1, failure(stream, path)[1]);
    return fileOn(stream);
  }

  function defaultStream(mode: "r" | "w"): Stream {
    const stream = handleOf(defaults[mode])?.stream;
    if (!stream) throw libraryError("standard file is closed");
    return stream;
  }

  function defaultAccessor(mode: "r" | "w"): LuaFunction {
    return (file) => {
      if (file instanceof Userdata) checkStream(file);
      if (file !== undefined) defaults[mode] = file instanceof Userdata ? file : openOrRaise(file, mode);
      return defaults[mode];
    };
  }

  return tableOf({
    close: metatable.close as LuaFunction,
    flush: () => outcome(defaultStream("w").flush()),
    input: defaultAccessor("r"),
    lines: (name, ...formats) =>
      lines(name === undefined ? defaults.r : openOrRaise(name, "r"), formats, name !== undefined),
    open(name, mode) {
      const path = checkString(name, 1);
      flushFiles();
      return fileOrFailure(openStream(filesOf(host), path, optionalString(mode, 2, "r")), path);
    },
    output: defaultAccessor("w"),
    popen(line, mode) {
      const command = checkString(line, 1);
      return fileOrFailure(openPipe(host, command, optionalString(mode, 2, "r")), command);
    },
    read: (...formats) => read(defaultStream("r"), formats, 1),
    stderr,
    stdin,
    stdout,
    tmpfile: () => fileOn(new Stream()),
    type: typeOfFile,
    write: (...values) => write(defaultStream("w"), values, 1),
  });
}
