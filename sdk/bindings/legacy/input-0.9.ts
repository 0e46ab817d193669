// In 0.9 the space bar was " ", mouse buttons had names, and the wheel was two of them.
import { getPosition } from "../../love/mouse/index.js";
import { all, pack, type LuaFunction, type Results, type Table, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { patch, patchArguments, patchResults, renamed } from "../patch.js";

const BUTTONS = ["l", "r", "m", "x1", "x2"];

function toOldKey(key: Value): Value {
  return key === "space" ? " " : key;
}

/** An event that the game pushed in the old form passes unchanged. */
function toOldEvent(...event: Value[]): Results {
  const [name, first, second, third] = event;
  switch (name) {
    case "keypressed":
      return [name, toOldKey(first), typeof second === "string" ? third : second];
    case "keyreleased":
      return [name, toOldKey(first)];
    case "mousepressed":
    case "mousereleased":
      return [name, first, second, typeof third === "number" ? BUTTONS[third - 1] : third];
    case "wheelmoved":
      return second === 0 ? event : ["mousepressed", ...getPosition(), (second as number) > 0 ? "wu" : "wd"];
    default:
      return pack(event);
  }
}

function patchEvent(event: Table): void {
  patchResults(event, ["poll_i", "wait"], toOldEvent);
  patchResults(event, "poll", (next) => () => toOldEvent(...all((next as LuaFunction)())));
}

function patchKeyboard(keyboard: Table): void {
  patchArguments(keyboard, ["isDown", "getScancodeFromKey"], (...keys) =>
    keys.map((key) => renamed({ " ": "space" }, key)),
  );
}

function patchMouse(mouse: Table): void {
  patch(mouse, "isDown", (isDown) => (...names) => {
    return BUTTONS.some((name, at) => names.includes(name) && isDown(at + 1));
  });
}

export function useOldInput(world: World): void {
  onOpen(world, "event", patchEvent);
  onOpen(world, "keyboard", patchKeyboard);
  onOpen(world, "mouse", patchMouse);
}
