// What every draw call goes through: the target, the program, the textures and the settings.
import { LoveError } from "../../core/error.js";
import { toBlendSpace } from "../color.js";
import { type Matrix, multiply, newMatrix } from "../matrix.js";
import { counters, state, transform } from "../state.js";
import type { Texture } from "../texture.js";
import type { CullMode, TextureType } from "../types.js";
import { type Attributes, attributes } from "./attributes.js";
import { getGpu, type Gpu, PerGpu } from "./context.js";
import { takeSnapshot } from "./copy.js";
import { fixedState } from "./fixed-state.js";
import type { Framebuffer } from "./framebuffer.js";
import type { Program, UserShader } from "./program.js";
import { screenFramebuffer } from "./screen.js";
import { flatProgram } from "./standard-programs.js";
import { flatShape, TextureStorage } from "./storage.js";

const identity = /* @__PURE__ */ newMatrix();
const combined = /* @__PURE__ */ newMatrix();
const constantColor = /* @__PURE__ */ new Float32Array(4);

const whiteTextures = /* @__PURE__ */ new PerGpu<Partial<Record<TextureType, TextureStorage>>>(() => ({}));

function whiteTexture(type: TextureType): TextureStorage {
  const slices = type === "cube" ? 6 : 1;
  const pixels = Array.from({ length: slices }, () => new Uint8Array(4).fill(255));
  return new TextureStorage({ ...flatShape("rgba8", 1, 1), type, slices }, [pixels]);
}

export function currentFramebuffer(): Framebuffer {
  return state.targets ? state.targets.framebuffer : screenFramebuffer();
}

/** Binds a texture for the next draw call, or a white pixel of the given type in place of none. */
export function bindTexture(texture: Texture | undefined, unit: number, type: TextureType = "2d"): void {
  if (!texture) (whiteTextures.get(getGpu())[type] ??= whiteTexture(type)).bind(unit);
  else if (state.targets?.framebuffer.writes(texture.storage)) takeSnapshot(texture.storage).bind(unit);
  else texture.storage.bind(unit);
}

export function depthMismatch(samplerCompares: boolean): LoveError {
  return new LoveError(
    samplerCompares
      ? "Depth comparison samplers in shaders can only be used with depth textures which have depth comparison set."
      : "Depth textures which have depth comparison set can only be used with depth/shadow samplers in shaders.",
  );
}

/**
 * The program that would draw `texture` now: the game's shader, or `standard`, or the default for 2D textures.
 * It raises LÖVE's errors if the two do not suit each other.
 */
export function programFor(texture: Texture | undefined, standard?: PerGpu<Program>): Program {
  const shader: UserShader | undefined = state.shader;
  const type = texture?.storage.shape.type;
  const program = shader?.program ?? standard?.get(getGpu()) ?? flatProgram(getGpu(), texture?.storage.sampling);
  program.load();
  if (!texture) return program;
  const { shape, sampling } = texture.storage;
  if (!shape.readable) throw new LoveError("Textures with non-readable formats cannot be sampled from in a shader.");
  const wanted = program.mainTexture;
  if (wanted && wanted.type !== type) {
    throw new LoveError(
      `Texture's type (${type}) must match the type of the shader's main texture type (${wanted.type}).`,
    );
  }
  if (wanted && wanted.isDepth !== (sampling.compare !== undefined)) throw depthMismatch(wanted.isDepth);
  return program;
}

/**
 * Sets everything but the vertices, which the caller points the result at. Vertices with a `local` matrix take the
 * current transform and colour on the GPU; those without have had both applied.
 */
export function prepareDraw(
  program: Program,
  texture: Texture | undefined,
  local: Matrix | undefined,
  cullMode: CullMode = "none",
): Attributes {
  const { targets } = state;
  const target = currentFramebuffer();
  // Loading anything disturbs unit 0 and the framebuffer binding, so those are set last.
  target.load();
  const gpu: Gpu = program.use();
  const shader: UserShader | undefined = state.shader;
  const standIn = texture && shader?.standInFor(texture.storage, target);
  shader?.prepare();
  if (standIn) standIn.bind(0);
  else bindTexture(texture, 0, program.mainTexture?.type);
  target.bind(program.outputCount);
  fixedState.get(gpu).prepareDraw(target, targets?.hasDepth ?? true, targets?.hasStencil ?? true, cullMode);
  const matrix = local ? multiply(combined, transform, local) : identity;
  program.updateBuiltIns(target, matrix, state.pointSize * target.dpiScale);
  constantColor[0] = local ? toBlendSpace(state.red) : 1;
  constantColor[1] = local ? toBlendSpace(state.green) : 1;
  constantColor[2] = local ? toBlendSpace(state.blue) : 1;
  constantColor[3] = local ? state.alpha : 1;
  const pointers = attributes.get(gpu);
  pointers.setConstantColor(constantColor);
  counters.drawCalls++;
  return pointers.begin();
}
