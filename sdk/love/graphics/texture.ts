import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import { isDepthStencilFormat, type PixelFormat } from "../image/pixel-format.js";
import { flushBatch } from "./batcher.js";
import { Drawable, releasedError } from "./drawable.js";
import { getGpu } from "./gpu/context.js";
import { canFilter } from "./gpu/formats.js";
import { freeWhenCollected } from "./gpu/resource.js";
import { mipmapSize, type TextureShape, type TextureStorage } from "./gpu/storage.js";
import type { Matrix } from "./matrix.js";
import { Quad } from "./quad.js";
import { batchLayer, batchSprite } from "./sprite.js";
import { state } from "./state.js";
import type { CompareMode, FilterMode, TextureType, WrapMode } from "./types.js";

/** Pixels on the GPU: an Image or a Canvas. Its size is in units, of which a dense texture has fewer than pixels. */
export abstract class Texture extends Drawable {
  static override readonly typeName: string = "Texture";

  /** @internal The whole texture. */
  readonly quad: Quad;
  /** @internal */
  readonly isArray: boolean;
  private sharpness: number = state.mipmapSharpness;
  private isDisposed = false;

  /** @internal */
  constructor(
    /** @internal */
    readonly storage: TextureStorage,
    /** @internal In units. */
    readonly width: number,
    /** @internal */
    readonly height: number,
    /** @internal What the game asked for. The storage of an image too large for this system is a stand-in. */
    readonly shape: TextureShape = storage.shape,
  ) {
    super();
    this.quad = new Quad(0, 0, width, height, width, height);
    this.isArray = shape.type === "array";
    this.setFilter(state.minFilter, state.magFilter, state.anisotropy);
    if (storage.shape.mipmapCount > 1) storage.sampling.mipmap = state.mipmapFilter;
    storage.load();
    freeWhenCollected(this, storage, storage.pixels.length > 0 ? 0 : storage.memory);
  }

  /** @internal */
  draw(local: Matrix): void {
    this.drawQuad(this.quad, local);
  }

  /** @internal */
  drawQuad(quad: Quad, local: Matrix): void {
    if (this.isArray) this.drawLayer(quad.layer, quad, local);
    else batchSprite(this, quad, local);
  }

  /** @internal */
  drawLayer(layer: Index, quad: Quad, local: Matrix): void {
    if (!this.isArray) throw new LoveError("drawLayer can only be used with Array Textures!");
    this.checkLayer(layer);
    if (state.targets?.includes(this, layer)) throw new LoveError("Cannot render a Canvas to itself!");
    batchLayer(this, layer, quad, local);
  }

  /** @internal */
  checkLayer(layer: Index): void {
    const { slices } = this.shape;
    if (!(layer >= 0 && layer < slices))
      throw new LoveError(`Invalid layer: ${layer + 1} (Texture has ${slices} layers)`);
  }

  /** @internal Runs as a run of sprites starts, since none of this can change within one. */
  checkDrawable(): void {
    this.checkAlive();
    if (!this.isArray && state.targets?.includes(this)) throw new LoveError("Cannot render a Canvas to itself!");
    if (!this.shape.readable) throw new LoveError("Textures with non-readable formats cannot be drawn.");
  }

  /** @internal */
  checkAlive(): void {
    if (this.isDisposed) throw releasedError();
  }

  /** Whether the texture is flat, an array, a volume or a cube. */
  getTextureType(): TextureType {
    return this.shape.type;
  }

  /** The width in units, of the whole or of a mipmap level counted from 0. */
  getWidth(mipmap?: Index): Integer {
    return mipmapSize(this.width, this.level(mipmap));
  }

  /** The height in units, of the whole or of a mipmap level counted from 0. */
  getHeight(mipmap?: Index): Integer {
    return mipmapSize(this.height, this.level(mipmap));
  }

  /** The size in units, of the whole or of a mipmap level counted from 0. */
  getDimensions(mipmap?: Index): [width: Integer, height: Integer] {
    return [this.getWidth(mipmap), this.getHeight(mipmap)];
  }

  /** The width in pixels, of the whole or of a mipmap level counted from 0. */
  getPixelWidth(mipmap?: Index): Integer {
    return mipmapSize(this.shape.width, this.level(mipmap));
  }

  /** The height in pixels, of the whole or of a mipmap level counted from 0. */
  getPixelHeight(mipmap?: Index): Integer {
    return mipmapSize(this.shape.height, this.level(mipmap));
  }

  /** The size in pixels, of the whole or of a mipmap level counted from 0. */
  getPixelDimensions(mipmap?: Index): [width: Integer, height: Integer] {
    return [this.getPixelWidth(mipmap), this.getPixelHeight(mipmap)];
  }

