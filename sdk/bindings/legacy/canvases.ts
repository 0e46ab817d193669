// Before 11.0 every Canvas had a stencil buffer, and nothing was refused while one was active.
import { flushBatch } from "../../love/graphics/batcher.js";
import { resolve } from "../../love/graphics/gpu/copy.js";
import { screenFramebuffer } from "../../love/graphics/gpu/screen.js";
import { readFrame } from "../../love/graphics/screenshot.js";
import { getCanvas, setCanvas } from "../../love/graphics/set-canvas.js";
import { state } from "../../love/graphics/state.js";
import { pack, Table, tableOf, type LuaFunction, type Results } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { proxyOf } from "../support/objects.js";
import { onType, patch, patchArguments, renamed } from "../patch.js";

export function onScreen(run: LuaFunction): LuaFunction {
  return (...args) => {
    const active = getCanvas();
    if (active === undefined) return run(...args);
    setCanvas();
    try {
      return run(...args);
    } finally {
      setCanvas(active);
    }
  };
}

function withStencilBuffer(run: LuaFunction): LuaFunction {
  return (...args) => {
    const { targets } = state;
    if (targets && !targets.hasStencil && args[0] !== undefined) setCanvas({ colors: targets.colors, stencil: true });
    return run(...args);
  };
}

function newScreenshot(): Results {
  flushBatch();
  const screen = screenFramebuffer();
  resolve(screen);
  return proxyOf(readFrame(screen.colors[0]));
}

function patchGraphics(graphics: Table): void {
  patch(graphics, "present", onScreen);
  patch(graphics, ["stencil", "setStencilTest"], withStencilBuffer);
  patch(graphics, "getCanvas", () => () => {
    return state.targets && pack(state.targets.colors.map(({ canvas }) => proxyOf(canvas)));
  });
  patchArguments(graphics, "newCanvas", (width, height, format, msaa) => {
    if (format instanceof Table) return [width, height, format];
    return [width, height, tableOf({ format: renamed({ srgb: "srgba8" }, format), msaa })];
  });
  graphics.newScreenshot = onScreen(newScreenshot);
}

function patchCanvas(methods: Table): void {
  patchArguments(methods, "newImageData", (self, ...region) => (region.length > 0 ? [self, 1, 1, ...region] : [self]));
  patch(methods, "newImageData", onScreen);
}

export function useOldCanvases(world: World): void {
  onOpen(world, "graphics", patchGraphics);
  onOpen(world, "event", (event) => patch(event, ["pump", "wait", "clear"], onScreen));
  onOpen(world, "window", (window) => patch(window, ["setMode", "setFullscreen", "close"], onScreen));
  onType(world, "Canvas", patchCanvas);
}
