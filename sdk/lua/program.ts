import { LuaError } from "./errors/raise.js";
import type { Chunk, Host } from "./state.js";

/** A game's Lua files, compiled. */
export interface Program {
  /** By path within the game. */
  chunks: Readonly<Record<string, Chunk | undefined>>;
  /** Present if the game can reach `loadstring` or its kin. */
  compile?: Host["compile"];
}

/** Stands for a file with a syntax error, which is raised only if the game loads the file. */
export function brokenChunk(message: string): Chunk {
  return () => {
    throw new LuaError(message);
  };
}
