// LÖVE 0.9's API, over 0.10's.
import { callable } from "../../lua/call.js";
import { rawSetField } from "../../lua/table/raw.js";
import { none, one, type Table } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { installVersion } from "../boot/version.js";
import { onOpen } from "../boot/world.js";
import { getDimensions, getHeight, getWidth } from "../generated/graphics.js";
import { checkString } from "../support/index.js";
import { useGraphicsOf09 } from "./graphics-0.9.js";
import { useOldInput } from "./input-0.9.js";
import { useApiBefore11 } from "./love-0.10.js";
import { alias, onType, patch } from "../patch.js";

function patchFilesystem(filesystem: Table): void {
  patch(filesystem, "getDirectoryItems", (list) => (path, visit) => {
    const names = one(list(path)) as Table;
    if (typeof visit === "function") for (const name of [...names.Δarray]) callable(visit)(name);
    return names;
  });
}

function patchImageData(methods: Table): void {
  patch(methods, "encode", (encode) => (self, file, format) => {
    const name = checkString(file, 2);
    // JPEG and BMP can no longer be written. A PNG under that name loads all the same.
    encode(self, (format ?? name.slice(-3).toLowerCase()) === "tga" ? "tga" : "png", name);
    return none;
  });
}

function patchFile(methods: Table): void {
  alias(methods, { eof: "isEOF" });
}

export function love09(world: World): void {
  installVersion(world.love, {
    number: [0, 9, 2],
    name: "0.9.2",
    codename: "Baby Inspector",
    alsoRuns: ["0.9.1", "0.9.0"],
  });
  useApiBefore11(world);
  useGraphicsOf09(world);
  useOldInput(world);
  onOpen(world, "window", (window) => Object.assign(window, { getWidth, getHeight, getDimensions }));
  // Only the ports for phones had this module, with other functions, and games call those if they find it.
  onOpen(world, "touch", () => rawSetField(world.love, "touch", undefined));
  onOpen(world, "filesystem", patchFilesystem);
  onType(world, "ImageData", patchImageData);
  onType(world, "File", patchFile);
}
