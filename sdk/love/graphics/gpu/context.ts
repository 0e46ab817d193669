import type { Renderer, State } from "@pixi/core";
import { LoveError } from "../../core/error.js";
import { onStop } from "../../core/lifecycle.js";
import { surface } from "../../window/surface.js";
import { loadPixi, type Pixi } from "../generated/pixi.js";
import { resetState } from "../state.js";
import type { GpuResource } from "./resource.js";

/** The most that this system can do. */
export interface SystemLimits {
  /** The largest point, in pixels. */
  pointsize: number;
  /** The longest side of a 2D or array texture, in pixels. */
  texturesize: number;
  /** The longest side of a volume texture, in pixels. */
  volumetexturesize: number;
  /** The longest side of a cube's face, in pixels. */
  cubetexturesize: number;
  /** The most layers in an array texture. */
  texturelayers: number;
  /** The most canvases that can be drawn to at once. */
  multicanvas: number;
  /** The most samples for each pixel of a Canvas. */
  canvasmsaa: number;
  /** The highest anisotropy of a filter. */
  anisotropy: number;
}

const MAX_TEXTURE_MAX_ANISOTROPY = 0x84ff;
const USEFUL_EXTENSION = /_compressed_texture_|_texture_compression_|float|_norm16|anisotropic/;

function readLimits(gl: WebGL2RenderingContext, extensions: Set<string>): SystemLimits {
  const read = (name: number): number => gl.getParameter(name) as number;
  return {
    pointsize: (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null)?.[1] ?? 1,
    texturesize: read(gl.MAX_TEXTURE_SIZE),
    volumetexturesize: read(gl.MAX_3D_TEXTURE_SIZE),
    cubetexturesize: read(gl.MAX_CUBE_MAP_TEXTURE_SIZE),
    texturelayers: read(gl.MAX_ARRAY_TEXTURE_LAYERS),
    multicanvas: Math.min(read(gl.MAX_DRAW_BUFFERS), read(gl.MAX_COLOR_ATTACHMENTS)),
    canvasmsaa: read(gl.MAX_SAMPLES),
    anisotropy: extensions.has("EXT_texture_filter_anisotropic") ? read(MAX_TEXTURE_MAX_ANISOTROPY) : 1,
  };
}

/**
 * One life of the WebGL context. A restored context and a restarted game each get a new one, so whatever keeps WebGL
 * objects or a cache of WebGL state notes the Gpu that they belong to, and starts afresh when that has changed.
 */
export class Gpu {
  readonly gl: WebGL2RenderingContext;
  /** The blend, depth and culling switches, which Pixi compares with the context's. */
  readonly switches: State;
  /** Read once, since a lost context answers no questions. */
  readonly extensions: Set<string>;
  readonly limits: SystemLimits;
  program: WebGLProgram | null = null;
  /** Undefined when the read and draw bindings may differ. */
  framebuffer: WebGLFramebuffer | null | undefined = undefined;

  constructor(
    readonly pixi: Pixi,
    readonly renderer: Renderer,
  ) {
    const gl = (this.gl = renderer.gl as WebGL2RenderingContext);
    this.switches = new pixi.State();
    // Pixi knows only some of these, and does not enable them again on a restored context.
    this.extensions = new Set(gl.getSupportedExtensions()?.filter((name) => USEFUL_EXTENSION.test(name)));
    for (const name of this.extensions) gl.getExtension(name);
    this.limits = readLimits(gl, this.extensions);
    // Pixi binds these in place of a deleted texture, and has none for the two targets that WebGL 2 added.
    const { emptyTextures } = renderer.texture as unknown as { emptyTextures: Record<number, { texture: null }> };
    emptyTextures[gl.TEXTURE_3D] = emptyTextures[gl.TEXTURE_2D_ARRAY] = { texture: null };
    renderer.state.reset();
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.pixelStorei(gl.PACK_ALIGNMENT, 1);
    gl.disable(gl.DITHER);
  }
}

/** Everything that has WebGL objects, or had them when the context was lost. */
export const loadedResources: Set<GpuResource> = /* @__PURE__ */ new Set();

// A canvas has one context for good, so its renderer outlives each game that runs on it.
const renderers = /* @__PURE__ */ new WeakMap<HTMLCanvasElement, Renderer>();
let pixi: Pixi | undefined;
let current: Gpu | undefined;

function createRenderer({ Renderer }: Pixi, view: HTMLCanvasElement): Renderer {
  // The game draws into framebuffers of its own, and the canvas only receives finished frames.
  const context = view.getContext("webgl2", { alpha: false, antialias: false, depth: false, stencil: false });
  if (!context) {
    throw new LoveError(
      "This game needs WebGL 2. Update the browser or switch on its hardware acceleration, then reload the page.",
    );
  }
  // Pixi would warn that its masks, which are not used, lack a stencil buffer.
  const attributes = context.getContextAttributes();
  context.getContextAttributes = () => ({ ...attributes, stencil: true });
  const renderer = new Renderer({ view, context: context as never, width: view.width, height: view.height });
  Reflect.deleteProperty(context, "getContextAttributes");
  // With its extensions, Pixi also asks for a lost context back.
  (renderer.context as unknown as { getExtensions(): void }).getExtensions();
  view.addEventListener("webglcontextrestored", () => {
    renderer.texture.managedTextures.length = 0;
    if (current?.renderer === renderer) current = new Gpu(current.pixi, renderer);
  });
  renderers.set(view, renderer);
  return renderer;
}

function stop(): void {
  for (const resource of loadedResources) resource.free();
  current = undefined;
  resetState();
}

function start(): Gpu {
  const canvas = surface.requireCanvas();
  pixi ??= loadPixi();
  current = new Gpu(pixi, renderers.get(canvas) ?? createRenderer(pixi, canvas));
  onStop(stop);
  return current;
}

/** The context, made at first use. */
export function getGpu(): Gpu {
  return current ?? start();
}

export function isCurrent(gpu: Gpu | undefined): gpu is Gpu {
  return gpu !== undefined && gpu === current;
}

/** A value made once for each life of the context. */
export class PerGpu<T> {
  private owner: Gpu | undefined = undefined;
  private value: T | undefined = undefined;

  constructor(private readonly create: (gpu: Gpu) => T) {}

  get(gpu: Gpu): T {
    if (this.owner !== gpu) {
      this.value = this.create(gpu);
      this.owner = gpu;
    }
    return this.value!;
  }
}
