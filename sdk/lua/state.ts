import type { System } from "./system.js";
import type { LuaFunction, Table } from "./value.js";

/** A compiled file or string. Each call makes the function that runs it with `env` as its globals. */
export type Chunk = (env: Table) => LuaFunction;

/** What a Lua state needs from its surroundings. All strings are byte strings. */
export interface Host extends System {
  /** Takes what `print` and `io.write` produce, line ends included. */
  write(output: string): void;
  /** For `loadfile`, `dofile` and `package.path`: a file's compiled form, or else its text. `undefined` if it is absent. */
  readCode(path: string): Chunk | string | undefined;
  /** Compiles at run time, and throws a `LuaError` on a syntax error. Programs that cannot need it go without. */
  compile?(source: string, chunkName: string): Chunk;
  /** Collects garbage at once, where the engine allows that. */
  collectGarbage?(): void;
  /** The bytes in use, for `collectgarbage("count")`, where the host knows better than `performance.memory`. */
  heapSize?(): number;
}

/** One Lua world. A game has one, and so has each of its threads. */
export interface LuaState {
  readonly host: Host;
  /** `_G`, unless `setfenv(0, ...)` has replaced it. */
  globals: Table;
  /** `package.loaded`. */
  readonly loaded: Table;
  /** `package.preload`. */
  readonly preload: Table;
  /** What `debug.getregistry` returns. */
  readonly registry: Table;
}