  /** The depth of a volume texture in pixels, and 1 for any other. */
  getDepth(mipmap?: Index): Integer {
    return mipmapSize(this.shape.type === "volume" ? this.shape.slices : 1, this.level(mipmap));
  }

  /** The number of layers of an array texture, and 1 for any other. */
  getLayerCount(): Integer {
    return this.isArray ? this.shape.slices : 1;
  }

  /** The number of mipmap levels, the full size included. */
  getMipmapCount(): Integer {
    return this.shape.mipmapCount;
  }

  /** Pixels to a unit. */
  getDPIScale(): number {
    return Math.fround(this.shape.height / this.height);
  }

  /** How the pixels are stored. */
  getFormat(): PixelFormat {
    return this.shape.format;
  }

  /** Whether the texture can be drawn, and read by a shader. */
  isReadable(): boolean {
    return this.shape.readable;
  }

  /** Sets how the texture is read when drawn smaller and larger. Anisotropy above 1 sharpens slanted textures. */
  setFilter(min: FilterMode, mag: FilterMode = min, anisotropy: number = 1): void {
    if (min === "none" || mag === "none") throw new LoveError("Invalid texture filter.");
    const gpu = getGpu();
    const { sampling } = this.storage;
    if (!canFilter(gpu, this.shape.format)) min = mag = "nearest";
    anisotropy = anisotropy > 1 ? Math.fround(Math.min(anisotropy, gpu.abilities.mostAnisotropy())) : 1;
    if (sampling.min === min && sampling.mag === mag && sampling.anisotropy === anisotropy) return;
    flushBatch();
    sampling.min = min;
    sampling.mag = mag;
    sampling.anisotropy = anisotropy;
    this.storage.restyle();
  }

  /** How the texture is read when drawn smaller and larger. */
  getFilter(): [min: FilterMode, mag: FilterMode, anisotropy: number] {
    const { min, mag, anisotropy } = this.storage.sampling;
    return [min, mag, anisotropy];
  }

  /** Sets how mipmap levels blend, or with no mode stops using them. `sharpness` is kept, but has no effect in WebGL. */
  setMipmapFilter(mode: FilterMode = "none", sharpness: number = 0): void {
    if (mode !== "none" && this.shape.mipmapCount === 1) {
      throw new LoveError("Non-mipmapped texture cannot have mipmap filtering.");
    }
    flushBatch();
    this.storage.sampling.mipmap = mode;
    this.sharpness = Math.fround(sharpness);
    this.storage.restyle();
  }

  /** How mipmap levels blend. */
  getMipmapFilter(): [mode: FilterMode, sharpness: number] {
    return [this.storage.sampling.mipmap, this.sharpness];
  }

  /** Sets what lies beyond the edges, along each axis. A cube only clamps, and returns false for anything else. */
  setWrap(x: WrapMode, y: WrapMode = x, z: WrapMode = x): boolean {
    const { sampling } = this.storage;
    if (this.shape.type === "cube") return x === "clamp" && y === "clamp" && z === "clamp";
    if (sampling.wrapX === x && sampling.wrapY === y && sampling.wrapZ === z) return true;
    flushBatch();
    sampling.wrapX = x;
    sampling.wrapY = y;
    sampling.wrapZ = z;
    this.storage.restyle();
    return true;
  }

  /** What lies beyond the edges, along each axis. */
  getWrap(): [x: WrapMode, y: WrapMode, z: WrapMode] {
    const { wrapX, wrapY, wrapZ } = this.storage.sampling;
    return [wrapX, wrapY, wrapZ];
  }

  /** Makes a shader's reads of a depth texture compare its depths with a value, or with no mode return them. */
  setDepthSampleMode(compare?: CompareMode): void {
    if (compare && !(this.shape.readable && isDepthStencilFormat(this.shape.format))) {
      throw new LoveError("Only readable depth textures can have a depth sample compare mode.");
    }
    flushBatch();
    this.storage.sampling.compare = compare;
    this.storage.restyle();
  }

  /** The test that a shader's reads of a depth texture make, if any. */
  getDepthSampleMode(): CompareMode | undefined {
    return this.storage.sampling.compare;
  }

  private level(mipmap: Index = 0): number {
    if (mipmap >= 0 && mipmap < this.shape.mipmapCount) return mipmap;
    throw new LoveError(`Invalid mipmap index: ${mipmap + 1}`);
  }

  protected override dispose(): void {
    flushBatch();
    this.isDisposed = true;
    this.storage.free();
    this.storage.pixels.length = 0;
  }
}
