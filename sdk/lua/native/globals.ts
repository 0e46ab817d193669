// Lua's globals and libraries as migrated code sees them. A game may replace their functions, as it could in Lua.
import type { Chunk } from "../state.js";
import type { Table } from "../value.js";
import { apply, first, spread } from "./calls.js";
import { fromLua, toLua } from "./crossing.js";
import { isPrototype, type Dynamic, type LuaTable } from "./parts.js";

type Typed<Members> = Members & LuaTable;

/** The functions of Lua's library whose results have one type. */
export type StandardLibrary = Typed<{
  math: Typed<{ random(low?: number, high?: number): number }>;
  string: Typed<Record<"format" | "sub" | "rep" | "upper" | "lower" | "char", (...args: Dynamic[]) => string>>;
}>;

/** `_G`: the standard library, and the globals that Lua code shares. */
export let lua: StandardLibrary;
/** `love`, with Lua's forms of arguments and results. */
export let love: LuaTable;

let loading: Dynamic[] = [];

/** What `...` was at the top of the Lua file: the name that it was required by. */
export function moduleArguments(): Dynamic[] {
  return loading;
}

/** Runs a module now, unless it has run, and gives its default export. */
export function requireModule(name: string): Dynamic {
  return first(lua.require(name));
}

/** The game's globals. Those that are named are shared with Lua code. */
export function sharedGlobals<Globals>(...names: string[]): Globals {
  const globals = {};
  for (const name of names) {
    Object.defineProperty(globals, name, { get: () => lua[name], set: (value) => (lua[name] = value) });
  }
  return globals as Globals;
}

export interface MigratedModule {
  default?: Dynamic;
  /** In place of top-level code, for a file that runs each time it is loaded. */
  runFile?: Dynamic;
}

/** Lets `require` and `love.filesystem.load` run a migrated module. `load` evaluates it, the first time. */
export function migratedChunk(load: () => MigratedModule): Chunk {
  return (globals: Table) =>
    (...args) => {
      lua ??= fromLua(globals);
      love ??= lua.love;
      loading = args.map(fromLua);
      const given = loading;
      const { default: value, runFile } = load();
      if (runFile) return spread(apply(runFile, given)).map(toLua);
      const isClass =
        typeof value === "function" && Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false;
      return toLua(isClass && isPrototype(value.prototype) ? value.prototype : value);
    };
}
