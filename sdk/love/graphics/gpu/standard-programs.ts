import { surface } from "../../window/surface.js";
import { type Gpu, PerGpu } from "./context.js";
import { Program } from "./program.js";
import type { Sampling } from "./sampling.js";

/**
 * A program with the default vertex stage. `color` is a GLSL expression for the texel, which may use `VaryingTexCoord`,
 * `gammaCorrectColor` and whatever `declarations` adds.
 */
export function standardProgram(declarations: string, color: string): Program {
  // The same cubic as LÖVE's shaders, rather than the exact curve, so that pixels agree.
  const linear = "vec4(c.rgb * (c.rgb * (c.rgb * 0.305306011 + 0.682171111) + 0.012522878), c.a)";
  const common = `#version 300 es
precision highp float;
vec4 gammaCorrectColor(vec4 c) { return ${surface.gammaCorrect ? linear : "c"}; }`;
  return new Program(
    `${common}
uniform mat4 ClipSpaceFromLocal;
uniform float love_PointSize;
in vec4 VertexPosition, VertexTexCoord, VertexColor, ConstantColor;
out vec4 VaryingTexCoord, VaryingColor;
void main() {
  VaryingTexCoord = VertexTexCoord;
  VaryingColor = gammaCorrectColor(VertexColor) * ConstantColor;
  gl_PointSize = love_PointSize;
  gl_Position = ClipSpaceFromLocal * VertexPosition;
}`,
    `${common}
in vec4 VaryingTexCoord, VaryingColor;
out vec4 pixel;
${declarations}
void main() { pixel = ${color} * VaryingColor; }`,
  );
}

const defaultProgram = /* @__PURE__ */ new PerGpu(() =>
  standardProgram("uniform highp sampler2D MainTex;", "texture(MainTex, VaryingTexCoord.xy)"),
);

export const arrayProgram: PerGpu<Program> = /* @__PURE__ */ new PerGpu(() =>
  standardProgram("uniform highp sampler2DArray MainTex;", "texture(MainTex, VaryingTexCoord.xyz)"),
);

const borderPrograms = /* @__PURE__ */ new PerGpu<Program[]>(() => []);

/** WebGL has no transparent border, so for "clampzero" this fades the edge texels as blending with one would. */
function borderProgram(alongX: boolean, alongY: boolean, isLinear: boolean): Program {
  return standardProgram(
    `uniform highp sampler2D MainTex;
vec4 bordered(vec2 uv) {
  vec2 inset = min(uv, 1.0 - uv) * vec2(textureSize(MainTex, 0));
  vec2 share = ${isLinear ? "clamp(inset + 0.5, 0.0, 1.0)" : "step(0.0, inset)"};
  return texture(MainTex, uv)${alongX ? " * share.x" : ""}${alongY ? " * share.y" : ""};
}`,
    "bordered(VaryingTexCoord.xy)",
  );
}

/** The default program for a 2D texture that is read in this way. */
export function flatProgram(gpu: Gpu, sampling: Sampling | undefined): Program {
  const alongX = sampling?.wrapX === "clampzero";
  const alongY = sampling?.wrapY === "clampzero";
  if (!alongX && !alongY) return defaultProgram.get(gpu);
  const isLinear = sampling?.mag === "linear";
  const variant = Number(alongX) + Number(alongY) * 2 + Number(isLinear) * 4;
  return (borderPrograms.get(gpu)[variant] ??= borderProgram(alongX, alongY, isLinear));
}
