// LÖVE 0.10's API, over today's.
import { decode } from "../../love/data/encoding.js";
import { none, pack, Table, tableOf, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { installVersion } from "../boot/version.js";
import { onOpen } from "../boot/world.js";
import { isKeyConstant } from "../generated/checks/keyboard.js";
import { checkBytes, checkString, field, fromBytes, strictness } from "../support/index.js";
import { useOldAudio } from "./audio.js";
import { useOldCanvases } from "./canvases.js";
import { useByteColors } from "./colors.js";
import { useOldImages } from "./images.js";
import { useOldMeshes } from "./meshes.js";
import { alias, onType, patch, patchArguments, patchResults, renamed } from "../patch.js";
import { useOldShaders } from "./shaders.js";

// prettier-ignore
const WINDOW_FLAGS = [
  "fullscreen", "vsync", "resizable", "borderless", "centered", "display", "minwidth", "minheight", "highdpi", "x", "y",
];

function toFullscreenType(type: Value): Value {
  return renamed({ normal: "exclusive" }, type);
}

function toWindowFlags(flags: Value): Value {
  if (!(flags instanceof Table)) return flags;
  return tableOf({
    ...Object.fromEntries(WINDOW_FLAGS.map((name) => [name, field(flags, name)])),
    fullscreentype: toFullscreenType(field(flags, "fullscreentype")),
    msaa: field(flags, "msaa") ?? field(flags, "fsaa"),
  });
}

function patchWindow(window: Table): void {
  alias(window, { isCreated: "isOpen" });
  // Games scaled themselves by this factor. Coordinates are now scaled for them.
  window.getPixelScale = () => 1;
  window.toPixels = window.fromPixels = (...lengths: Value[]) => pack(lengths);
  patchArguments(window, "setMode", (width, height, flags) => [width, height, toWindowFlags(flags)]);
  patchArguments(window, "setFullscreen", (fullscreen, type) => [fullscreen, toFullscreenType(type)]);
  patchResults(window, "getMode", (width, height, flags) => {
    if (flags instanceof Table) Object.assign(flags, { vsync: flags.vsync !== 0, fsaa: flags.msaa });
    return [width, height, flags];
  });
}

function patchGraphics(graphics: Table): void {
  alias(graphics, { getCompressedImageFormats: "getImageFormats" });
  patchArguments(graphics, "setBlendMode", (mode, alpha) => [mode, mode === "multiply" ? "premultiplied" : alpha]);
  patchArguments(graphics, "newVideo", (file, audio) =>
    typeof audio === "boolean" ? [file, tableOf({ audio })] : [file],
  );
}

function patchKeyboard(keyboard: Table): void {
  // A name that is no key was simply not down.
  patch(keyboard, "isDown", (isDown) => (...args) => {
    const keys = (args[0] instanceof Table ? args[0].Δarray : args).map((key, at) => checkString(key, at + 1));
    return keys.some((key) => isKeyConstant(key) && isDown(key));
  });
}

function patchFilesystem(filesystem: Table): void {
  patchArguments(filesystem, "newFileData", (...args) => {
    if (args[2] !== "base64") return args;
    return [fromBytes(decode("string", "base64", checkBytes(args[0], 1))), args[1]];
  });
}

function patchSpriteBatch(methods: Table): void {
  // A batch now grows as it needs.
  methods.setBufferSize = () => none;
}

export function useApiBefore11(world: World): void {
  strictness.booleans = false;
  for (const use of [useByteColors, useOldMeshes, useOldCanvases, useOldImages, useOldShaders, useOldAudio]) use(world);
  onOpen(world, "window", patchWindow);
  onOpen(world, "graphics", patchGraphics);
  onOpen(world, "keyboard", patchKeyboard);
  onOpen(world, "mouse", (mouse) => alias(mouse, { hasCursor: "isCursorSupported" }));
  onOpen(world, "filesystem", patchFilesystem);
  onType(world, "SpriteBatch", patchSpriteBatch);
  const { globals, preload } = world.state;
  patchResults(preload, "enet", (enet) => (globals.enet = enet));
}

export function love010(world: World): void {
  installVersion(world.love, {
    number: [0, 10, 2],
    name: "0.10.2",
    codename: "Super Toast",
    alsoRuns: ["0.10.1", "0.10.0"],
  });
  useApiBefore11(world);
}
