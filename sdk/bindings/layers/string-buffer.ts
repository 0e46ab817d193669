import { openBuffer } from "../../lua/library/buffer/index.js";
import type { LuaFunction, Table } from "../../lua/value.js";
import type { World } from "../boot/game.js";

export function stringBuffer({ state }: World): void {
  const format = (state.loaded.string as Table).format as LuaFunction;
  state.preload["string.buffer"] = () => openBuffer(format);
}
