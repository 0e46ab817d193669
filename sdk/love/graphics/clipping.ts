// The tests that keep pixels from being drawn: scissor, stencil and depth.
import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { surface } from "../window/surface.js";
import { flushBatch } from "./batcher.js";
import { clear } from "./clear.js";
import { state, stencilWriting } from "./state.js";
import type { CompareMode, StencilAction } from "./types.js";

function checkScissorSize(width: number, height: number): void {
  if (width <= -1 || height <= -1) throw new LoveError("Can't set scissor with negative width and/or height.");
}

/** Lets drawing reach everywhere again. */
export function setScissor(): void;
/** Limits drawing and clearing to a rectangle, in units of the screen or Canvas. The transform does not move it. */
export function setScissor(x: Integer, y: Integer, width: Integer, height: Integer): void;
export function setScissor(x?: number, y = 0, width = 0, height = 0): void {
  checkScissorSize(width, height);
  if (x !== undefined || state.hasScissor) flushBatch();
  state.hasScissor = x !== undefined;
  state.scissorX = (x ?? 0) | 0;
  state.scissorY = y | 0;
  state.scissorWidth = width | 0;
  state.scissorHeight = height | 0;
}

/** Narrows the scissor to the part that lies within a rectangle. */
export function intersectScissor(x: Integer, y: Integer, width: Integer, height: Integer): void {
  checkScissorSize(width, height);
  const { hasScissor, scissorX, scissorY } = state;
  const left = Math.max(scissorX, x | 0);
  const top = Math.max(scissorY, y | 0);
  const right = Math.min(hasScissor ? scissorX + state.scissorWidth : Infinity, (x | 0) + (width | 0));
  const bottom = Math.min(hasScissor ? scissorY + state.scissorHeight : Infinity, (y | 0) + (height | 0));
  setScissor(left, top, Math.max(right - left, 0), Math.max(bottom - top, 0));
}

/** The rectangle that drawing is limited to, if there is one. */
export function getScissor(): [x: Integer, y: Integer, width: Integer, height: Integer] | undefined {
  return state.hasScissor ? [state.scissorX, state.scissorY, state.scissorWidth, state.scissorHeight] : undefined;
}

export function stopStencilWriting(): void {
  if (stencilWriting.action === undefined) return;
  flushBatch();
  stencilWriting.action = undefined;
  stencilWriting.hidesColor = false;
}

/**
 * Runs `draw`, which changes the stencil values of the pixels that it touches instead of their colours. `value`, from
 * 0 to 255, is what "replace" stores. The values are first cleared to 0, or to `keep` if that is a number, unless
 * `keep` is true.
 */
export function stencil(
  draw: () => void,
  action: StencilAction = "replace",
  value: Integer = 1,
  keep: boolean | Integer = false,
): void {
  if (!state.targets && !surface.flags.stencil) {
    throw new LoveError("The window must have stenciling enabled to draw to the main screen's stencil buffer.");
  }
  if (state.targets?.hasStencil === false) {
    throw new LoveError(
      "Drawing to the stencil buffer with a Canvas active requires either stencil=true or a custom stencil-type " +
        "Canvas to be used, in setCanvas.",
    );
  }
  flushBatch();
  if (keep !== true) clear(false, keep || 0, false);
  stencilWriting.action = action;
  stencilWriting.value = value;
  stencilWriting.hidesColor = true;
  try {
    draw();
  } finally {
    stopStencilWriting();
  }
}

/** Switches the stencil test off. */
export function setStencilTest(): void;
/** Draws only where the pixel's stencil value compares with `value` as `compare` says. */
export function setStencilTest(compare: CompareMode, value: Integer): void;
export function setStencilTest(compare: CompareMode = "always", value = 0): void {
  if (compare !== state.stencilCompare || value !== state.stencilValue) flushBatch();
  state.stencilCompare = compare;
  state.stencilValue = value;
}

/** The stencil test. It is "always" when off. */
export function getStencilTest(): [compare: CompareMode, value: Integer] {
  return [state.stencilCompare, state.stencilValue];
}

/** Switches depth testing and writing off. */
export function setDepthMode(): void;
/** Draws only where the new depth compares with the stored one as `compare` says, and may store the new one. */
export function setDepthMode(compare: CompareMode, write: boolean): void;
export function setDepthMode(compare: CompareMode = "always", write = false): void {
  if (compare !== state.depthCompare || write !== state.depthWrite) flushBatch();
  state.depthCompare = compare;
  state.depthWrite = write;
}

/** The depth test, and whether drawing stores depths. */
export function getDepthMode(): [compare: CompareMode, write: boolean] {
  return [state.depthCompare, state.depthWrite];
}
