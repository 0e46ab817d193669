import type { BaseTexture, Resource } from "@pixi/core";
import type { PixelFormat } from "../../image/pixel-format.js";
import type { TextureType } from "../types.js";
import type { Gpu } from "./context.js";
import {
  canFilter,
  type GlFormat,
  glFormats,
  hasDepth,
  isCanvasFormatSupported,
  isImageFormatSupported,
  needsWidening,
  pixelArray,
} from "./formats.js";
import type { Framebuffer } from "./framebuffer.js";
import { GpuResource } from "./resource.js";
import { applySampling, Sampling } from "./sampling.js";

/** What a texture is, in pixels. */
export interface TextureShape {
  readonly type: TextureType;
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
  /** Layers, faces or depth. */
  readonly slices: number;
  readonly mipmapCount: number;
  /** 0 without multisampling. */
  readonly samples: number;
  readonly readable: boolean;
  /** Whether the bytes of an image are decoded from sRGB when read. */
  readonly srgb: boolean;
}

export function flatShape(format: PixelFormat, width: number, height: number): TextureShape {
  return { type: "2d", format, width, height, slices: 1, mipmapCount: 1, samples: 0, readable: true, srgb: false };
}

export function mipmapSize(size: number, mipmap: number): number {
  return Math.max(size >> mipmap, 1);
}

export function sliceCount(shape: TextureShape, mipmap: number): number {
  return shape.type === "volume" ? mipmapSize(shape.slices, mipmap) : shape.slices;
}

const GL_TARGETS = { "2d": 0xde1, volume: 0x806f, array: 0x8c1a, cube: 0x8513 };

let nextId = 0;

/** The video memory of a texture: a WebGL texture if it is readable, and a renderbuffer if it is not or is multisampled. */
export class TextureStorage extends GpuResource {
  readonly id: number = nextId++;
  readonly target: number;
  readonly sampling = new Sampling();
  /** The framebuffers that draw into this, by their keys. */
  readonly framebuffers = new Map<string, Framebuffer>();
  /** What `getStats` counts this as, and how many bytes. */
  kind: "image" | "canvas" | undefined = undefined;
  memory = 0;
  texture: WebGLTexture | null = null;
  renderbuffer: WebGLRenderbuffer | null = null;
  /** A copy to read from while this is being drawn into. */
  snapshot: TextureStorage | undefined = undefined;
  /** The frame in which this was last drawn into, while `pixels` is behind, and how long it must then rest to be copied. */
  drawnAt: number | undefined = undefined;
  patience = 2;
  private base: BaseTexture | undefined = undefined;

  constructor(
    readonly shape: TextureShape,
    /** The bytes, by mipmap and slice, kept for a restored context. Mipmaps that are left out are generated. */
    readonly pixels: Uint8Array[][] = [],
  ) {
    super();
    this.target = GL_TARGETS[shape.type];
  }

  bind(unit: number): void {
    this.load().renderer.texture.bind(this.base!, unit);
  }

  /** Binds the texture and makes its unit the active one, which Pixi skips for a texture that is already bound. */
  private select(): Gpu {
    const gpu = this.load();
    gpu.renderer.texture.bind(null as never, 0);
    gpu.renderer.texture.bind(this.base!, 0);
    return gpu;
  }

  /** Applies `sampling` after a change. */
  restyle(): void {
    if (!this.shape.readable || !this.isLoaded) return;
    const gpu = this.select();
    const { format } = this.shape;
    // WebGL filters depths only as it compares them.
    const filters = hasDepth(format) ? this.sampling.compare !== undefined : canFilter(gpu, format);
    applySampling(gpu, this.target, this.sampling, filters);
  }

  /** Uploads a rectangle of tightly packed pixels. The caller keeps `pixels` in step. */
  write(bytes: Uint8Array, mipmap: number, slice: number, x: number, y: number, width: number, height: number): void {
    const gpu = this.select();
    const { gl } = gpu;
    const { internal, layout, type } = this.glFormat(gpu);
    const isLayered = this.shape.type === "array" || this.shape.type === "volume";
    const target = this.shape.type === "cube" ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + slice : this.target;
    if (layout === 0) {
      if (isLayered) gl.compressedTexSubImage3D(target, mipmap, x, y, slice, width, height, 1, internal, bytes);
      else gl.compressedTexSubImage2D(target, mipmap, x, y, width, height, internal, bytes);
      return;
    }
    const values = needsWidening(gpu, this.shape.format)
      ? Float32Array.from(pixelArray(gl.UNSIGNED_SHORT, bytes) as Uint16Array, (value) => value / 0xffff)
      : pixelArray(type, bytes);
    if (isLayered) gl.texSubImage3D(target, mipmap, x, y, slice, width, height, 1, layout, type, values);
    else gl.texSubImage2D(target, mipmap, x, y, width, height, layout, type, values);
  }

  generateMipmaps(): void {
    this.select().gl.generateMipmap(this.target);
  }

  override free(): void {
    for (const framebuffer of this.framebuffers.values()) framebuffer.free();
    this.snapshot?.free();
    super.free();
  }

  private glFormat(gpu: Gpu): GlFormat {
    const { format, srgb } = this.shape;
    if (needsWidening(gpu, format)) {
      const wide = format.replace("16", canFilter(gpu, "r32f") ? "32f" : "16f") as PixelFormat;
      return { ...glFormats().get(wide)!, type: gpu.gl.FLOAT };
    }
    const found = glFormats().get(format)!;
    return srgb ? { ...found, internal: found.srgb! } : found;
  }

  protected create(gpu: Gpu): void {
    const { gl } = gpu;
    const { format, srgb, width, height, samples, readable } = this.shape;
    // Asking enables the extensions that the format needs, which a restored context has lost.
    isImageFormatSupported(gpu, format, srgb);
    isCanvasFormatSupported(gpu, format, readable);
    if (readable) this.createTexture(gpu);
    if (readable && samples === 0) return;
    gl.bindRenderbuffer(gl.RENDERBUFFER, (this.renderbuffer = gl.createRenderbuffer()));
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, this.glFormat(gpu).internal, width, height);
  }

  private createTexture(gpu: Gpu): void {
    const { gl, pixi } = gpu;
    const { type, width, height, slices, mipmapCount } = this.shape;
    // Pixi keeps the texture and its bindings. Its uploads and styles would premultiply, and lack most settings.
    const resource = new (pixi.Resource as unknown as new (width: number, height: number) => Resource)(width, height);
    resource.style = () => true;
    resource.upload = (_renderer, _base, { texture }) => {
      this.texture = texture;
      return true;
    };
    this.base = new pixi.BaseTexture(resource, { target: this.target });
    this.restyle();
    const { internal, layout, type: pixelType } = this.glFormat(gpu);
    if (internal === gl.LUMINANCE_ALPHA)
      gl.texImage2D(this.target, 0, internal, width, height, 0, layout, pixelType, null);
    else if (type === "2d" || type === "cube") gl.texStorage2D(this.target, mipmapCount, internal, width, height);
    else gl.texStorage3D(this.target, mipmapCount, internal, width, height, slices);
    this.pixels.forEach((level, mipmap) => {
      level.forEach((bytes, slice) => {
        this.write(bytes, mipmap, slice, 0, 0, mipmapSize(width, mipmap), mipmapSize(height, mipmap));
      });
    });
    if (this.pixels.length === 1 && mipmapCount > 1) this.generateMipmaps();
  }

  protected destroy({ gl }: Gpu): void {
    this.base?.destroy();
    gl.deleteRenderbuffer(this.renderbuffer);
    this.base = undefined;
    this.texture = this.renderbuffer = null;
  }
}
