// From `conf.lua` to an open window and a loaded `main.lua`.
import { applyConfig, defaultConfig, type Config, type WindowConfig } from "../../host/config.js";
import { findEntry } from "../../love/filesystem/search-path.js";
import { setIcon } from "../../love/window/index.js";
import { newImageData } from "../../love/image/index.js";
import { index } from "../../lua/access.js";
import { LuaError } from "../../lua/errors/raise.js";
import { rawToString } from "../../lua/tostring.js";
import { isTruthy, one, tableOf, type Steps, type Table, type Value } from "../../lua/value.js";
import { toLua } from "../support/results.js";
import { checkInteger, checkText, ifNumeric, maybeFlag, maybeInteger, maybeText } from "../support/index.js";
import { withoutAbsent } from "../support/tables.js";
import { chunkAt } from "./system.js";
import type { World } from "./game.js";
import { callField, invoke, invokeIfSet } from "./invoke.js";
import { OPTIONAL_MODULES, requireModule } from "./world.js";

const WINDOW_FLAGS = ["fullscreen", "stencil", "resizable", "borderless", "centered", "highdpi", "usedpiscale"];
const WINDOW_NUMBERS = ["msaa", "depth", "minwidth", "minheight", "display", "x", "y"];

function defaultTable(love: Table): Table {
  return toLua({
    ...defaultConfig(),
    version: love._version,
    modules: tableOf(Object.fromEntries(OPTIONAL_MODULES.map((name) => [name, true]))),
    audio: { mixwithsystem: true, mic: false },
    console: false,
    externalstorage: false,
    accelerometerjoystick: true,
  }) as Table;
}

function readWindow(window: Value): WindowConfig {
  const get = (name: string): Value => index(window, name);
  const vsync = get("vsync");
  return withoutAbsent({
    ...Object.fromEntries(WINDOW_FLAGS.map((name) => [name, maybeFlag(get(name))])),
    ...Object.fromEntries(WINDOW_NUMBERS.map((name) => [name, maybeInteger(ifNumeric(get(name)), 3)])),
    title: maybeText(get("title") || undefined, 1),
    width: checkInteger(get("width"), 1),
    height: checkInteger(get("height"), 2),
    fullscreentype: get("fullscreentype") === "exclusive" ? "exclusive" : "desktop",
    vsync: typeof vsync === "boolean" ? vsync : maybeInteger(ifNumeric(vsync), 3),
  } as const);
}

function readConfig(config: Table): Config {
  const get = (name: string): Value => index(config, name);
  const hasWindow = isTruthy(get("window")) && isTruthy(index(get("modules"), "window"));
  return {
    title: maybeText(get("title") || undefined, 1),
    identity: isTruthy(get("identity")) && checkText(get("identity"), 1),
    appendidentity: get("appendidentity") === true,
    gammacorrect: isTruthy(get("gammacorrect")),
    window: hasWindow && readWindow(get("window")),
  };
}

function warnOfVersion(love: Table, version: string): void {
  if (isTruthy(one(callField(love, "isVersionCompatible", version)))) return;
  console.warn(`This game was made for LÖVE ${version}, and is running as on ${love._version as string}.`);
}

function* requireFromGame({ game, state }: World, name: string): Steps<boolean> {
  if (!findEntry(`${name}.lua`) && !chunkAt(game.program, `${name}.ts`)) return false;
  yield* invoke(index(state.globals, "require"), name);
  return true;
}

export function* configure(world: World): Steps<void> {
  const { love } = world;
  const table = defaultTable(love);
  const failures: unknown[] = [];
  try {
    yield* requireFromGame(world, "conf");
    yield* invokeIfSet(love, "conf", table);
  } catch (thrown) {
    // The game's own error handler may need the modules, so they are opened first.
    failures.push(thrown);
  }
  for (const name of OPTIONAL_MODULES) {
    if (isTruthy(index(index(table, "modules"), name))) requireModule(world, `love.${name}`);
  }
  if (isTruthy(love.event as Value)) callField(love, "createhandlers");
  warnOfVersion(love, rawToString(index(table, "version")));
  if (failures.length > 0) throw failures[0];

  const config = readConfig(table);
  applyConfig(config);
  const icon = config.window && index(index(table, "window"), "icon");
  if (icon) setIcon(newImageData(checkText(icon, 1)));
  if (isTruthy(love.event as Value)) callField(love.event as Value, "pump");
  if (!(yield* requireFromGame(world, "main")) && !findEntry("conf.lua")) {
    throw new LuaError("No code to run\nMake sure main.lua is at the top level of the game.");
  }
}
