import { surface } from "../../window/surface.js";
import { PerGpu } from "./context.js";
import { Program } from "./program.js";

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

export const defaultProgram: PerGpu<Program> = /* @__PURE__ */ new PerGpu(() =>
  standardProgram("uniform highp sampler2D MainTex;", "texture(MainTex, VaryingTexCoord.xy)"),
);

export const arrayProgram: PerGpu<Program> = /* @__PURE__ */ new PerGpu(() =>
  standardProgram("uniform highp sampler2DArray MainTex;", "texture(MainTex, VaryingTexCoord.xyz)"),
);
