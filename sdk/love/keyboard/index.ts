import { updatePage } from "../window/state.js";
import type { KeyConstant, Scancode } from "./names.js";
import { isTouchDevice, keyboardState } from "./state.js";

export type { CommonKeyName, KeyConstant, Scancode } from "./names.js";

const PLACES_WITHOUT_KEYS = /^(nonus|international|lang|crsel|exsel|app\d|kp(?!(\d|[.,/*+=-]|enter)$))/;
const KEYS_WITHOUT_PLACES = /^[!"#%$&()*+:<>?@^_]$/;

/** Whether any of the keys is down. */
export function isDown(...keys: KeyConstant[]): boolean;
/** Whether any key of the list is down. */
export function isDown(keys: readonly KeyConstant[]): boolean;
export function isDown(...keys: (KeyConstant | readonly KeyConstant[])[]): boolean {
  const { heldKeys } = keyboardState();
  for (const key of keys) if (typeof key === "string" ? heldKeys.has(key) : isDown(...key)) return true;
  return false;
}

/** Whether the key in any of these places is down. "w", "a", "s" and "d" form a cross in every layout. */
export function isScancodeDown(...scancodes: Scancode[]): boolean;
/** Whether the key in any place of the list is down. */
export function isScancodeDown(scancodes: readonly Scancode[]): boolean;
export function isScancodeDown(...scancodes: (Scancode | readonly Scancode[])[]): boolean {
  const { held } = keyboardState();
  for (const code of scancodes) if (typeof code === "string" ? held.has(code) : isScancodeDown(...code)) return true;
  return false;
}

/** What the key in a place means in the player's layout, or "unknown". */
export function getKeyFromScancode(scancode: Scancode): KeyConstant {
  const known = keyboardState().layout.get(scancode);
  return known ?? (PLACES_WITHOUT_KEYS.test(scancode) ? "unknown" : (scancode.replace(/^ac/, "app") as KeyConstant));
}

/** Where a key is in the player's layout, or "unknown". */
export function getScancodeFromKey(key: KeyConstant): Scancode {
  const { layout } = keyboardState();
  for (const [scancode, meaning] of layout) if (meaning === key) return scancode;
  const american = key.replace(/^app(?!lication)/, "ac") as Scancode;
  return KEYS_WITHOUT_PLACES.test(key) || layout.has(american) ? "unknown" : american;
}

/** Whether a held key calls `keypressed` again and again. It does not, by default. */
export function hasKeyRepeat(): boolean {
  return keyboardState().repeats;
}

/** Sets whether a held key calls `keypressed` again and again. */
export function setKeyRepeat(enabled: boolean): void {
  keyboardState().repeats = enabled;
}

/** Whether typing calls `textinput`. By default it does, except on phones and tablets. */
export function hasTextInput(): boolean {
  return keyboardState().takesText;
}

/** Sets whether typing calls `textinput`. On a phone this shows or hides the on-screen keyboard. */
export function setTextInput(enabled: boolean): void;
/** The same, and tells where the game shows the text, in units, so that the system keeps its own panels clear of it. */
export function setTextInput(enabled: boolean, x: number, y: number, width: number, height: number): void;
export function setTextInput(enabled: boolean, x?: number, y: number = 0, width: number = 0, height: number = 0): void {
  const state = keyboardState();
  if (state.takesText === enabled && x === undefined) return;
  state.takesText = enabled;
  if (x !== undefined) state.textArea = [x, y, width, height];
  updatePage();
}

/** Whether `setTextInput` shows an on-screen keyboard. */
export function hasScreenKeyboard(): boolean {
  return isTouchDevice();
}
