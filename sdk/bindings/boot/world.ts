// A Lua state as LÖVE hands it to a game or a thread.
import { callable } from "../../lua/call.js";
import { createState } from "../../lua/open.js";
import { pausing } from "../../lua/pause.js";
import { keepFast } from "../../lua/table/fields.js";
import { none, one, Table, tableOf, Userdata, type LuaFunction, type Value } from "../../lua/value.js";
import { metatableOf, type ObjectClass } from "../support/objects.js";
import { checkBoolean } from "../support/scalars.js";
import type { LuaGame, World } from "./game.js";
import { installLoaders } from "./loaders.js";
import { hostFor } from "./system.js";
import { CURRENT_VERSION, installVersion } from "./version.js";

/** The modules that `conf.lua` can turn off, in the order that they are opened. */
// prettier-ignore
export const OPTIONAL_MODULES: readonly string[] = [
  "data", "thread", "timer", "event", "keyboard", "joystick", "mouse", "touch", "sound", "system", "audio", "image",
  "video", "font", "window", "graphics", "math", "physics",
];

/** The game's own state, as opposed to a thread's. */
export const running: { world?: World } = {};

/** Calls `require` as the game has left it. */
export function requireModule({ state }: World, name: string): Value {
  return one(callable(state.globals.require as Value)(name));
}

/** Lets `change` work on a module's table when that is opened. */
export function onOpen({ state }: World, module: string, change: (table: Table) => void): void {
  const open = state.preload[`love.${module}`] as LuaFunction;
  state.preload[`love.${module}`] = () => {
    const table = open() as Table;
    change(table);
    return table;
  };
}

/** A loop of the game's own gives the page a turn once it has presented a frame. */
function pauseAfterPresent(graphics: Table): void {
  const present = graphics.present as LuaFunction;
  graphics.present = () => {
    present();
    pausing.wanted = true;
    return none;
  };
}

function makeLoveTable(): Table {
  let showsDeprecations = true;
  const love = tableOf({
    _os: "Web",
    hasDeprecationOutput: () => showsDeprecations,
    setDeprecationOutput: (enabled) => ((showsDeprecations = checkBoolean(enabled, 1)), none),
  });
  installVersion(love, CURRENT_VERSION);
  return keepFast(love);
}

function isDeclaredBelow(type: ObjectClass, parent: ObjectClass): boolean {
  return Object.getPrototypeOf(type) === parent && Object.hasOwn(type, "typeName");
}

export function createWorld(game: LuaGame): World {
  const { modules, types, layers } = game.bindings;
  const state = createState(hostFor(game.program));
  const love = (state.globals.love = state.loaded.love = makeLoveTable());
  const world: World = { game, state, love };
  for (const { type } of types) {
    // A type may be written as a chain of classes of one name, and its objects are of the last.
    const isExtended = types.some(
      ({ type: other }) => other.typeName === type.typeName && isDeclaredBelow(other, type),
    );
    if (Object.hasOwn(type, "typeName") && !isExtended) state.registry[type.typeName] = metatableOf(type);
  }
  // Libraries read this to open the same modules in their threads.
  const opened = (love._modules = new Table());
  for (const name of ["filesystem", ...OPTIONAL_MODULES]) {
    state.preload[`love.${name}`] = () => {
      opened[name] = new Userdata(undefined);
      return (love[name] = keepFast(tableOf(modules[name] ?? {})));
    };
  }
  onOpen(world, "filesystem", (filesystem) => installLoaders(world, filesystem));
  onOpen(world, "graphics", pauseAfterPresent);
  for (const layer of layers) layer(world);
  requireModule(world, "love.data");
  requireModule(world, "love.filesystem");
  return world;
}
