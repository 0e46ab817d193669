import { LoveError } from "../core/error.js";
import { onStop } from "../core/lifecycle.js";
import type { ImageData } from "../image/image-data.js";
import { resetSurface, surface } from "./surface.js";

export interface Size {
  width: number;
  height: number;
}

/** What the host does in the page for the window and the input devices. Absent in Node. */
export interface Page {
  /** The screen's size in CSS pixels. */
  screenSize(): Size;
  /** Device pixels to a CSS pixel. */
  pixelRatio(): number;
  /** The margins that notches and rounded corners take from the canvas, in the game's units: left, top, right, bottom. */
  safeMargins(): [number, number, number, number];
  /** Brings the page in line with the state of the window, the mouse and the keyboard. */
  update(): void;
}

class WindowState {
  page: Page | undefined;
  title = "Untitled";
  icon: ImageData | undefined;
  /** The size that the game asked for. */
  requested: Size = { width: 800, height: 600 };
  /** The window's present size, in CSS pixels before any scaling to fit. */
  size: Size = { width: 800, height: 600 };
  /** The window's pixels to a CSS pixel. */
  density = 1;
  hasFocus = true;
  hasMouseFocus = false;
  isVisible = true;
  isMaximized = false;
  isMinimized = false;
  isDisplaySleepEnabled = false;
}

let current: WindowState | undefined;

function reset(): void {
  current = undefined;
  resetSurface();
}

export function windowState(): WindowState {
  if (current) return current;
  onStop(reset);
  return (current = new WindowState());
}

export function updatePage(): void {
  windowState().page?.update();
}

export function refuseWhileCanvasIsActive(name: string): void {
  if (!surface.isCanvasActive) return;
  throw new LoveError(`${name} cannot be called while a Canvas is active in love.graphics.`);
}
