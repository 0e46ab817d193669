// Joins the modules that `lovec migrate` wrote to LÖVE's objects and text.
import { LoveObject } from "../../love/core/object.js";
import { engine } from "../../lua/native/crossing.js";
import { migratedChunk, type MigratedModule } from "../../lua/native/globals.js";
import type { Chunk } from "../../lua/state.js";
import type { World } from "../boot/game.js";
import { running } from "../boot/world.js";
import { contentOf, proxyOf } from "../support/objects.js";
import { fromText, toText } from "../support/scalars.js";

let firstWorld: World | undefined;

export function migratedModule(load: () => MigratedModule): Chunk {
  Object.assign(engine, {
    toText,
    fromText,
    isObject: (value) => value instanceof LoveObject,
    objectToLua: (object) => proxyOf(object as LoveObject),
    objectFromLua: (value) => (contentOf(value) instanceof LoveObject ? (contentOf(value) as LoveObject) : undefined),
  } satisfies typeof engine);
  const chunk = migratedChunk(load);
  return (globals) => {
    if ((firstWorld ??= running.world) === running.world) return chunk(globals);
    // A module runs only once in a page, so a game that restarts needs a new one.
    location.reload();
    return () => undefined;
  };
}
