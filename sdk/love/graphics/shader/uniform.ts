import { LoveError } from "../../core/error.js";
import { flushBatch } from "../batcher.js";
import { bindTexture, depthMismatch } from "../gpu/pipeline.js";
import type { SamplerKind } from "../gpu/program.js";
import { exchange } from "../state.js";
import type { Texture } from "../texture.js";
import type { UniformInfo } from "./glsl/translate.js";

export type Scalars = Float32Array | Int32Array | Uint32Array;

/** The shape that all of `uniform1fv` to `uniformMatrix4x3fv` share, but for the matrices' extra argument. */
type Upload = (
  this: WebGL2RenderingContext,
  location: WebGLUniformLocation,
  ...rest: [Scalars] | [false, Scalars]
) => void;

function samplerKindOf(typeName: string): SamplerKind {
  const type = /Array/.test(typeName)
    ? "array"
    : /Cube/.test(typeName)
      ? "cube"
      : /3D/.test(typeName)
        ? "volume"
        : "2d";
  return { type, isDepth: typeName.endsWith("Shadow") };
}

/** One uniform, with the value that it was last sent, which outlives the WebGL context. */
export class Uniform {
  /** Where `send` puts new scalars before `commit`, so that a bad argument changes nothing. */
  readonly staged: Scalars;
  readonly sampler: SamplerKind | undefined;
  private readonly values: Scalars;
  private readonly textures: (Texture | undefined)[] = [];
  private location: WebGLUniformLocation | null = null;
  private upload: Upload | undefined = undefined;
  private isStale = false;

  constructor(readonly info: UniformInfo) {
    const { scalar, size, name } = info.type;
    const Values = scalar === "float" ? Float32Array : scalar === "uint" ? Uint32Array : Int32Array;
    this.values = new Values(size * info.count);
    this.values.set(info.initial ?? []);
    this.staged = this.values.slice();
    this.sampler = scalar ? undefined : samplerKindOf(name);
  }

  /** Takes the first `length` staged scalars. A value that has not changed does not end the batch. */
  commit(length: number, isDrawing: boolean): void {
    const { values, staged } = this;
    let at = 0;
    while (at < length && values[at] === staged[at]) at++;
    if (at === length) return;
    if (isDrawing) flushBatch();
    for (; at < length; at++) values[at] = staged[at];
    this.isStale = true;
  }

  setTexture(element: number, texture: Texture, isDrawing: boolean): void {
    const { isDepth } = this.sampler!;
    if (!texture.isReadable())
      throw new LoveError("Textures with non-readable formats cannot be sampled from in a shader.");
    if (isDepth !== (texture.getDepthSampleMode() !== undefined)) throw depthMismatch(isDepth);
    if (this.textures[element] === texture) return;
    if (isDrawing) flushBatch();
    this.textures[element] = exchange(this.textures[element], texture);
  }

  dropTextures(): void {
    for (const texture of this.textures.splice(0)) texture?.drop();
  }

  /** Finds the uniform in a newly linked program. A sampler takes units from `firstUnit`; the next free one is returned. */
  attach(gl: WebGL2RenderingContext, program: WebGLProgram, firstUnit: number): number {
    const { code, type, count } = this.info;
    const suffix = type.scalar === "float" ? "fv" : type.scalar === "uint" ? "uiv" : "iv";
    const shape = type.columns > 1 ? `Matrix${type.name.slice("mat".length)}` : type.rows;
    this.upload = (gl as unknown as Record<string, Upload>)[`uniform${shape}${suffix}`];
    this.location = gl.getUniformLocation(program, code);
    const units = this.sampler && this.location ? count : 0;
    for (let i = 0; i < units; i++) this.values[i] = firstUnit + i;
    // A new program starts with zeros.
    this.isStale = this.values.some((value) => value !== 0);
    return firstUnit + units;
  }

  /** Brings the program in use up to date. */
  apply(gl: WebGL2RenderingContext): void {
    const { location, values, sampler } = this;
    if (!location) return;
    if (this.isStale) {
      if (this.info.type.columns > 1) this.upload!.call(gl, location, false, values);
      else this.upload!.call(gl, location, values);
      this.isStale = false;
    }
    if (sampler) for (let i = 0; i < values.length; i++) bindTexture(this.textures[i], values[i], sampler.type);
  }
}
