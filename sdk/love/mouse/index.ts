import { invalidEnum } from "../core/error.js";
import type { Integer } from "../core/types.js";
import type { FileSource } from "../filesystem/source.js";
import { ImageData, newImageData } from "../image/index.js";
import { isTouchDevice } from "../keyboard/state.js";
import { pictureUrl } from "../window/picture-url.js";
import { updatePage } from "../window/state.js";
import { Cursor, type SystemCursorType } from "./cursor.js";
import { mouseState } from "./state.js";

export { Cursor, type CursorType, type SystemCursorType } from "./cursor.js";

const CSS_CURSORS: Record<SystemCursorType, string> = {
  arrow: "default",
  ibeam: "text",
  wait: "wait",
  crosshair: "crosshair",
  waitarrow: "progress",
  sizenwse: "nwse-resize",
  sizenesw: "nesw-resize",
  sizewe: "ew-resize",
  sizens: "ns-resize",
  sizeall: "move",
  no: "not-allowed",
  hand: "pointer",
};

/** The pointer's distance from the left edge, in units. */
export function getX(): number {
  return mouseState().x;
}

/** The pointer's distance from the top edge, in units. */
export function getY(): number {
  return mouseState().y;
}

/** The pointer's position, in units. */
export function getPosition(): [x: number, y: number] {
  return [getX(), getY()];
}

/**
 * Sets the position that the game sees, in units. A page cannot move the real pointer, so a visible one is back at its
 * next move. A hidden one goes on from here for some moves, which serves a game that centres it in each frame.
 */
export function setPosition(x: number, y: number): void {
  mouseState().warp(Math.trunc(x), Math.trunc(y));
}

/** `setPosition`, for x alone. */
export function setX(x: number): void {
  setPosition(x, getY());
}

/** `setPosition`, for y alone. */
export function setY(y: number): void {
  setPosition(getX(), y);
}

/** Whether any of the buttons is down. The numbers are names, not indices: 1 is left, 2 right, 3 middle. */
export function isDown(...buttons: Integer[]): boolean;
/** Whether any button of the list is down. */
export function isDown(buttons: readonly Integer[]): boolean;
export function isDown(...buttons: (Integer | readonly Integer[])[]): boolean {
  const held = mouseState().buttons;
  for (const button of buttons) if (typeof button === "number" ? held.has(button) : isDown(...button)) return true;
  return false;
}

/** Whether the pointer is drawn over the game. */
export function isVisible(): boolean {
  return mouseState().isVisible;
}

/** Shows or hides the pointer over the game. */
export function setVisible(visible: boolean): void {
  if (isVisible() === visible) return;
  mouseState().isVisible = visible;
  updatePage();
}

/** Whether the mouse is grabbed. */
export function isGrabbed(): boolean {
  return mouseState().isGrabbed;
}

/** Keeps the mouse inside the game while it is also hidden. A page cannot confine a pointer that is shown. */
export function setGrabbed(grabbed: boolean): void {
  if (isGrabbed() === grabbed) return;
  mouseState().isGrabbed = grabbed;
  updatePage();
}

/** Whether relative mode is on, or waits for the player's next click. */
export function getRelativeMode(): boolean {
  return mouseState().isRelative;
}

/** Hides and locks the pointer, so that `mousemoved` reports motion without end. It starts at the next click or key. */
export function setRelativeMode(relative: boolean): boolean {
  if (getRelativeMode() === relative) return true;
  mouseState().isRelative = relative;
  updatePage();
  return true;
}

/** Whether the device has a pointer to give a shape. */
export function isCursorSupported(): boolean {
  return !isTouchDevice();
}

/** A cursor from a picture of at most 128 by 128 pixels. The hot spot is the pixel that points, counted from 0. */
export function newCursor(picture: ImageData | FileSource, hotX: Integer = 0, hotY: Integer = 0): Cursor {
  const pixels = picture instanceof ImageData ? picture : newImageData(picture);
  return new Cursor("image", typeof document === "undefined" ? "" : `url(${pictureUrl(pixels)}) ${hotX} ${hotY}, auto`);
}

/** One of the system's cursors. */
export function getSystemCursor(type: SystemCursorType): Cursor {
  if (!Object.hasOwn(CSS_CURSORS, type)) throw invalidEnum("system cursor type", type);
  const { systemCursors } = mouseState();
  let cursor = systemCursors.get(type);
  if (!cursor || cursor.released) systemCursors.set(type, (cursor = new Cursor(type, CSS_CURSORS[type])));
  return cursor;
}

/** What `setCursor` set. */
export function getCursor(): Cursor | undefined {
  return mouseState().cursor;
}

/** Gives the pointer a shape, or without one its usual arrow. */
export function setCursor(cursor?: Cursor): void {
  if (getCursor() === cursor) return;
  mouseState().cursor = cursor;
  updatePage();
}
