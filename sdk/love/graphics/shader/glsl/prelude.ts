// The names that LÖVE gives a shader, as desktop GLSL. It is translated with the user's code, and what goes unused is dropped.
import type { Stage } from "./error.js";

export interface Environment {
  /** Whether colours are converted to linear light before they blend. */
  readonly gammaCorrect: boolean;
  /** The most canvases that can be drawn to at once. */
  readonly maxCanvases: number;
}

function defines(meanings: Readonly<Record<string, string | number>>): string {
  return Object.entries(meanings)
    .map(([name, meaning]) => `#define ${name} ${meaning}\n`)
    .join("");
}

/** A conversion of one channel `c`, for one channel, three, and three with an alpha. */
function colorFunction(name: string, formula: string): string {
  return `float ${name}(float c) { return ${formula}; }
vec3 ${name}(vec3 c) { return vec3(${name}(c.r), ${name}(c.g), ${name}(c.b)); }
vec4 ${name}(vec4 c) { return vec4(${name}(c.rgb), c.a); }
`;
}

function gammaFunctions(): string {
  return (
    colorFunction("gammaToLinearPrecise", "c > 0.04045 ? pow((c + 0.055) / 1.055, 2.4) : c / 12.92") +
    colorFunction("linearToGammaPrecise", "c > 0.0031308 ? 1.055 * pow(c, 1 / 2.4) - 0.055 : c * 12.92") +
    colorFunction("gammaToLinearFast", "c * (c * (c * 0.305306011 + 0.682171111) + 0.012522878)") +
    colorFunction("linearToGammaFast", "max(1.055 * pow(max(c, 0), 1 / 2.4) - 0.055, 0)")
  );
}

function gammaMacros(gammaCorrect: boolean): string {
  let code = defines({ gammaToLinear: "gammaToLinearFast", linearToGamma: "linearToGammaFast" });
  for (const kind of ["", "Precise", "Fast"]) {
    code += defines({
      [`gammaCorrectColor${kind}`]: gammaCorrect ? `gammaToLinear${kind}` : "",
      [`unGammaCorrectColor${kind}`]: gammaCorrect ? `linearToGamma${kind}` : "",
    });
  }
  return gammaCorrect ? code + defines({ LOVE_GAMMA_CORRECT: 1 }) : code;
}

const SHARED_MACROS = {
  __VERSION__: 330,
  __FILE__: 0,
  GL_core_profile: 1,
  GL_FRAGMENT_PRECISION_HIGH: 1,
  LOVE_HIGHP_OR_MEDIUMP: "highp",
  number: "float",
  extern: "uniform",
  Image: "sampler2D",
  ArrayImage: "sampler2DArray",
  CubeImage: "samplerCube",
  VolumeImage: "sampler3D",
  TransformMatrix: "ViewSpaceFromLocal",
  ProjectionMatrix: "ClipSpaceFromView",
  TransformProjectionMatrix: "ClipSpaceFromLocal",
  NormalMatrix: "ViewNormalFromLocal",
};

const GLSL3_MACROS = {
  DepthImage: "sampler2DShadow",
  DepthArrayImage: "sampler2DArrayShadow",
  DepthCubeImage: "samplerCubeShadow",
  love_VertexID: "gl_VertexID",
  love_InstanceID: "gl_InstanceID",
};

const SHARED = `uniform mat4 ViewSpaceFromLocal, ClipSpaceFromView, ClipSpaceFromLocal;
uniform mat3 ViewNormalFromLocal;
uniform vec4 love_ScreenSize;
varying vec4 VaryingTexCoord, VaryingColor;
float gl_ClipDistance[8];
const int gl_MaxVertexAttribs = 16, gl_MaxTextureImageUnits = 16;
struct gl_DepthRangeParameters { float near, far, diff; };
const gl_DepthRangeParameters gl_DepthRange = gl_DepthRangeParameters(0, 1, 1);
`;

// SwiftShader drops a triangle with two corners in the camera's own plane, as a grid of blocks often has, because their
// places on the screen overflow. Such a corner is moved back by a fraction of a pixel.
// The desktop ignores a point size that the shader writes, so this one is written last.
const VERTEX = `#define VERTEX VERTEX
#define love_Position gl_Position
uniform float love_PointSize;
attribute vec4 VertexPosition, VertexTexCoord, VertexColor, ConstantColor;
vec4 position(mat4, vec4);
void main() {
  VaryingTexCoord = VertexTexCoord;
  VaryingColor = gammaCorrectColor(VertexColor) * ConstantColor;
  gl_Position = position(ClipSpaceFromLocal, VertexPosition);
  if (abs(gl_Position.w) < 0.00001) gl_Position.zw -= 0.0002 * length(gl_Position.xy);
  gl_PointSize = love_PointSize;
}`;

// Video is Y'CbCr by BT.601, in the limited range.
const PIXEL = `#define PIXEL PIXEL
#define love_MaxCanvases gl_MaxDrawBuffers
#define gl_FragColor love_PixelColor
#define love_PixelCoord (vec2(gl_FragCoord.x, love_ScreenSize.w + love_ScreenSize.z * gl_FragCoord.y))
uniform Image love_VideoYChannel, love_VideoCbChannel, love_VideoCrChannel;
vec4 VideoTexel(vec2 at) {
  vec3 coded = vec3(Texel(love_VideoYChannel, at).r, Texel(love_VideoCbChannel, at).r, Texel(love_VideoCrChannel, at).r);
  mat3 decode = mat3(1.164, 1.164, 1.164, 0, -0.391, 2.018, 1.596, -0.813, 0);
  return gammaCorrectColor(vec4(decode * (coded - vec3(16, 128, 128) / 255), 1));
}
`;

const ONE_OUTPUT = "layout(location = 0) out vec4 love_PixelColor;\n";
const SEVERAL_OUTPUTS = `#define LOVE_MULTI_CANVAS 1
#define love_PixelColor love_Canvases[0]
#define gl_FragData love_Canvases
layout(location = 0) out vec4 love_Canvases[love_MaxCanvases];
`;

const RETURNING_MAIN = `uniform Image MainTex;
vec4 effect(vec4, Image, vec2, vec2);
void main() { love_PixelColor = effect(VaryingColor, MainTex, VaryingTexCoord.xy, love_PixelCoord); }`;
const WRITING_MAIN = "void effect(); void main() { effect(); }";

export function preludeFor(stage: Stage, source: string, language: string, environment: Environment): string {
  const shared =
    defines({ ...SHARED_MACROS, gl_MaxDrawBuffers: environment.maxCanvases }) +
    defines(language === "glsl3" ? GLSL3_MACROS : { LOVE_GLSL1_ON_GLSL3: 1 }) +
    SHARED +
    gammaMacros(environment.gammaCorrect) +
    // These take longer to translate than most shaders do.
    (environment.gammaCorrect || /gamma/i.test(source) ? gammaFunctions() : "");
  if (stage === "vertex") return shared + VERTEX;
  if (/vec4\s+effect\s*\(/.test(source)) return shared + PIXEL + ONE_OUTPUT + RETURNING_MAIN;
  return shared + PIXEL + (/love_Canvases|gl_FragData/.test(source) ? SEVERAL_OUTPUTS : ONE_OUTPUT) + WRITING_MAIN;
}
