import { mouseState } from "../../love/mouse/state.js";
import { anyHeld } from "../held.js";
import { checkInteger, type Results, type Value } from "../support/index.js";

export function isDown(...buttons: Value[]): Results {
  return anyHeld(mouseState().buttons, buttons, checkInteger);
}
