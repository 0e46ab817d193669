import { LoveError } from "../core/error.js";
import { hasGameFiles } from "./state.js";

let advice = "";

/** Adds a remedy to LÖVE's message. Lua games go without, since they may compare its words. */
export function adviseOnMissingFiles(text: string): void {
  advice = text;
}

export function missingFile(path: string): LoveError {
  const early = "The game has not started: load files from load() or later, in the game that you give to run().";
  return new LoveError(`Could not open file ${path}. Does not exist. ${hasGameFiles() ? advice : early}`.trimEnd());
}
