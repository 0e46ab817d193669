import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { ImageData } from "../image/image-data.js";
import { updatePage, windowState } from "./state.js";
import { surface } from "./surface.js";

/** The window's title. */
export function getTitle(): string {
  return windowState().title;
}

/** Sets the window's title, which is the tab's if the game has the page to itself. */
export function setTitle(title: string): void {
  windowState().title = title;
  updatePage();
}

/** What `setIcon` set. */
export function getIcon(): ImageData | undefined {
  return windowState().icon;
}

/** Sets the window's icon, which is the tab's if the game has the page to itself. The format must be "rgba8". */
export function setIcon(icon: ImageData): boolean {
  if (icon.getFormat() !== "rgba8") throw new LoveError("setIcon only accepts 32-bit RGBA images.");
  const state = windowState();
  icon.hold();
  state.icon?.drop();
  state.icon = icon;
  updatePage();
  return true;
}

/** What `setPosition` set, and the screen, counted from 0. */
export function getPosition(): [x: Integer, y: Integer, display: Index] {
  return [surface.flags.x, surface.flags.y, 0];
}

/** Sets what `getPosition` reports. A page cannot move its window. */
export function setPosition(x: Integer, y: Integer, _display?: Index): void {
  Object.assign(surface.flags, { x, y });
}

/** Whether keys go to the game. */
export function hasFocus(): boolean {
  return windowState().hasFocus;
}

/** Whether the mouse is over the game. */
export function hasMouseFocus(): boolean {
  return windowState().hasMouseFocus;
}

/** Whether the window is open and its tab is shown. */
export function isVisible(): boolean {
  return surface.isOpen && windowState().isVisible;
}

/** Sets what `isMaximized` reports, for a resizable window. Such a window fills its space already. */
export function maximize(): void {
  Object.assign(windowState(), { isMaximized: surface.flags.resizable, isMinimized: false });
}

/** Sets what `isMinimized` reports. A page cannot minimise its window. */
export function minimize(): void {
  windowState().isMinimized = true;
}

/** Undoes `maximize` and `minimize`. */
export function restore(): void {
  Object.assign(windowState(), { isMaximized: false, isMinimized: false });
}

/** Whether `maximize` is in force. */
export function isMaximized(): boolean {
  return windowState().isMaximized;
}

/** Whether `minimize` is in force. */
export function isMinimized(): boolean {
  return windowState().isMinimized;
}

/** Has no effect: a page cannot flash its window. */
export function requestAttention(_continuous?: boolean): void {
  // Desktops without a task bar ignore it too.
}
