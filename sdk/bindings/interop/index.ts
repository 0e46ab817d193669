// Lua and TypeScript in one game: see docs/mixing.md.
import { LoveError } from "../../love/core/error.js";
import type { Chunk } from "../../lua/state.js";
import { one, type LuaFunction, type Table, type Value } from "../../lua/value.js";
import type { LuaGame, World } from "../boot/game.js";
import { chunkAt } from "../boot/system.js";
import { createWorld, OPTIONAL_MODULES, requireModule, running } from "../boot/world.js";
import { installTypes } from "../support/objects.js";
import { checkText, fromText } from "../support/scalars.js";
import { exportToLua, guarded, importFromLua } from "./crossing.js";

const MODULE_ENDINGS = [".lua", "/init.lua", ".ts", "/index.ts"];

let provided: LuaGame | undefined;

/** Gives a game that starts from TypeScript its Lua code. It must come before any `importLua`. */
export function provideLua(game: LuaGame): void {
  provided = game;
}

/** Imports are evaluated before `run` has loaded the game's files, so `require` looks among the compiled ones then. */
function requireBeforeStart({ game, state }: World): void {
  const loaders = ((state.loaded.package as Table).loaders as Table).Δarray;
  const inGame = loaders[1] as LuaFunction;
  loaders[1] = (name) => {
    try {
      return inGame(name);
    } catch (error) {
      const stem = checkText(name, 1).replaceAll(".", "/");
      const found = MODULE_ENDINGS.map((ending) => chunkAt(game.program, stem + ending)).find(Boolean);
      if (error instanceof LoveError && found) return found(state.globals);
      throw error;
    }
  };
}

function currentWorld(): World {
  if (running.world) return running.world;
  if (!provided) throw new Error("A Lua file was imported before its game had started.");
  installTypes(provided.bindings.types);
  const world = (running.world = createWorld(provided));
  for (const name of OPTIONAL_MODULES) requireModule(world, `love.${name}`);
  requireBeforeStart(world);
  return world;
}

/** What a Lua file returns, by its path in the game. Lua's `require` gets the same table. */
export function importLua(path: string): unknown {
  const world = currentWorld();
  const stem = path.replace(/(\/init)?\.lua$/, "");
  const load = (): Value => {
    if (!stem.includes(".")) return requireModule(world, fromText(stem.replaceAll("/", ".")));
    // No module name can spell a path with a dot in it.
    return one(chunkAt(world.game.program, path)?.(world.state.globals)());
  };
  return importFromLua(guarded(load));
}

/** Lets `require` load a TypeScript module. `load` evaluates it, and gives its exports. */
export function typescriptChunk(load: () => Record<string, unknown>): Chunk {
  return () => () => {
    const exports = load();
    const names = Object.keys(exports);
    return exportToLua(names.length === 1 && names[0] === "default" ? exports.default : { ...exports });
  };
}
