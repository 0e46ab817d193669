import { keyboardState } from "../../love/keyboard/state.js";
import { checkKeyConstant, checkScancode } from "../generated/checks/keyboard.js";
import { anyHeld } from "../held.js";
import type { Results, Value } from "../support/index.js";

export function isDown(...keys: Value[]): Results {
  return anyHeld(keyboardState().heldKeys, keys, checkKeyConstant);
}

export function isScancodeDown(...scancodes: Value[]): Results {
  return anyHeld(keyboardState().held, scancodes, checkScancode);
}
