import type { Renderer, State } from "@pixi/core";
import { LoveError } from "../../core/error.js";
import { onStop } from "../../core/lifecycle.js";
import { surface } from "../../window/surface.js";
import { loadPixi, type Pixi } from "../generated/pixi.js";
import { resetState } from "../state.js";
import { Abilities } from "./abilities.js";
import type { GpuResource } from "./resource.js";

/**
 * One life of the WebGL context. A restored context and a restarted game each get a new one, so whatever keeps WebGL
 * objects or a cache of WebGL state notes the Gpu that they belong to, and starts afresh when that has changed.
 */
export class Gpu {
  readonly gl: WebGL2RenderingContext;
  /** The blend, depth and culling switches, which Pixi compares with the context's. */
  readonly switches: State;
  program: WebGLProgram | null = null;
  /** Undefined when the read and draw bindings may differ. */
  framebuffer: WebGLFramebuffer | null | undefined = undefined;

  constructor(
    readonly pixi: Pixi,
    readonly renderer: Renderer,
    readonly abilities: Abilities,
  ) {
    const gl = (this.gl = renderer.gl as WebGL2RenderingContext);
    this.switches = new pixi.State();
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
const renderers = /* @__PURE__ */ new WeakMap<HTMLCanvasElement, [Renderer, Abilities]>();
let pixi: Pixi | undefined;
let current: Gpu | undefined;

function createRenderer({ Renderer }: Pixi, view: HTMLCanvasElement): [Renderer, Abilities] {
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
  // With this, Pixi asks for a lost context back.
  renderer.context.extensions.loseContext = context.getExtension("WEBGL_lose_context") ?? undefined;
  const abilities = new Abilities(context);
  view.addEventListener("webglcontextrestored", () => {
    renderer.texture.managedTextures.length = 0;
    abilities.enabled.clear();
    if (current?.renderer === renderer) current = new Gpu(current.pixi, renderer, abilities);
  });
  renderers.set(view, [renderer, abilities]);
  return [renderer, abilities];
}

function stop(): void {
  for (const resource of loadedResources) resource.free();
  current = undefined;
  resetState();
}

function start(): Gpu {
  const canvas = surface.requireCanvas();
  pixi ??= loadPixi();
  current = new Gpu(pixi, ...(renderers.get(canvas) ?? createRenderer(pixi, canvas)));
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
