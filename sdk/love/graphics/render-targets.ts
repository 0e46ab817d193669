import type { Index } from "../core/types.js";
import { surface } from "../window/surface.js";
import { flushBatch } from "./batcher.js";
import type { Canvas } from "./canvas.js";
import { resolve } from "./gpu/copy.js";
import type { Framebuffer } from "./gpu/framebuffer.js";
import { counters, exchange, state } from "./state.js";
import type { Texture } from "./texture.js";

/** One image of a Canvas. */
export interface CanvasImage {
  readonly canvas: Canvas;
  readonly slice: Index;
  readonly mipmap: Index;
}

/** The canvases that are drawn into together. */
export class RenderTargets {
  readonly all: readonly CanvasImage[];

  constructor(
    readonly colors: readonly CanvasImage[],
    /** The game's own depth or stencil Canvas. A temporary buffer is known only to the framebuffer. */
    readonly depthStencil: CanvasImage | undefined,
    readonly hasDepth: boolean,
    readonly hasStencil: boolean,
    readonly framebuffer: Framebuffer,
  ) {
    this.all = depthStencil ? [...colors, depthStencil] : colors;
  }

  includes(texture: Texture, slice?: Index): boolean {
    for (let i = 0; i < this.all.length; i++) {
      if (this.all[i].canvas === texture && (slice === undefined || this.all[i].slice === slice)) return true;
    }
    return false;
  }

  hold(): void {
    for (let i = 0; i < this.all.length; i++) this.all[i].canvas.hold();
  }

  drop(): void {
    for (let i = 0; i < this.all.length; i++) this.all[i].canvas.drop();
  }
}

function isSame(a: RenderTargets | undefined, b: RenderTargets | undefined): boolean {
  return a?.framebuffer === b?.framebuffer && a?.hasDepth === b?.hasDepth && a?.hasStencil === b?.hasStencil;
}

/** Brings the textures up to date with what was drawn. */
function finish({ colors, framebuffer }: RenderTargets): void {
  resolve(framebuffer);
  for (let i = 0; i < colors.length; i++) {
    const { canvas, mipmap } = colors[i];
    canvas.storage.drawnAt = counters.presented;
    if (mipmap === 0 && canvas.getMipmapMode() === "auto") canvas.storage.generateMipmaps();
  }
}

/** Sends drawing to `targets`, or to the screen. */
export function activateTargets(targets: RenderTargets | undefined): void {
  if (isSame(targets, state.targets)) return;
  flushBatch();
  if (state.targets) finish(state.targets);
  state.targets = exchange(state.targets, targets);
  surface.isCanvasActive = targets !== undefined;
  counters.canvasSwitches++;
}
