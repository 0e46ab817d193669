// The modules that a build makes up to join a game's code to the SDK.
import path from "node:path";
import { linkBindings } from "../../sdk/bindings/link.js";
import { usageOf } from "../analysis/usage.js";
import type { CompiledGame } from "../build/compile.js";
import { WAITING_ID } from "../build/page.js";
import { GATHERED_PROGRAM } from "../dev/lua-scripts.js";
import { migratedModules } from "../project/migrated.js";
import type { Project } from "../project/project.js";
import { PROGRAM_MODULE } from "./lua-program.js";
import { requirableTypeScript, runsLua } from "./mixed.js";

export const ENTRY_MODULE = "lovec:entry";

/** The page holds the packs' names, so that the script's own name does not change with the art. */
const SETTINGS = `
document.getElementById("${WAITING_ID}")?.remove();
export default JSON.parse(document.currentScript.dataset.game);`;

const LUA_ENTRY = `
import settings from "lovec:settings";
import { startGame } from "./bindings/boot/index.js";
import game from "lovec:lua-game";
startGame(game, settings);`;

const PROVIDE_LUA = `
import { provideLua } from "./bindings/interop/index.js";
import game from "lovec:lua-game";
provideLua(game);`;

/** What `main.ts` throws before it calls `run` would otherwise leave the page blank. */
const PRESET = `
import settings from "lovec:settings";
import { presetGame, showThrown } from "./host/index.js";
presetGame(settings);
addEventListener("unhandledrejection", ({ reason }) => document.documentElement.dataset.lovec || showThrown(reason));`;

function importPath({ folder }: Project, file: string): string {
  return JSON.stringify(path.join(folder!, file));
}

/** `require` here is esbuild's, which runs a module at the first call: when Lua asks for it. */
function luaGame({ project, analysis }: CompiledGame): string {
  const chunk = (name: string, maker: string, file: string): string =>
    `${JSON.stringify(name)}: ${maker}(() => require(${importPath(project, file)})),`;
  const chunks = project.migrated
    ? migratedModules(project.files).map(([name, file]) => chunk(name, "migratedModule", file))
    : requirableTypeScript(project, analysis).map((file) => chunk(file, "typescriptChunk", file));
  return `
import { typescriptChunk } from "./bindings/interop/index.js";
import { migratedModule } from "./bindings/interop/migrated.js";
import bindings from "lovec:bindings";
import program from "${PROGRAM_MODULE}";
export default { bindings, program: { ...program, chunks: { ...program.chunks, ${chunks.join("\n")} } } };`;
}

/** By name. Their relative imports start from `lib/sdk/`. */
export function joiningModules(game: CompiledGame): Record<string, string> {
  const { project, program, analysis, version } = game;
  const usage = usageOf(analysis, project.files, program.features.runTimeCode);
  // In development, a first call of some function should not cost a new engine. Threads change how a game runs.
  const mayUse: typeof usage.mayUse = (module, name) =>
    (game.isDevelopment && module !== "thread") || usage.mayUse(module, name);
  const beforeMain = `import "lovec:preset";${runsLua(project) ? 'import "lovec:provide-lua";' : ""}`;
  return {
    [ENTRY_MODULE]: project.main === "main.lua" ? LUA_ENTRY : `${beforeMain}import ${importPath(project, "main.ts")};`,
    "lovec:settings": SETTINGS,
    "lovec:preset": PRESET,
    "lovec:provide-lua": PROVIDE_LUA,
    "lovec:lua-game": luaGame(game),
    "lovec:bindings": linkBindings({ ...usage, mayUse, version }, "./bindings"),
    ...(game.isDevelopment && { [PROGRAM_MODULE]: GATHERED_PROGRAM }),
  };
}
