import type { Index } from "../core/types.js";
import type { Canvas } from "./canvas.js";
import type { Framebuffer } from "./gpu/framebuffer.js";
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
