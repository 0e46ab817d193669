import type { Data } from "../../core/data.js";
import { LoveError } from "../../core/error.js";
import { LoveObject } from "../../core/object.js";
import type { Color, Integer } from "../../core/types.js";
import type { MatrixElements, MatrixLayout, Transform } from "../../math/transform.js";
import { flushBatch } from "../batcher.js";
import { getGpu } from "../gpu/context.js";
import { decodedCopy, gainsFromDecoding } from "../gpu/decoded-copy.js";
import type { Framebuffer } from "../gpu/framebuffer.js";
import { FIRST_FREE_UNIT, type Program } from "../gpu/program.js";
import { freeWhenCollected } from "../gpu/resource.js";
import type { TextureStorage } from "../gpu/storage.js";
import { exchange, state } from "../state.js";
import type { Texture } from "../texture.js";
import { isLoveName } from "./glsl/names.js";
import type { UniformInfo } from "./glsl/translate.js";
import { sendTo, type ValueReader } from "./send.js";
import { Uniform } from "./uniform.js";

/** The value of a uniform, or of one element of an array of them. Vectors are lists, and a Transform fills a mat4. */
export type UniformValue = number | boolean | readonly boolean[] | MatrixElements | Transform | Texture;

const JAVASCRIPT_VALUES: ValueReader = {
  isList: (value) => Array.isArray(value),
  item: (list, index) => (list as unknown[])[index],
  toNumber: () => undefined,
  toObject: (value) => (value instanceof LoveObject ? value : undefined),
  reject(position, expected, value) {
    const found = value instanceof LoveObject ? value.type() : Array.isArray(value) ? "array" : typeof value;
    throw new LoveError(
      `bad argument #${position + 2} to 'send' (${expected.replace("table", "array")} expected, got ${found})`,
    );
  },
};

/** A program for the GPU, which takes over the placing of vertices, the colouring of pixels, or both. */
export class Shader extends LoveObject {
  static override readonly typeName: string = "Shader";

  private readonly uniforms = new Map<string, Uniform>();
  /** Those that the game fills. Graphics fills the built-in ones. */
  private readonly own: Uniform[] = [];
  private attachedTo: WebGLProgram | null = null;

  /** @internal */
  constructor(
    /** @internal */
    readonly program: Program,
    uniforms: readonly UniformInfo[],
    private readonly readsOften: boolean,
  ) {
    super();
    for (const info of uniforms) {
      const uniform = new Uniform(info);
      this.uniforms.set(info.name, uniform);
      if (!isLoveName(info.name)) this.own.push(uniform);
    }
    freeWhenCollected(this, program);
  }

  /** What the compiler warned of, under a heading for each stage. This one gives no warnings. */
  getWarnings(): string {
    return "vertex shader:\npixel shader:\n";
  }

  /** Whether the shader declares a uniform of this name, and uses it. */
  hasUniform(name: string): boolean {
    return this.uniforms.has(name);
  }

  /**
   * Sets a uniform: one value, or for an array one for each element from the first. A matrix is listed row by row.
   * The fields of structs have names of their own, such as "lights[0].position".
   * @typescriptOnly
   */
  send(name: string, value: UniformValue, ...more: UniformValue[]): void;
  /**
   * Sets a matrix, or an array of them, that is listed in the given layout.
   * @typescriptOnly
   */
  send(name: string, layout: MatrixLayout, ...matrices: (MatrixElements | Transform)[]): void;
  /**
   * Sets a uniform from `size` bytes of a Data, from `offset` on. Each number takes four bytes, with no padding.
   * @typescriptOnly
   */
  send(name: string, data: Data, offset?: Integer, size?: Integer): void;
  /**
   * Sets a matrix, or an array of them, from bytes that hold them in the given layout.
   * @typescriptOnly
   */
  send(name: string, layout: MatrixLayout, data: Data, offset?: Integer, size?: Integer): void;
  send(name: string, ...args: unknown[]): void {
    this.sendArguments(name, args, JAVASCRIPT_VALUES, false);
  }

  /**
   * Sets a vec3 or a vec4, or an array of them, from colours, which become linear if the game is gamma-correct.
   * @typescriptOnly
   */
  sendColor(name: string, color: Color, ...more: Color[]): void;
  /**
   * The same, from `size` bytes of a Data, from `offset` on.
   * @typescriptOnly
   */
  sendColor(name: string, data: Data, offset?: Integer, size?: Integer): void;
  sendColor(name: string, ...args: unknown[]): void {
    this.sendArguments(name, args, JAVASCRIPT_VALUES, true);
  }

  /** @internal */
  sendArguments(name: string, args: readonly unknown[], reader: ValueReader, asColor: boolean): void {
    const uniform = this.uniforms.get(name);
    if (!uniform) {
      throw new LoveError(
        `Shader uniform '${name}' does not exist.\nA common error is to define but not use the variable.`,
      );
    }
    sendTo(uniform, args, reader, asColor, state.shader === this);
  }

  /** @internal */
  prepare(): void {
    const { handle } = this.program;
    if (!handle) return;
    const { gl } = getGpu();
    const { own } = this;
    if (this.attachedTo !== handle) {
      let unit = FIRST_FREE_UNIT;
      for (const uniform of own) unit = uniform.attach(gl, handle, unit);
      this.attachedTo = handle;
    }
    for (let i = 0; i < own.length; i++) own[i].apply(gl);
  }

  /** @internal */
  standInFor(storage: TextureStorage, target: Framebuffer): TextureStorage | undefined {
    const gpu = getGpu();
    return this.readsOften && gainsFromDecoding(gpu, storage, target) ? decodedCopy(gpu, storage) : undefined;
  }

  protected override dispose(): void {
    this.program.free();
    for (const uniform of this.uniforms.values()) uniform.dropTextures();
  }
}

/** Draws with a shader from now on, or with none given, in the usual way again. */
export function setShader(shader?: Shader): void {
  if (shader === state.shader) return;
  flushBatch();
  state.shader = exchange(state.shader, shader);
}

/** The shader that `setShader` was given, if any. */
export function getShader(): Shader | undefined {
  return state.shader;
}
