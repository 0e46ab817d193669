import { installFfi } from "../../lua/ffi/index.js";
import type { World } from "../boot/game.js";

export function ffi({ state }: World): void {
  installFfi(state);
}
