import type { Integer } from "../core/types.js";
import { enqueue } from "../event/queue.js";
import { announce, fillsScreen, resizeTo, screenSize, setSize } from "./size.js";
import { refuseWhileCanvasIsActive, updatePage, windowState } from "./state.js";
import { defaultFlags, surface, type FullscreenType, type WindowFlags } from "./surface.js";

/** The settings to change. `vsync` also takes a boolean. */
export type WindowSettings = Partial<Omit<WindowFlags, "vsync">> & { vsync?: number | boolean };

function applyMode(width: number, height: number, base: WindowFlags, settings: WindowSettings): boolean {
  refuseWhileCanvasIsActive("love.window.setMode");
  const state = windowState();
  const given = Object.entries(settings).filter(([name, value]) => name in base && value !== undefined);
  const flags = { ...base, ...(Object.fromEntries(given) as Partial<WindowFlags>) };
  flags.vsync = Number(flags.vsync);
  flags.minwidth = Math.max(1, flags.minwidth);
  flags.minheight = Math.max(1, flags.minheight);
  flags.display = 1;
  flags.refreshrate = surface.flags.refreshrate;
  const screen = screenSize();
  const isScreenSize = width === 0 || height === 0;
  const asked = isScreenSize ? screen : { width: width | 0, height: height | 0 };
  state.requested = { width: Math.max(flags.minwidth, asked.width), height: Math.max(flags.minheight, asked.height) };
  if (flags.centered && settings.x === undefined && settings.y === undefined) {
    flags.x = Math.trunc((screen.width - state.requested.width) / 2);
    flags.y = Math.trunc((screen.height - state.requested.height) / 2);
  }
  state.isMaximized = state.isMinimized = false;
  surface.flags = flags;
  surface.isOpen = true;
  const size = fillsScreen() ? screen : state.requested;
  setSize(size, "mode");
  const isAsAsked = size.width === state.requested.width && size.height === state.requested.height;
  if (!isAsAsked) enqueue("resize", surface.width, surface.height);
  return true;
}

/**
 * Opens the window at a size in CSS pixels, or at the screen's size for 0. Settings that are left out take their
 * defaults. The picture is scaled to fit the page; a resizable game gets the size of the page in the next frame.
 * @typescriptOnly
 */
export function setMode(width: Integer, height: Integer, settings: WindowSettings = {}): boolean {
  return applyMode(width, height, defaultFlags(), settings);
}

/**
 * Like `setMode`, but settings that are left out stay as they are.
 * @typescriptOnly
 */
export function updateMode(width: Integer, height: Integer, settings?: WindowSettings): boolean;
/**
 * Changes settings, and keeps the size.
 * @typescriptOnly
 */
export function updateMode(settings: WindowSettings): boolean;
export function updateMode(
  first: Integer | WindowSettings,
  height: Integer = 0,
  settings: WindowSettings = {},
): boolean {
  if (typeof first === "number") return applyMode(first, height, surface.flags, settings);
  const { requested, size } = windowState();
  const kept = surface.flags.fullscreen ? requested : size;
  return applyMode(kept.width, kept.height, surface.flags, first);
}

/** The window's size in CSS pixels before any scaling to fit, and its settings. */
export function getMode(): [width: Integer, height: Integer, flags: WindowFlags] {
  const { size } = windowState();
  return [size.width, size.height, { ...surface.flags }];
}

/**
 * Enters or leaves fullscreen. The game has its new size at once; the browser follows at the player's next click or
 * key. False if the window is not open.
 */
export function setFullscreen(fullscreen: boolean, type?: FullscreenType): boolean {
  if (!surface.isOpen) return false;
  refuseWhileCanvasIsActive("love.window.setFullscreen");
  const { flags } = surface;
  if (flags.fullscreen === fullscreen && (type ?? flags.fullscreentype) === flags.fullscreentype) return true;
  flags.fullscreen = fullscreen;
  flags.fullscreentype = type ?? flags.fullscreentype;
  resizeTo(fillsScreen() ? screenSize() : windowState().requested);
  updatePage();
  return true;
}

/** Whether the game is in fullscreen or waits for it, and of which type. */
export function getFullscreen(): [fullscreen: boolean, type: FullscreenType] {
  return [surface.flags.fullscreen, surface.flags.fullscreentype];
}

/** Sets the `vsync` setting. */
export function setVSync(vsync: Integer | boolean): void {
  surface.flags.vsync = Number(vsync);
}

/** The `vsync` setting. */
export function getVSync(): Integer {
  return surface.flags.vsync;
}

/** Whether the window is open. */
export function isOpen(): boolean {
  return surface.isOpen;
}

/** Hides the canvas until the next `setMode`. The game goes on running. */
export function close(): void {
  refuseWhileCanvasIsActive("love.window.close");
  surface.isOpen = false;
  announce("close");
}
