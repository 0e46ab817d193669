// The steps of a game's life, in order: loadGame, applyConfig, runFrames; then showError, a quit, or stopGame.
export { applyConfig, defaultConfig, type Config, type WindowConfig } from "./config.js";
export { loadGame, onRestart, runFrames, showError, showThrown, stopGame } from "./game.js";
export { presetGame, type Assets, type GameOptions } from "./options.js";
export type { PackSource } from "./pack.js";
