import { LoveError } from "../core/error.js";
import type { Index } from "../core/types.js";
import { Canvas } from "./canvas.js";
import { chooseTargets } from "./choose-targets.js";
import { stopStencilWriting } from "./clipping.js";
import { activateTargets, type CanvasImage, type RenderTargets } from "./render-targets.js";
import { state } from "./state.js";

/** One image of a Canvas to draw into. Each index counts from 0, and is 0 if left out. */
export interface CanvasTarget {
  /** The Canvas that holds the image. */
  canvas: Canvas;
  /** The layer of an array or volume Canvas, or the face of a cube. */
  slice?: Index;
  /** The mipmap level. */
  mipmap?: Index;
}

/** Everything that can be drawn into at once. */
export interface CanvasSetup {
  /** What receives colours. Beyond the first, a shader writes them through `love_Canvases`. */
  colors?: readonly (Canvas | CanvasTarget)[];
  /** A Canvas of a depth or stencil format. */
  depthstencil?: Canvas | CanvasTarget;
  /** Without `depthstencil`, borrows a depth buffer until the next `setCanvas`. */
  depth?: boolean;
  /** Without `depthstencil`, borrows a stencil buffer until the next `setCanvas`. */
  stencil?: boolean;
}

function toImage(target: Canvas | CanvasTarget): CanvasImage {
  if (target instanceof Canvas) return { canvas: target, slice: 0, mipmap: 0 };
  return { canvas: target.canvas, slice: target.slice ?? 0, mipmap: target.mipmap ?? 0 };
}

function fromSetup({ colors = [], depthstencil, depth, stencil }: CanvasSetup): RenderTargets | undefined {
  return chooseTargets(colors.map(toImage), depthstencil && toImage(depthstencil), depth, stencil);
}

/** Sends drawing to a Canvas, or to several as a setup describes, or with nothing back to the screen. */
export function setCanvas(target?: Canvas | CanvasSetup): void;
/** Sends drawing to a mipmap level, from 0, of a 2D Canvas. */
export function setCanvas(canvas: Canvas, mipmap: Index): void;
/** Sends drawing to a layer or face of a Canvas that is not 2D, and to a mipmap level of it. Both count from 0. */
export function setCanvas(canvas: Canvas, slice: Index, mipmap?: Index): void;
export function setCanvas(target?: Canvas | CanvasSetup, second?: Index, third: Index = 0): void {
  stopStencilWriting();
  if (!(target instanceof Canvas)) return activateTargets(target && fromSetup(target));
  if (target.shape.type === "2d") return activateTargets(target.targets(0, second ?? 0));
  if (second === undefined) throw new LoveError("Name the layer or face to draw into, since this Canvas is not 2D.");
  activateTargets(target.targets(second, third));
}

/** What drawing goes to, in a form that `setCanvas` takes: nothing for the screen. */
export function getCanvas(): Canvas | CanvasSetup | undefined {
  if (!state.targets) return undefined;
  const { colors, depthStencil, hasDepth, hasStencil } = state.targets;
  const isPlain = colors.length === 1 && colors[0].mipmap === 0 && colors[0].canvas.shape.type === "2d";
  if (isPlain && !hasDepth && !hasStencil) return colors[0].canvas;
  return {
    colors: colors.map((color) => ({ ...color })),
    depthstencil: depthStencil && { ...depthStencil },
    depth: hasDepth,
    stencil: hasStencil,
  };
}
