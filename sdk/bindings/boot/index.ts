import { loadGame, onRestart, runFrames, showError, showThrown, type GameOptions } from "../../host/index.js";
import { flushFiles } from "../../lua/library/io/stream.js";
import { pausing } from "../../lua/pause.js";
import { installTypes } from "../support/objects.js";
import type { LuaGame } from "./game.js";
import { standardError, standardOutput } from "./output.js";
import { play } from "./play.js";
import { createWorld, running } from "./world.js";

export type { Program } from "../../lua/program.js";
export type { Bindings, Layer, LuaGame } from "./game.js";

function begin(game: LuaGame): void {
  installTypes(game.bindings.types);
  const life = play((running.world = createWorld(game)));
  // A `coroutine.yield` outside any coroutine ends the frame too, as on the desktop.
  runFrames(() => {
    pausing.wanted = false;
    const step = life.next(true);
    if (!step.done) return undefined;
    flushFiles();
    standardOutput.flush();
    standardError.flush();
    if (typeof step.value === "string") return step.value;
    return showError(step.value.message, step.value.traceback);
  });
}

/** Loads a Lua game's files, and plays it. */
export async function startGame(game: LuaGame, options?: GameOptions): Promise<void> {
  try {
    await loadGame(options);
    onRestart(() => begin(game));
    begin(game);
  } catch (error) {
    showThrown(error);
  }
}
