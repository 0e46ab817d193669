import { calls } from "./call-stack.js";
import { TRACE_LIMIT } from "./errors/stack.js";
import { baseFunctions } from "./library/base.js";
import { openCoroutine } from "./library/coroutine.js";
import { openDebug } from "./library/debug/index.js";
import { dump } from "./library/load.js";
import { openPackage } from "./library/package.js";
import { openStandardLibraries } from "./library/standard.js";
import { getMetatable, setMetatable } from "./metatable.js";
import type { Host, LuaState } from "./state.js";
import { fieldNames, keepFast } from "./table/fields.js";
import { Table, tableOf, type LuaFunction } from "./value.js";

/** What compiled code reaches without a state at hand, and so must be swapped when another state runs. */
interface Ambient {
  stringMetatable: Table | undefined;
  stack: LuaFunction[];
  hook: typeof calls.hook;
}

const ambients = new WeakMap<LuaState, Ambient>();
let active: LuaState | undefined;

/** Makes `state` the one whose code runs next. */
export function activateState(state: LuaState): void {
  if (state === active) return;
  if (active) ambients.set(active, { stringMetatable: getMetatable(""), stack: calls.stack, hook: calls.hook });
  active = state;
  const ambient = ambients.get(state);
  setMetatable("", ambient?.stringMetatable);
  calls.stack = ambient?.stack ?? [];
  calls.hook = ambient?.hook;
}

/** A new Lua world with the standard library open. It becomes the active one. */
export function createState(host: Host): LuaState {
  Error.stackTraceLimit = TRACE_LIMIT;
  const [loaded, preload] = [new Table(), new Table()];
  const registry = tableOf({ _LOADED: loaded, _PRELOAD: preload });
  const state: LuaState = { host, globals: new Table(), loaded, preload, registry };
  activateState(state);
  const globals = (state.globals = tableOf(baseFunctions(state)));
  const libraries = { _G: globals, coroutine: openCoroutine(), debug: openDebug(state), package: openPackage(state) };
  for (const [name, library] of Object.entries(libraries)) globals[name] = loaded[name] = library;
  openStandardLibraries(state);
  (globals.string as Table).dump = dump;
  for (const name of fieldNames(loaded)) if (loaded[name] instanceof Table) keepFast(loaded[name]);
  return state;
}
