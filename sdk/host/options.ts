import type { PackSource } from "./pack.js";

/**
 * Files to load before the game starts. A list holds paths, which are fetched relative to the page. A record maps each
 * path that the game uses to an address, or to the bytes themselves.
 */
export type Assets = readonly string[] | Readonly<Record<string, string | URL | Uint8Array | ArrayBuffer>>;

export interface GameOptions {
  /** The name of the game's folder, which is its identity until it sets one. */
  name?: string;
  packs?: readonly PackSource[];
  canvas?: HTMLCanvasElement;
  assets?: Assets;
}

let preset: GameOptions = {};

/** Sets options for a game whose own code starts it, as `lovec build` does for a `main.ts`. */
export function presetGame(options: GameOptions): void {
  preset = options;
}

export function withPreset(options: GameOptions): GameOptions {
  return { ...preset, ...options };
}
