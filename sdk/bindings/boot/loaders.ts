// Lua code from the game's files: `love.filesystem.load`, and the loaders that LÖVE gives `require`.
import { findModule } from "../../love/filesystem/require-path.js";
import { locate } from "../../love/filesystem/search-path.js";
import { readSource } from "../../love/filesystem/source.js";
import { cleanPath } from "../../love/filesystem/tree.js";
import { libraryError, LuaError } from "../../lua/errors/raise.js";
import { respellSource } from "../../lua/errors/stack.js";
import { loadSource } from "../../lua/library/load.js";
import { stringFromBytes } from "../../lua/text.js";
import type { LuaFunction, Table, Value } from "../../lua/value.js";
import { failure } from "../support/results.js";
import { checkText, fromText } from "../support/scalars.js";
import type { World } from "./game.js";
import { chunkAt } from "./system.js";

/** A file's function. Throws a `LuaError` on a syntax error, and a `LoveError` if the file cannot be read. */
export function loadGameFile({ game, state }: World, path: string): LuaFunction {
  const found = locate(path);
  const chunk = found?.isSource && chunkAt(game.program, found.path);
  if (chunk) {
    // Libraries find their folder in their chunk's name, and `require` tells "a//b" from "a/b".
    respellSource(`@${fromText(found.path)}`, `@${fromText(cleanPath(path) === found.path ? path : found.path)}`);
    return chunk(state.globals);
  }
  return loadSource(state, stringFromBytes(readSource(path).bytes), `@${fromText(path)}`);
}

function loadOrRaise(world: World, path: string): LuaFunction {
  try {
    return loadGameFile(world, path);
  } catch (error) {
    throw error instanceof LuaError ? libraryError(`Syntax error: ${error.value as string}\n`) : error;
  }
}

/** A module written in TypeScript is no file of the game, so only the program knows of it. */
function findTypeScript({ game, state }: World, stem: string): LuaFunction | undefined {
  const { program } = game;
  return (chunkAt(program, `${stem}.ts`) ?? chunkAt(program, `${stem}/index.ts`))?.(state.globals);
}

export function installLoaders(world: World, filesystem: Table): void {
  filesystem.load = (path: Value) => {
    try {
      return loadOrRaise(world, checkText(path, 1));
    } catch (error) {
      return failure(error);
    }
  };
  const inGame: LuaFunction = (value) => {
    const name = checkText(value, 1);
    const stem = name.replaceAll(".", "/");
    const path = findModule(name);
    if (path !== undefined) return loadOrRaise(world, path);
    return findTypeScript(world, stem) ?? `\n\tno '${fromText(stem)}' in LOVE game directories.`;
  };
  const inLibraries: LuaFunction = (name) => {
    return `\n\tno file '${fromText(checkText(name, 1).replaceAll(".", "/"))}' in LOVE paths.`;
  };
  ((world.state.loaded.package as Table).loaders as Table).Δarray.splice(1, 0, inGame, inLibraries);
}
