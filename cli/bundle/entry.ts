// The modules that a build makes up to join a game's code to the SDK.
import path from "node:path";
import { linkBindings, type Usage } from "../../sdk/bindings/link.js";
import type { CompiledGame } from "../build/compile.js";
import { WAITING_ID } from "../build/page.js";
import { PROGRAM_MODULE } from "./lua-program.js";

export const ENTRY_MODULE = "lovec:entry";

/** The page holds the packs' names, so that the script's own name does not change with the art. */
const SETTINGS = `
document.getElementById("${WAITING_ID}")?.remove();
export default JSON.parse(document.currentScript.dataset.game);`;

const LUA_ENTRY = `
import settings from "lovec:settings";
import { startGame } from "./bindings/boot/index.js";
import bindings from "lovec:bindings";
import program from "${PROGRAM_MODULE}";
startGame({ program, bindings }, settings);`;

/** What `main.ts` throws before it calls `run` would otherwise leave the page blank. */
const PRESET = `
import settings from "lovec:settings";
import { presetGame, showThrown } from "./host/index.js";
presetGame(settings);
addEventListener("unhandledrejection", ({ reason }) => document.documentElement.dataset.lovec || showThrown(reason));`;

/** By name. Their relative imports start from `lib/sdk/`. */
export function joiningModules({ project, version }: CompiledGame, usage: Usage): Record<string, string> {
  const common = { "lovec:settings": SETTINGS };
  if (project.main === "main.lua") {
    return {
      ...common,
      [ENTRY_MODULE]: LUA_ENTRY,
      "lovec:bindings": linkBindings({ ...usage, version }, "./bindings"),
    };
  }
  const main = JSON.stringify(path.join(project.folder!, project.main));
  return { ...common, [ENTRY_MODULE]: `import "lovec:preset";\nimport ${main};`, "lovec:preset": PRESET };
}
