// Before 11.0 an Image kept its ImageData, and could be refreshed from it.
import { all, listOf, one, Table, tableOf, type LuaFunction, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { callField } from "../boot/invoke.js";
import { onOpen } from "../boot/world.js";
import { isImageData } from "../generated/checks/image.js";
import { newImageData } from "../generated/image.js";
import { field } from "../support/tables.js";
import { functionsOf, onType, patch } from "../patch.js";

/** What each Image was made from. A file is decoded again only if the game asks for its pixels. */
const sources = new WeakMap<object, Value>();

function dataOf(image: Value): Value {
  const source = sources.get(image as object);
  if (isImageData(source)) return source;
  sources.set(image as object, one(newImageData(source)));
  return sources.get(image as object);
}

function rememberingSource(newImage: LuaFunction): LuaFunction {
  return (source, flags) => {
    const get = (name: string): Value => (flags instanceof Table ? field(flags, name) : undefined);
    const mipmaps = get("mipmaps");
    const levels = mipmaps instanceof Table ? listOf([source, ...mipmaps.Δarray]) : source;
    // A name that ends in "@2x" meant nothing then.
    const image = one(newImage(levels, tableOf({ linear: get("linear"), mipmaps, dpiscale: 1 })));
    sources.set(image as object, source);
    return image;
  };
}

function takingImages(newImageFont: LuaFunction): LuaFunction {
  return (source, ...rest) => {
    if (!sources.has(source as object)) return newImageFont(source, ...rest);
    const font = one(newImageFont(dataOf(source), ...rest));
    callField(font, "setFilter", font, ...all(callField(source, "getFilter", source)));
    return font;
  };
}

function patchImage(methods: Table): void {
  const { replacePixels, getMipmapCount, isFormatLinear } = functionsOf(methods);
  methods.getData = dataOf;
  methods.refresh = (self: Value) => replacePixels(self, dataOf(self));
  methods.getFlags = (self: Value) =>
    tableOf({ mipmaps: getMipmapCount(self) !== 1, linear: one(isFormatLinear(self)) });
}

export function useOldImages(world: World): void {
  onOpen(world, "graphics", (graphics) => patch(graphics, "newImage", rememberingSource));
  onOpen(world, "graphics", (graphics) => patch(graphics, "newImageFont", takingImages));
  onType(world, "Image", patchImage);
}
