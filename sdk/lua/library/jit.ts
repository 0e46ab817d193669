// LuaJIT as it is with its trace compiler switched off.
import { checkOption } from "../arguments.js";
import { libraryError } from "../errors/raise.js";
import { none, tableOf, type LuaFunction, type Results, type Table } from "../value.js";

/** The system whose C types the FFI lays out. */
export const PLATFORM = { os: "Linux", arch: "x64" };

/** There are no traces to control, observe or describe. */
function withoutTraces(...names: string[]): Record<string, LuaFunction> {
  return Object.fromEntries(names.map((name) => [name, (): Results => none]));
}

function unavailable(...names: string[]): Record<string, LuaFunction> {
  const refuse = (name: string) => (): never => {
    throw libraryError(`${name} needs LuaJIT's virtual machine, which compiled code does not have`);
  };
  return Object.fromEntries(names.map((name) => [name, refuse(name)]));
}

export function openJit(): Table {
  return tableOf({
    ...PLATFORM,
    ...withoutTraces("attach", "flush", "off", "on"),
    opt: tableOf(withoutTraces("start")),
    security(parameter) {
      checkOption(parameter, 1, ["prng", "strhash", "strid", "mcode"]);
      return 0;
    },
    status: () => false,
    version: "LuaJIT 2.1.0-beta3",
    version_num: 20100,
  });
}

export function openJitUtil(): Table {
  return tableOf({
    ...withoutTraces("ircalladdr", "traceexitstub", "traceinfo", "traceir", "tracek", "tracemc", "tracesnap"),
    ...unavailable("funcbc", "funcinfo", "funck", "funcuvname"),
  });
}

/** A profiler that never takes a sample. */
export function openJitProfile(): Table {
  return tableOf({ ...withoutTraces("start", "stop"), dumpstack: () => "" });
}
