import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import { screenSize } from "./size.js";
import { updatePage, windowState } from "./state.js";
import { surface } from "./surface.js";

/**
 * Which way up the screen is.
 * @luaEnum display orientation
 */
export type DisplayOrientation = "unknown" | "landscape" | "landscapeflipped" | "portrait" | "portraitflipped";

/** A size that fullscreen can have, in CSS pixels. */
export interface FullscreenMode {
  /** The width in CSS pixels. */
  width: Integer;
  /** The height in CSS pixels. */
  height: Integer;
}

/** The number of screens. A page sees one. */
export function getDisplayCount(): Integer {
  return 1;
}

/** A screen's name. Screens count from 0. */
export function getDisplayName(display: Index): string {
  if (display !== 0) throw new LoveError(`Invalid display index: ${display + 1}`);
  return "Screen";
}

/** Which way up a screen is. Screens count from 0. */
export function getDisplayOrientation(display: Index = 0): DisplayOrientation {
  const type = globalThis.screen?.orientation?.type;
  if (display !== 0 || !type) return "unknown";
  return type.replace("-primary", "").replace("-secondary", "flipped") as DisplayOrientation;
}

/** A screen's size in CSS pixels. Screens count from 0. */
export function getDesktopDimensions(display: Index = 0): [width: Integer, height: Integer] {
  const { width, height } = screenSize();
  return display === 0 ? [width, height] : [0, 0];
}

/** The sizes that a screen offers: its own. Any other size works too, and is scaled. Screens count from 0. */
export function getFullscreenModes(display: Index = 0): FullscreenMode[] {
  return display === 0 ? [screenSize()] : [];
}

/** The part of the window that no notch or rounded corner hides, in units. */
export function getSafeArea(): [x: number, y: number, width: number, height: number] {
  const [left, top, right, bottom] = windowState().page?.safeMargins() ?? [0, 0, 0, 0];
  return [left, top, surface.width - left - right, surface.height - top - bottom];
}

/** Pixels to a unit: above 1 on a dense screen, if the `highdpi` and `usedpiscale` settings are on. */
export function getDPIScale(): number {
  return surface.dpiScale;
}

/** Pixels to a CSS pixel, whatever the `usedpiscale` setting. */
export function getNativeDPIScale(): number {
  return windowState().density;
}

/** A position in units, as pixels. */
export function toPixels(x: number, y: number): [x: number, y: number];
/** A length in units, as pixels. */
export function toPixels(length: number): number;
export function toPixels(x: number, y?: number): number | [number, number] {
  return y === undefined ? x * surface.dpiScale : [x * surface.dpiScale, y * surface.dpiScale];
}

/** A position in pixels, as units. */
export function fromPixels(x: number, y: number): [x: number, y: number];
/** A length in pixels, as units. */
export function fromPixels(length: number): number;
export function fromPixels(x: number, y?: number): number | [number, number] {
  return y === undefined ? x / surface.dpiScale : [x / surface.dpiScale, y / surface.dpiScale];
}

/** Whether the screen may go dark while the game runs. It may not, by default. */
export function isDisplaySleepEnabled(): boolean {
  return windowState().isDisplaySleepEnabled;
}

/** Lets the screen go dark while the game runs, or keeps it lit where the browser allows that. */
export function setDisplaySleepEnabled(enabled: boolean): void {
  windowState().isDisplaySleepEnabled = enabled;
  updatePage();
}
