import { LoveError } from "../core/error.js";

let advice = "";

/** Adds a remedy to LÖVE's message. Lua games go without, since they may compare its words. */
export function adviseOnMissingFiles(text: string): void {
  advice = text;
}

export function missingFile(path: string): LoveError {
  return new LoveError(`Could not open file ${path}. Does not exist. ${advice}`.trimEnd());
}
