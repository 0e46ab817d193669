import type { Color, Integer } from "../core/types.js";
import { flushBatch } from "./batcher.js";
import { toBlendSpace } from "./color.js";
import { fixedState } from "./gpu/fixed-state.js";
import { currentFramebuffer } from "./gpu/pipeline.js";
import { state } from "./state.js";

const clearValue = /* @__PURE__ */ new Float32Array(4);

function prepare(): WebGL2RenderingContext {
  flushBatch();
  const target = currentFramebuffer();
  const gpu = target.bind();
  fixedState.get(gpu).prepareClear(target);
  return gpu.gl;
}

function clearColor(
  gl: WebGL2RenderingContext,
  index: number,
  red: number,
  green: number,
  blue: number,
  alpha = 1,
): void {
  clearValue[0] = toBlendSpace(red);
  clearValue[1] = toBlendSpace(green);
  clearValue[2] = toBlendSpace(blue);
  clearValue[3] = alpha;
  gl.clearBufferfv(gl.COLOR, index, clearValue);
}

function clearDepthStencil(
  gl: WebGL2RenderingContext,
  stencil: boolean | number = true,
  depth: boolean | number = true,
): void {
  let buffers = 0;
  if (stencil !== false && state.targets?.hasStencil !== false) buffers |= gl.STENCIL_BUFFER_BIT;
  if (depth !== false && state.targets?.hasDepth !== false) buffers |= gl.DEPTH_BUFFER_BIT;
  if (buffers === 0) return;
  // The clear values are left at WebGL's defaults, which are also LÖVE's.
  const isUsual = (typeof stencil !== "number" || stencil === 0) && (typeof depth !== "number" || depth === 1);
  if (isUsual) return gl.clear(buffers);
  gl.clearStencil(typeof stencil === "number" ? stencil : 0);
  gl.clearDepth(Number(depth));
  gl.clear(buffers);
  gl.clearStencil(0);
  gl.clearDepth(1);
}

/** Clears the screen or the active canvases to transparent black, and resets their stencil and depth values. */
export function clear(): void;
/**
 * Clears to a colour. `stencil` and `depth` are the values to clear those buffers to, 0 and 1 if true or left out;
 * false leaves the buffer alone. The scissor and the colour mask apply.
 */
export function clear(
  red: number,
  green: number,
  blue: number,
  alpha?: number,
  stencil?: boolean | Integer,
  depth?: boolean | number,
): void;
/** Clears to a colour, or with true to transparent black, or with false clears no colour. */
export function clear(color: Color | boolean, stencil?: boolean | Integer, depth?: boolean | number): void;
/** Clears each active Canvas to a colour of its own, and leaves alone those that have none. */
export function clear(
  colors: readonly (Color | undefined)[],
  stencil?: boolean | Integer,
  depth?: boolean | number,
): void;
export function clear(
  first: number | boolean | Color | readonly (Color | undefined)[] = true,
  second?: number | boolean,
  third?: number | boolean,
  alpha?: number,
  stencil?: number | boolean,
  depth?: number | boolean,
): void {
  const gl = prepare();
  const count = state.targets?.colors.length ?? 1;
  if (typeof first === "number") {
    for (let i = 0; i < count; i++) clearColor(gl, i, first, second as number, third as number, alpha);
    return clearDepthStencil(gl, stencil, depth);
  }
  for (let i = 0; i < count && first !== false; i++) {
    const color = first === true ? undefined : ((typeof first[0] === "number" ? first : first[i]) as Color | undefined);
    if (color) clearColor(gl, i, color[0], color[1], color[2], color[3]);
    else if (first === true) clearColor(gl, i, 0, 0, 0, 0);
  }
  clearDepthStencil(gl, second, third);
}

/** Says that the contents of the screen or the active canvases are no longer needed. Here they stay as they are. */
export function discard(_color?: boolean | readonly boolean[], _depthStencil?: boolean): void {
  flushBatch();
}
