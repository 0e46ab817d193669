import { LoveError } from "../love/core/error.js";
import { dequeue } from "../love/event/queue.js";
import { pump } from "../love/event/index.js";
import { adviseOnMissingFiles } from "../love/filesystem/missing.js";
import { clear, getBackgroundColor, isActive, origin, present } from "../love/graphics/index.js";
import { step } from "../love/timer/index.js";
import type { Callbacks, Frame } from "./callbacks.js";
import { applyConfig, type WindowConfig } from "./config.js";
import { loadGame, onRestart, runFrames, runningGame, showThrown, stopGame } from "./game.js";
import type { Assets } from "./options.js";

/** A game: its settings and its callbacks. */
export interface Game extends Callbacks {
  /** The window's title, size and settings. */
  window?: WindowConfig;
  /** Names the save folder. Without one, saves belong to the page's path, and are lost if the game moves. */
  identity?: string;
  /** Whether the game's own files win over saved ones of the same name. */
  appendidentity?: boolean;
  /** Whether colours are blended in linear space. */
  gammacorrect?: boolean;
  /** The canvas to draw on, which the page lays out. By default `<canvas id="canvas">`, or else the whole window. */
  canvas?: HTMLCanvasElement;
  /** Files to load before `load`. `lovec build` packs the game's folder, and needs no list. */
  assets?: Assets;
  /** A function for each name of your own that you give to `event.push`. */
  handlers?: Readonly<Record<string, (...values: never[]) => void>>;
}

/** A game that `run` has started. */
export interface RunningGame {
  /** Resolves once `load` has finished, to true; or to false if the game failed or was stopped before that. */
  readonly ready: Promise<boolean>;
  /** Ends the game without calling `quit`, frees what it holds, and leaves the page as it was found. */
  stop(): void;
}

type Handlers = Record<string, ((...values: unknown[]) => void) | undefined>;

function usualFrame(game: Game, isRunning: () => boolean): Frame {
  return () => {
    pump();
    for (let message = dequeue(); message; message = dequeue()) {
      const [name, ...values] = message;
      if (name === "quit") {
        if (!game.quit?.()) return values[0] === "restart" ? "restart" : 0;
      } else if (name === "threaderror" && !game.threaderror) {
        throw new LoveError(`Thread error\n\n${values[1]}`);
      } else {
        ((game.handlers as Handlers | undefined)?.[name] ?? (game as Handlers)[name])?.apply(game, values);
      }
    }
    if (!isRunning()) return;
    const dt = step();
    game.update?.(dt);
    if (!isRunning() || !isActive()) return;
    origin();
    clear(...getBackgroundColor());
    game.draw?.();
    if (isRunning()) present();
  };
}

/** Starts a game, once its assets have loaded. A page runs one game at a time. */
export function run(game: Game): RunningGame {
  const loaded = loadGame({ canvas: game.canvas, assets: game.assets });
  const self = runningGame();
  const isRunning = (): boolean => runningGame() === self;
  const fail = (error: unknown): void => {
    if (!isRunning()) return;
    try {
      const frame = game.errorhandler?.(error);
      if (frame) runFrames(frame);
      else showThrown(error);
    } catch (second) {
      showThrown(second);
    }
  };
  const start = async (): Promise<boolean> => {
    try {
      adviseOnMissingFiles("Put it in the game's folder for lovec build, or list it in run({ assets }).");
      applyConfig({ ...game, window: game.window ?? {} });
      await game.load?.();
      if (!isRunning()) return false;
      const frame = game.run?.() ?? usualFrame(game, isRunning);
      step();
      runFrames(frame, fail);
      return true;
    } catch (error) {
      fail(error);
      return false;
    }
  };
  onRestart(() => void start());
  const stopped = new Promise<boolean>((resolve) => self?.addEventListener("abort", () => resolve(false)));
  return {
    ready: Promise.race([stopped, loaded.then(start, (error: unknown) => (fail(error), false))]),
    stop: () => void (isRunning() && stopGame()),
  };
}
