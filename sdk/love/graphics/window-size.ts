// What graphics tells of the window.
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { surface } from "../window/surface.js";

export function checkWindow(): void {
  surface.requireCanvas();
  if (!surface.isOpen) throw new LoveError("love.graphics cannot function without a window!");
}

/** Whether there is a window to draw in. */
export function isActive(): boolean {
  return surface.isOpen;
}

/** Whether there is a window to draw in. */
export function isCreated(): boolean {
  return surface.isOpen;
}

/** Whether colours blend in linear light, as the game's configuration may ask. */
export function isGammaCorrect(): boolean {
  return surface.gammaCorrect;
}

/** The width of the screen, in units. */
export function getWidth(): Integer {
  surface.requireCanvas();
  return surface.width;
}

/** The height of the screen, in units. */
export function getHeight(): Integer {
  surface.requireCanvas();
  return surface.height;
}

/** The size of the screen, in units. */
export function getDimensions(): [width: Integer, height: Integer] {
  return [getWidth(), getHeight()];
}

/** The width of the screen, in pixels. */
export function getPixelWidth(): Integer {
  surface.requireCanvas();
  return surface.pixelWidth;
}

/** The height of the screen, in pixels. */
export function getPixelHeight(): Integer {
  surface.requireCanvas();
  return surface.pixelHeight;
}

/** The size of the screen, in pixels. */
export function getPixelDimensions(): [width: Integer, height: Integer] {
  return [getPixelWidth(), getPixelHeight()];
}

/** The screen's pixels to a unit. */
export function getDPIScale(): number {
  return getPixelHeight() / getHeight();
}
