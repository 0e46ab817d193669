import { type Matrix, multiply, newMatrix, normalMatrix } from "../matrix.js";
import { counters } from "../state.js";
import type { TextureType } from "../types.js";
import type { Gpu } from "./context.js";
import type { Framebuffer } from "./framebuffer.js";
import { GpuResource } from "./resource.js";
import type { TextureStorage } from "./storage.js";

/** The attributes that every program has, in the order of their locations. Each is a vec4. */
export const BUILT_IN_ATTRIBUTES: readonly string[] = [
  "VertexPosition",
  "VertexTexCoord",
  "VertexColor",
  "ConstantColor",
];

/** The samplers that graphics binds, in the order of their texture units. */
const BUILT_IN_SAMPLERS = ["MainTex", "love_VideoYChannel", "love_VideoCbChannel", "love_VideoCrChannel"];
export const FIRST_VIDEO_UNIT = 1;
export const FIRST_FREE_UNIT = 4;

/** What the pipeline needs of `state.shader`. */
export interface UserShader {
  readonly program: Program;
  /** Runs before each draw call, with the program in use: uploads changed uniforms and binds textures. */
  prepare(): void;
  /** A texture to bind in place of the main one, if that is faster. */
  standInFor(storage: TextureStorage, target: Framebuffer): TextureStorage | undefined;
}

export interface SamplerKind {
  readonly type: TextureType;
  /** Whether it compares depths. */
  readonly isDepth: boolean;
}

export interface LinkFailure {
  readonly stage: "vertex" | "pixel" | "link";
  readonly log: string;
}

/** What a uniform of the given WebGL type samples, if it is a sampler of floats. */
export function samplerKind(gl: WebGL2RenderingContext, type: number): SamplerKind | undefined {
  const isDepth =
    type === gl.SAMPLER_2D_SHADOW || type === gl.SAMPLER_2D_ARRAY_SHADOW || type === gl.SAMPLER_CUBE_SHADOW;
  if (type === gl.SAMPLER_2D || type === gl.SAMPLER_2D_SHADOW) return { type: "2d", isDepth };
  if (type === gl.SAMPLER_2D_ARRAY || type === gl.SAMPLER_2D_ARRAY_SHADOW) return { type: "array", isDepth };
  if (type === gl.SAMPLER_CUBE || type === gl.SAMPLER_CUBE_SHADOW) return { type: "cube", isDepth };
  return type === gl.SAMPLER_3D ? { type: "volume", isDepth } : undefined;
}

const combined = /* @__PURE__ */ newMatrix();
const normals = /* @__PURE__ */ new Float32Array(9);

/** Copies `source` into `cached`, and tells whether that changed it. */
function refresh(cached: Float32Array, source: Float32Array): boolean {
  let i = 0;
  while (i < cached.length && cached[i] === source[i]) i++;
  if (i === cached.length) return false;
  cached.set(source);
  return true;
}

/** The uniforms that graphics sets, each uploaded only when it changes. */
class BuiltInUniforms {
  private readonly viewFromLocal: WebGLUniformLocation | null;
  private readonly clipFromView: WebGLUniformLocation | null;
  private readonly clipFromLocal: WebGLUniformLocation | null;
  private readonly viewNormalFromLocal: WebGLUniformLocation | null;
  private readonly screenSize: WebGLUniformLocation | null;
  private readonly pointSize: WebGLUniformLocation | null;
  private readonly lastTransform = new Float32Array(16);
  private readonly lastProjection = new Float32Array(16);
  private readonly lastScreenSize = new Float32Array(4);
  private lastPointSize = 0;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    handle: WebGLProgram,
  ) {
    this.viewFromLocal = gl.getUniformLocation(handle, "ViewSpaceFromLocal");
    this.clipFromView = gl.getUniformLocation(handle, "ClipSpaceFromView");
    this.clipFromLocal = gl.getUniformLocation(handle, "ClipSpaceFromLocal");
    this.viewNormalFromLocal = gl.getUniformLocation(handle, "ViewNormalFromLocal");
    this.screenSize = gl.getUniformLocation(handle, "love_ScreenSize");
    this.pointSize = gl.getUniformLocation(handle, "love_PointSize");
  }

  update(target: Framebuffer, transform: Matrix, pointSize: number): void {
    const { gl } = this;
    const moved = refresh(this.lastTransform, transform);
    const resized = refresh(this.lastProjection, target.projection);
    if (moved && this.viewFromLocal) gl.uniformMatrix4fv(this.viewFromLocal, false, transform);
    if (moved && this.viewNormalFromLocal) {
      gl.uniformMatrix3fv(this.viewNormalFromLocal, false, normalMatrix(normals, transform));
    }
    if (resized && this.clipFromView) gl.uniformMatrix4fv(this.clipFromView, false, target.projection);
    if ((moved || resized) && this.clipFromLocal) {
      gl.uniformMatrix4fv(this.clipFromLocal, false, multiply(combined, target.projection, transform));
    }
    if (this.screenSize && refresh(this.lastScreenSize, target.screenSize)) {
      gl.uniform4fv(this.screenSize, target.screenSize);
    }
    if (this.pointSize && pointSize !== this.lastPointSize) gl.uniform1f(this.pointSize, pointSize);
    this.lastPointSize = pointSize;
  }
}

