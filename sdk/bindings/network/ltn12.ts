// LuaSocket's sources, sinks and filters: functions that pass a stream along in chunks, and end it with nil.
import { index } from "../../lua/access.js";
import { checkFunction, checkString } from "../../lua/arguments.js";
import { callable } from "../../lua/call.js";
import { libraryError } from "../../lua/errors/raise.js";
import { rawLength, rawSetNumber } from "../../lua/table/raw.js";
import { all, isTruthy, one, Table, tableOf, type LuaFunction, type Results, type Value } from "../../lua/value.js";
import { callField } from "../boot/invoke.js";

export const BLOCK_SIZE = 2048;

/** A filter from a function that takes and returns what is left over from the chunk before. */
export function cycle(step: Value, context: Value, extra?: Value): LuaFunction {
  const run = checkFunction(step, 1);
  return (chunk) => {
    let output: Value;
    [output, context] = all(run(context, chunk, extra));
    return output;
  };
}

/** Everything that a filter has to give for a chunk. It is asked again, with "" or nil, until it has no more. */
function drain(filter: Value, chunk: Value): string {
  const again = chunk === undefined ? undefined : "";
  let output = "";
  for (let piece = one(callable(filter)(chunk)); piece !== undefined; piece = one(callable(filter)(again))) {
    if (piece === "") break;
    output += checkString(piece, 1);
  }
  return output;
}

function chainFilters(...filters: Value[]): LuaFunction {
  let hasEnded = false;
  return (chunk) => {
    if (chunk !== undefined) return filters.reduce((text, filter) => (text === "" ? "" : drain(filter, text)), chunk);
    if (hasEnded) return undefined;
    hasEnded = true;
    const last = filters.reduce((text: string, it) => (text === "" ? "" : drain(it, text)) + drain(it, undefined), "");
    return last === "" ? undefined : last;
  };
}

function failing(message: Value): LuaFunction {
  return () => [undefined, message];
}

export function stringSource(value: Value): LuaFunction {
  const text = isTruthy(value) ? checkString(value, 1) : "";
  let at = 0;
  return () => text.slice(at, (at += BLOCK_SIZE)) || undefined;
}

function fileSource(file: Value, problem: Value): LuaFunction {
  if (!isTruthy(file)) return failing(problem ?? "unable to open file");
  return () => {
    const chunk = one(callField(file, "read", file, BLOCK_SIZE));
    if (chunk === undefined) callField(file, "close", file);
    return chunk;
  };
}

function chainSource(source: Value, ...filters: Value[]): LuaFunction {
  const filter = chainFilters(...filters);
  let hasEnded = false;
  return () => {
    while (!hasEnded) {
      const [chunk, problem] = all(callable(source)());
      if (isTruthy(problem)) return [undefined, problem];
      hasEnded = chunk === undefined;
      const output = filter(chunk);
      if (output !== "") return output;
    }
    return undefined;
  };
}

function concatenate(...sources: Value[]): LuaFunction {
  return () => {
    for (; sources.length > 0; sources.shift()) {
      const [chunk, problem] = all(callable(sources[0])());
      if (isTruthy(chunk)) return chunk;
      if (isTruthy(problem)) return [undefined, problem];
    }
    return undefined;
  };
}

/** A "fancy" source or sink may return its own replacement as a second result. */
function simplify(current: Value): LuaFunction {
  return (...args) => {
    const [result, next] = all(callable(current)(...args));
    if (!isTruthy(result)) return [undefined, next];
    if (isTruthy(next)) current = next;
    return result;
  };
}

function rewindable(source: Value): LuaFunction {
  const returned: Value[] = [];
  return (chunk) => (isTruthy(chunk) ? void returned.push(chunk) : (returned.pop() ?? callable(source)()));
}

function tableSink(given: Value): Results {
  const table = given instanceof Table ? given : new Table();
  const sink: LuaFunction = (chunk) => {
    if (isTruthy(chunk)) rawSetNumber(table, rawLength(table) + 1, chunk);
    return 1;
  };
  return [sink, table];
}

function fileSink(file: Value, problem: Value): LuaFunction {
  if (!isTruthy(file)) return failing(problem ?? "unable to open file");
  return (chunk) => (isTruthy(chunk) ? callField(file, "write", file, chunk) : (callField(file, "close", file), 1));
}

function chainSink(...stages: Value[]): LuaFunction {
  if (stages.length < 2) throw libraryError("assertion failed!");
  const sink = callable(stages.pop());
  const filter = chainFilters(...stages);
  return (chunk, problem) => {
    const output = one(filter(chunk));
    const results = isTruthy(output) && output !== "" ? sink(output, problem) : 1;
    return chunk === undefined && isTruthy(one(results)) ? sink(undefined, problem) : results;
  };
}

function step(source: Value, sink: Value): Results {
  const [chunk, sourceProblem] = all(callable(source)());
  const [wasTaken, sinkProblem] = all(callable(sink)(chunk, sourceProblem));
  return isTruthy(chunk) && isTruthy(wasTaken) ? 1 : [undefined, sourceProblem ?? sinkProblem];
}

export function pumpAll(source: Value, sink: Value, ownStep: Value = step): Results {
  for (;;) {
    const [goesOn, problem] = all(callable(ownStep)(source, sink));
    if (!isTruthy(goesOn)) return isTruthy(problem) ? [undefined, problem] : 1;
  }
}

/** A function that picks its maker from a table by name, as `mime.encode` and `socket.sink` do. */
export function chooser(makers: Value): LuaFunction {
  return (...args) => {
    const name = typeof args[0] === "string" ? args.shift() : "default";
    const make = index(makers, name);
    if (!isTruthy(make)) throw libraryError(`unknown key (${name as string})`);
    return callable(make)(...args);
  };
}

export function openLtn12(): Table {
  return tableOf({
    _VERSION: "LTN12 1.0.3",
    BLOCKSIZE: BLOCK_SIZE,
    filter: tableOf({ cycle, chain: chainFilters }),
    source: tableOf({
      cat: concatenate,
      chain: chainSource,
      empty: () => () => undefined,
      error: failing,
      file: fileSource,
      rewind: rewindable,
      simplify,
      string: stringSource,
    }),
    sink: tableOf({
      chain: chainSink,
      error: failing,
      file: fileSink,
      null: () => () => 1,
      simplify,
      table: tableSink,
    }),
    pump: tableOf({ all: pumpAll, step }),
  });
}
