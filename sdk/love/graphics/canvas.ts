import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import type { ImageData } from "../image/image-data.js";
import { isDepthStencilFormat } from "../image/pixel-format.js";
import { flushBatch } from "./batcher.js";
import { chooseTargets } from "./choose-targets.js";
import { readPixels } from "./gpu/read-pixels.js";
import { mipmapSize, sliceCount, type TextureStorage } from "./gpu/storage.js";
import { activateTargets, type RenderTargets } from "./render-targets.js";
import { state } from "./state.js";
import { Texture } from "./texture.js";
import type { MipmapMode } from "./types.js";

/** A texture that can be drawn into. Its colours come out premultiplied by their alpha. */
export class Canvas extends Texture {
  static override readonly typeName: string = "Canvas";

  private wholeTargets: RenderTargets | undefined = undefined;

  /** @internal */
  constructor(
    storage: TextureStorage,
    width: number,
    height: number,
    private readonly mipmapMode: MipmapMode,
    /** @internal */
    readonly requestedSamples: number,
  ) {
    super(storage, width, height);
  }

  /** @internal One image of this Canvas, with no depth or stencil buffer. */
  targets(slice: Index, mipmap: Index): RenderTargets {
    this.checkAlive();
    if (slice !== 0 || mipmap !== 0) return chooseTargets([{ canvas: this, slice, mipmap }])!;
    return (this.wholeTargets ??= chooseTargets([{ canvas: this, slice, mipmap }])!);
  }

  /** The samples for each pixel, which may be fewer than were asked for. It is 0 without multisampling. */
  getMSAA(): Integer {
    return this.shape.samples;
  }

  /** Whether the Canvas has mipmaps, and whether they follow its contents by themselves. */
  getMipmapMode(): MipmapMode {
    return this.mipmapMode;
  }

  /** Makes the mipmaps again from the full-size image. */
  generateMipmaps(): void {
    this.checkAlive();
    if (this.shape.mipmapCount === 1) {
      throw new LoveError("generateMipmaps can only be called on a Canvas which was created with mipmaps enabled.");
    }
    if (isDepthStencilFormat(this.shape.format)) {
      throw new LoveError("generateMipmaps cannot be called on a depth/stencil Canvas.");
    }
    flushBatch();
    this.storage.generateMipmaps();
  }

  /** Runs `draw` with this Canvas active, then goes back to what was active before. */
  renderTo(draw: () => void): void;
  /** The same for a layer or face, from 0, of a Canvas that is not 2D. */
  renderTo(slice: Index, draw: () => void): void;
  renderTo(first: Index | (() => void), second?: () => void): void {
    const previous = state.targets;
    const targets = this.targets(typeof first === "number" ? first : 0, 0);
    previous?.hold();
    try {
      activateTargets(targets);
      (typeof first === "number" ? second! : first)();
    } finally {
      activateTargets(previous);
      previous?.drop();
    }
  }

  /**
   * Copies the pixels back from the GPU, which is slow. `slice` is a layer or face, and counts from 0 as `mipmap` does.
   * The rectangle is in pixels, and is the whole image if left out.
   */
  newImageData(
    slice: Index = 0,
    mipmap: Index = 0,
    x: Integer = 0,
    y: Integer = 0,
    width: Integer = mipmapSize(this.shape.width, mipmap),
    height: Integer = mipmapSize(this.shape.height, mipmap),
  ): ImageData {
    const { shape, storage } = this;
    const refuse = (when: string): LoveError => new LoveError(`Canvas:newImageData cannot be called ${when}.`);
    this.checkAlive();
    if (shape.type === "2d") slice = 0;
    if (!shape.readable) throw refuse("on non-readable Canvases");
    if (isDepthStencilFormat(shape.format)) throw refuse("on Canvases with depth/stencil pixel formats");
    const fits = x + width <= this.getPixelWidth(mipmap) && y + height <= this.getPixelHeight(mipmap);
    if (!(x >= 0 && y >= 0 && width > 0 && height > 0 && fits)) throw new LoveError("Invalid rectangle dimensions.");
    if (!(slice >= 0 && slice < sliceCount(shape, mipmap))) throw new LoveError("Invalid slice index.");
    if (state.targets?.includes(this)) throw refuse("while that Canvas is currently active");
    return readPixels({ storage, slice, mipmap }, x, y, width, height);
  }
}
