import type { Program } from "../../lua/program.js";
import type { LuaState } from "../../lua/state.js";
import type { LuaFunction, Table } from "../../lua/value.js";
import type { LuaType } from "../support/objects.js";

/** A Lua state with the `love` table in it: the game's, or a thread's. */
export interface World {
  readonly game: LuaGame;
  readonly state: LuaState;
  readonly love: Table;
}

/** Something that only some games carry. It is applied to each state before any of the game's code runs. */
export type Layer = (world: World) => void;

/** The part of LÖVE that a game's bundle carries, as `link.ts` chose it. */
export interface Bindings {
  modules: Readonly<Record<string, Record<string, LuaFunction> | undefined>>;
  types: readonly LuaType[];
  layers: readonly Layer[];
}

export interface LuaGame {
  program: Program;
  bindings: Bindings;
}
