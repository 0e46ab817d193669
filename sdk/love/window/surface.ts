import { notStarted } from "../core/error.js";

/**
 * How a fullscreen game is sized: "desktop" takes the screen's size, and "exclusive" keeps its own and is scaled.
 * @luaEnum fullscreen type
 */
export type FullscreenType = "exclusive" | "desktop";

/** Every setting of the window, as `getMode` reports it. */
export interface WindowFlags {
  /** Whether the game fills the screen. The browser grants it at the player's next click or key. */
  fullscreen: boolean;
  /** How a fullscreen game is sized. */
  fullscreentype: FullscreenType;
  /** 1 draws once for each refresh of the screen, and 2 for every second one. With 0, `timer.sleep` may set the pace. */
  vsync: number;
  /** Samples for each pixel, to smooth edges. */
  msaa: number;
  /** Whether the screen has a stencil buffer. */
  stencil: boolean;
  /** Bits in the screen's depth buffer. */
  depth: number;
  /** Whether the game takes the size of the space around it. Otherwise it keeps its size and is scaled to fit. */
  resizable: boolean;
  /** The least width of a resizable game, in units. In less space it is scaled down. */
  minwidth: number;
  /** The least height of a resizable game, in units. */
  minheight: number;
  /** Remembered, with no effect in a page. */
  borderless: boolean;
  /** Remembered, with no effect in a page. */
  centered: boolean;
  /** The screen's number as LÖVE's settings count it: always 1. */
  display: number;
  /** Whether to draw with all the pixels of a dense screen. */
  highdpi: boolean;
  /** Whether coordinates on a dense screen are in units, rather than in pixels. */
  usedpiscale: boolean;
  /** The screen's refresh rate in hertz, as measured. */
  refreshrate: number;
  /** Remembered, with no effect in a page. */
  x: number;
  /** Remembered, with no effect in a page. */
  y: number;
}

export function defaultFlags(): WindowFlags {
  return {
    fullscreen: false,
    fullscreentype: "desktop",
    vsync: 1,
    msaa: 0,
    stencil: true,
    depth: 0,
    resizable: false,
    minwidth: 1,
    minheight: 1,
    borderless: false,
    centered: true,
    display: 1,
    highdpi: false,
    usedpiscale: true,
    refreshrate: 60,
    x: 0,
    y: 0,
  };
}

/** "mode" follows `setMode`, "resize" a new size in the same mode, and "close" `close`. */
export type SurfaceChange = "mode" | "resize" | "close";

/** What the game draws on. The window writes it, and sizes the canvas; graphics reads it. */
class Surface {
  /** Absent until the game starts, and in Node. */
  canvas: HTMLCanvasElement | undefined = undefined;
  isOpen = false;
  /** The size in the units that the game draws in. */
  width = 0;
  height = 0;
  pixelWidth = 0;
  pixelHeight = 0;
  /** Pixels to a unit. */
  dpiScale = 1;
  flags: WindowFlags = defaultFlags();
  /** Whether the game's configuration asks for gamma-correct rendering. */
  gammaCorrect = false;
  /** Graphics sets this while it draws to a Canvas, when the mode may not change nor events be pumped. */
  isCanvasActive = false;
  readonly listeners = new Set<(change: SurfaceChange) => void>();

  /** Calls `listener` after each change, until the game stops. */
  onChange(listener: (change: SurfaceChange) => void): void {
    this.listeners.add(listener);
  }

  /** The canvas, or an error that tells how to start the game. */
  requireCanvas(): HTMLCanvasElement {
    if (this.canvas) return this.canvas;
    throw notStarted();
  }
}

export const surface: Surface = /* @__PURE__ */ new Surface();

export function resetSurface(): void {
  Object.assign(surface, new Surface());
}
