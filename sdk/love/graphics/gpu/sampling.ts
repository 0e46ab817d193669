import type { CompareMode, FilterMode, WrapMode } from "../types.js";
import { ANISOTROPY } from "./abilities.js";
import type { Gpu } from "./context.js";

const TEXTURE_MAX_ANISOTROPY = 0x84fe;

/** How a texture is read. */
export class Sampling {
  min: FilterMode = "linear";
  mag: FilterMode = "linear";
  mipmap: FilterMode = "none";
  anisotropy = 1;
  wrapX: WrapMode = "clamp";
  wrapY: WrapMode = "clamp";
  wrapZ: WrapMode = "clamp";
  compare: CompareMode | undefined = undefined;
}

const COMPARISONS: readonly CompareMode[] = [
  "never",
  "less",
  "equal",
  "lequal",
  "greater",
  "notequal",
  "gequal",
  "always",
];
const NEVER = 0x200;

export function glComparison(mode: CompareMode): number {
  return NEVER + COMPARISONS.indexOf(mode);
}

/** LÖVE puts the stored value on the left of stencil and sampling tests, and WebGL puts it on the right. */
export function glMirroredComparison(mode: CompareMode): number {
  // The three low bits stand for less, equal and greater.
  const bits = COMPARISONS.indexOf(mode);
  return NEVER + ((bits >> 2) | (bits & 2) | ((bits & 1) << 2));
}

function glWrap(gl: WebGL2RenderingContext, mode: WrapMode): number {
  return mode === "repeat" ? gl.REPEAT : mode === "mirroredrepeat" ? gl.MIRRORED_REPEAT : gl.CLAMP_TO_EDGE;
}

/** Sets the parameters of the texture that is bound to `target`. */
export function applySampling({ gl, abilities }: Gpu, target: number, sampling: Sampling, canFilter: boolean): void {
  const isLinear = (mode: FilterMode): number => Number(canFilter && mode === "linear");
  const base = sampling.mipmap === "none" ? gl.NEAREST : gl.NEAREST_MIPMAP_NEAREST + 2 * isLinear(sampling.mipmap);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, base + isLinear(sampling.min));
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST + isLinear(sampling.mag));
  gl.texParameteri(target, gl.TEXTURE_WRAP_S, glWrap(gl, sampling.wrapX));
  gl.texParameteri(target, gl.TEXTURE_WRAP_T, glWrap(gl, sampling.wrapY));
  gl.texParameteri(target, gl.TEXTURE_WRAP_R, glWrap(gl, sampling.wrapZ));
  gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, sampling.compare ? gl.COMPARE_REF_TO_TEXTURE : gl.NONE);
  if (sampling.compare) gl.texParameteri(target, gl.TEXTURE_COMPARE_FUNC, glMirroredComparison(sampling.compare));
  // Anisotropy makes some drivers smooth a texture whose filter is "nearest", which desktop OpenGL does not.
  const anisotropy = isLinear(sampling.min) && isLinear(sampling.mag) ? sampling.anisotropy : 1;
  if (anisotropy > 1 ? abilities.has(ANISOTROPY) : abilities.enabled.has(ANISOTROPY))
    gl.texParameterf(target, TEXTURE_MAX_ANISOTROPY, anisotropy);
}
