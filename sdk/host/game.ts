import { LoveError } from "../love/core/error.js";
import { onStop, runCleanups } from "../love/core/lifecycle.js";
import { atNextPump, enqueue } from "../love/event/queue.js";
import { forgetSaves, savedFiles } from "../love/filesystem/saves.js";
import { setGameFiles } from "../love/filesystem/state.js";
import { abandonOpenFiles } from "../love/filesystem/writer.js";
import { windowState } from "../love/window/state.js";
import { Download } from "./download.js";
import { FrameLoop } from "./frame-loop.js";
import { downloadLateFiles } from "./late-files.js";
import { withPreset, type GameOptions } from "./options.js";
import { startSession } from "./page.js";
import { loadPartsFor } from "./parts.js";
import { leaveFullscreen } from "./permissions.js";
import { Screens } from "./screens.js";
import { setStatus, Stage } from "./stage.js";
import { SaveStore } from "./storage/save-store.js";

const FIRST_FRAMES_MILLISECONDS = 50;

/** What lasts from the loading of a game until it is stopped, through any restarts. */
interface Game {
  readonly stage: Stage;
  readonly screens: Screens;
  readonly saves: SaveStore;
  readonly life: AbortController;
  loop?: FrameLoop;
}

let game: Game | undefined;
let restart: (() => void) | undefined;

function pagePath(): string {
  return location.pathname.replace(/\/index\.html?$/, "/");
}

function watchPageLife(current: Game): void {
  const options = { signal: current.life.signal };
  const onVisibilityChange = (): void => {
    const isVisible = !document.hidden;
    if (current.loop) atNextPump(() => enqueue("visible", (windowState().isVisible = isVisible)));
    if (isVisible) return;
    current.loop?.runLastFrame();
    current.saves.secure();
  };
  // On the window, so that the session's listeners on the document have gone first.
  window.addEventListener("visibilitychange", onVisibilityChange, options);
  const onPageHide = ({ persisted }: PageTransitionEvent): void => {
    if (current.loop && !persisted) {
      abandonOpenFiles();
      // Many games save only when they quit.
      enqueue("quit");
    }
    current.loop?.runLastFrame();
    current.saves.secure();
  };
  window.addEventListener("pagehide", onPageHide, options);
}

function openGame(canvas: HTMLCanvasElement | undefined): Game {
  const stage = new Stage(canvas);
  const screens = new Screens(stage);
  const saves = new SaveStore(pagePath(), (message) => screens.showNotice(message));
  game = { stage, screens, saves, life: new AbortController() };
  watchPageLife(game);
  return game;
}

function begin({ stage, screens }: Game): void {
  runCleanups();
  screens.clear();
  startSession(stage);
  setStatus("running");
}

/** A signal that aborts when the present game is stopped. It also tells one game from the next. */
export function runningGame(): AbortSignal | undefined {
  return game?.life.signal;
}

/**
 * Shows the loading screen until the files, their decoders and the saves have arrived. The promise never settles if
 * the game is stopped meanwhile.
 */
export function loadGame(given: GameOptions = {}): Promise<void> {
  if (typeof document === "undefined") {
    throw new LoveError("A game needs a browser. In Node, use the modules that need no screen, without run().");
  }
  if (!document.body) throw new LoveError('The page has no body yet. Start the game from a <script type="module">.');
  if (game) throw new LoveError("A game is already running. Call its stop() before starting another.");
  const options = withPreset(given);
  return loadFiles(openGame(options.canvas), options);
}

async function loadFiles(current: Game, options: GameOptions): Promise<void> {
  const { signal } = current.life;
  setStatus("loading");
  const download = new Download(options);
  const savesOpened = current.saves.open();
  for (let isLoaded = false; !isLoaded && !signal.aborted;) {
    try {
      await download.run(signal, current.screens.showLoading());
      await savesOpened;
      await loadPartsFor(download.tree.files());
      await loadPartsFor(savedFiles());
      isLoaded = true;
    } catch (error) {
      if (signal.aborted) break;
      const message = error instanceof LoveError ? error.message : `Could not download a part of the game. ${error}`;
      console.error(message);
      await current.screens.offerRetry(message);
      // A browser remembers a script that failed until the page is loaded again.
      if (!(error instanceof LoveError) && current.stage.backdrop) location.reload();
    }
  }
  if (signal.aborted) return new Promise(() => undefined);
  setGameFiles({ tree: download.tree, name: options.name ?? "game", page: pagePath() });
  begin(current);
  // After the game has started, and so has said which music it wants first.
  setTimeout(() => void downloadLateFiles(download.tree.files(), signal), FIRST_FRAMES_MILLISECONDS);
}

/** Sets what starts the game anew, with its files and saves still loaded. */
export function onRestart(start: () => void): void {
  restart = start;
}

function startAgain(current: Game): void {
  begin(current);
  try {
    restart?.();
  } catch (error) {
    showThrown(error);
  }
}

function end({ stage }: Game, status: "quit" | "error"): void {
  runCleanups();
  leaveFullscreen(stage);
  setStatus(status);
}

/** Calls `frame` for each frame, until it returns "restart", or another value that is not `undefined` or false. */
export function runFrames(frame: () => unknown, onThrow: (error: unknown) => void = showThrown): void {
  const current = game;
  if (!current) return;
  current.loop?.stop();
  const loop = new FrameLoop(() => {
    try {
      const result = frame();
      if (result === undefined || result === false || current.loop !== loop) return;
      if (result === "restart") return startAgain(current);
      end(current, "quit");
      current.screens.showEnded(restart && (() => startAgain(current)));
    } catch (error) {
      if (game === current) onThrow(error);
    }
  });
  current.loop = loop;
  onStop(() => {
    loop.stop();
    if (current.loop === loop) current.loop = undefined;
  });
}

/** Ends the game, and shows why. */
export function showError(message: string, traceback: string = ""): void {
  const text = `${message}\n\n${traceback}`.trim();
  console.error(text);
  const current = game ?? openGame(undefined);
  current.screens.showError(text);
  abandonOpenFiles();
  end(current, "error");
}

export function showThrown(error: unknown): void {
  if (!(error instanceof Error)) return showError(String(error));
  showError(error instanceof LoveError ? error.message : String(error), error.stack?.replace(`${error}\n`, ""));
}

/** Ends the game, frees what it holds, and leaves the page as it was found. */
export function stopGame(): void {
  if (!game) return;
  const { stage, saves, life } = game;
  game = restart = undefined;
  life.abort();
  runCleanups();
  saves.close();
  forgetSaves();
  setGameFiles(undefined);
  leaveFullscreen(stage);
  stage.remove();
  setStatus(undefined);
}