/**
 * A vertex and a pixel stage in GLSL ES 3.00, linked by `load`. The stages may declare any of the built-in attributes,
 * samplers and uniforms, under LÖVE's names.
 */
export class Program extends GpuResource {
  /** Null if linking failed, or the context is lost. A new value means that every uniform has been reset. */
  handle: WebGLProgram | null = null;
  failure: LinkFailure | undefined = undefined;
  /** What MainTex samples, if the program reads it. */
  mainTexture: SamplerKind | undefined = undefined;
  private builtIns: BuiltInUniforms | undefined = undefined;
  private readonly locations = new Map<string, number>();

  constructor(
    private readonly vertexSource: string,
    private readonly pixelSource: string,
    /** How many colour outputs the pixel stage declares. */
    readonly outputCount = 1,
  ) {
    super();
  }

  /** Makes this the program that draws and that `gl.uniform*` sets. */
  use(): Gpu {
    const gpu = this.load();
    if (gpu.program !== this.handle) {
      gpu.gl.useProgram((gpu.program = this.handle));
      counters.shaderSwitches++;
    }
    return gpu;
  }

  updateBuiltIns(target: Framebuffer, transform: Matrix, pointSize: number): void {
    this.builtIns?.update(target, transform, pointSize);
  }

  /** The location of a vertex attribute, or -1 if the program has none of that name. */
  attributeLocation(name: string): number {
    return this.locations.get(name) ?? -1;
  }

  protected create(gpu: Gpu): void {
    const { gl } = gpu;
    this.handle = null;
    this.builtIns = undefined;
    BUILT_IN_ATTRIBUTES.forEach((name, location) => this.locations.set(name, location));
    if (gl.isContextLost()) return;
    const handle = gl.createProgram();
    const [vertex, pixel] = [this.vertexSource, this.pixelSource].map((source, i) => {
      const stage = gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)!;
      gl.shaderSource(stage, source);
      gl.compileShader(stage);
      gl.attachShader(handle, stage);
      return stage;
    });
    BUILT_IN_ATTRIBUTES.forEach((name, location) => gl.bindAttribLocation(handle, location, name));
    gl.linkProgram(handle);
    if (gl.getProgramParameter(handle, gl.LINK_STATUS)) {
      this.adopt(gpu, handle);
    } else if (!gl.isContextLost()) {
      const broken = [vertex, pixel].find((stage) => !gl.getShaderParameter(stage, gl.COMPILE_STATUS));
      this.failure = broken
        ? { stage: broken === vertex ? "vertex" : "pixel", log: gl.getShaderInfoLog(broken) ?? "" }
        : { stage: "link", log: gl.getProgramInfoLog(handle) ?? "" };
      gl.deleteProgram(handle);
    }
    gl.deleteShader(vertex);
    gl.deleteShader(pixel);
  }

  private adopt(gpu: Gpu, handle: WebGLProgram): void {
    const { gl } = gpu;
    this.handle = handle;
    this.builtIns = new BuiltInUniforms(gl, handle);
    gl.useProgram(handle);
    BUILT_IN_SAMPLERS.forEach((name, unit) => gl.uniform1i(gl.getUniformLocation(handle, name), unit));
    gl.useProgram(gpu.program);
    for (let i = (gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS) as number) - 1; i >= 0; i--) {
      const uniform = gl.getActiveUniform(handle, i);
      if (uniform?.name === "MainTex") this.mainTexture = samplerKind(gl, uniform.type);
    }
    for (let i = (gl.getProgramParameter(handle, gl.ACTIVE_ATTRIBUTES) as number) - 1; i >= 0; i--) {
      const name = gl.getActiveAttrib(handle, i)?.name;
      if (name !== undefined) this.locations.set(name, gl.getAttribLocation(handle, name));
    }
  }

  protected destroy(gpu: Gpu): void {
    if (gpu.program === this.handle) gpu.gl.useProgram((gpu.program = null));
    gpu.gl.deleteProgram(this.handle);
    this.handle = null;
  }
}
