import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import type { Transform } from "../math/transform.js";
import { batch, flushBatch } from "./batcher.js";
import { stopStencilWriting } from "./clipping.js";
import { newMatrix } from "./matrix.js";
import { activateTargets } from "./render-targets.js";
import { exchange, Settings, state, stencilWriting, transform, view } from "./state.js";
import { applyTransform, origin } from "./transforms.js";
import type { StackType } from "./types.js";

const MAX_DEPTH = 128;

/** What one push saved. Each level is made once, and used again. */
class Level {
  readonly transform = newMatrix();
  isFlat = true;
  pixelScale = 1;
  readonly settings = new Settings();
  hasSettings = false;
}

const levels: Level[] = [];

/** Copies every setting that is a plain value. Spelled out, since `Object.assign` is many times slower. */
function copyValues(to: Settings, from: Settings): void {
  to.red = from.red;
  to.green = from.green;
  to.blue = from.blue;
  to.alpha = from.alpha;
  to.packedColor = from.packedColor;
  to.backgroundRed = from.backgroundRed;
  to.backgroundGreen = from.backgroundGreen;
  to.backgroundBlue = from.backgroundBlue;
  to.backgroundAlpha = from.backgroundAlpha;
  to.blendMode = from.blendMode;
  to.blendAlphaMode = from.blendAlphaMode;
  to.lineWidth = from.lineWidth;
  to.lineStyle = from.lineStyle;
  to.lineJoin = from.lineJoin;
  to.pointSize = from.pointSize;
  to.hasScissor = from.hasScissor;
  to.scissorX = from.scissorX;
  to.scissorY = from.scissorY;
  to.scissorWidth = from.scissorWidth;
  to.scissorHeight = from.scissorHeight;
  to.stencilCompare = from.stencilCompare;
  to.stencilValue = from.stencilValue;
  to.depthCompare = from.depthCompare;
  to.depthWrite = from.depthWrite;
  to.cullMode = from.cullMode;
  to.winding = from.winding;
  to.colorMask = from.colorMask;
  to.wireframe = from.wireframe;
  to.minFilter = from.minFilter;
  to.magFilter = from.magFilter;
  to.anisotropy = from.anisotropy;
  to.mipmapFilter = from.mipmapFilter;
  to.mipmapSharpness = from.mipmapSharpness;
}

/** Whether the batch would be drawn alike under both. */
function drawAlike(a: Settings, b: Settings): boolean {
  return (
    a.shader === b.shader &&
    a.blendMode === b.blendMode &&
    a.blendAlphaMode === b.blendAlphaMode &&
    a.hasScissor === b.hasScissor &&
    a.scissorX === b.scissorX &&
    a.scissorY === b.scissorY &&
    a.scissorWidth === b.scissorWidth &&
    a.scissorHeight === b.scissorHeight &&
    a.stencilCompare === b.stencilCompare &&
    a.stencilValue === b.stencilValue &&
    a.depthCompare === b.depthCompare &&
    a.depthWrite === b.depthWrite &&
    a.winding === b.winding &&
    a.colorMask === b.colorMask &&
    a.wireframe === b.wireframe &&
    (a.pointSize === b.pointSize || !batch.isPoints)
  );
}

function save(saved: Settings): void {
  copyValues(saved, state);
  saved.font = exchange(undefined, state.font);
  saved.shader = exchange(undefined, state.shader);
  saved.targets = exchange(undefined, state.targets);
}

function restore(saved: Settings): void {
  if (!drawAlike(saved, state)) flushBatch();
  activateTargets(saved.targets);
  if (saved.colorMask !== state.colorMask) stencilWriting.hidesColor = false;
  copyValues(state, saved);
  state.font = exchange(state.font, saved.font);
  state.shader = exchange(state.shader, saved.shader);
  saved.font = exchange(saved.font, undefined);
  saved.shader = exchange(saved.shader, undefined);
  saved.targets = exchange(saved.targets, undefined);
}

/** Saves the coordinate system, and with "all" every other setting, until the matching `pop`. Then applies `applied`. */
export function push(type: StackType = "transform", applied?: Transform): void {
  if (view.depth === MAX_DEPTH) throw new LoveError("Maximum stack depth reached (more pushes than pops?)");
  const level = (levels[view.depth++] ??= new Level());
  const saved = level.transform;
  for (let i = 0; i < 16; i++) saved[i] = transform[i];
  level.isFlat = view.isFlat;
  level.pixelScale = view.pixelScale;
  level.hasSettings = type === "all";
  if (level.hasSettings) save(level.settings);
  if (applied) applyTransform(applied);
}

/** Goes back to what the last `push` saved. */
export function pop(): void {
  if (view.depth === 0) throw new LoveError("Minimum stack depth reached (more pops than pushes?)");
  const level = levels[--view.depth];
  const saved = level.transform;
  for (let i = 0; i < 16; i++) transform[i] = saved[i];
  view.isFlat = level.isFlat;
  view.pixelScale = level.pixelScale;
  if (level.hasSettings) restore(level.settings);
}

/** How many pushes await their `pop`. */
export function getStackDepth(): Integer {
  return view.depth;
}

/** Puts every setting and the coordinate system back as a game finds them. The stack stays as it is. */
export function reset(): void {
  stopStencilWriting();
  restore(new Settings());
  origin();
}
