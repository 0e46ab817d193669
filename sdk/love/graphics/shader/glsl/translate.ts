// Translates LÖVE's desktop GLSL to GLSL ES 3.00. Nothing in this folder touches WebGL or the page.
import { LoveError } from "../../../core/error.js";
import { assemble, type AssembledStage, type StageCode } from "./assemble.js";
import type { Constant } from "./constants.js";
import { finalType, translateDeclaration } from "./declarations.js";
import { Fault, ShaderError, type Stage } from "./error.js";
import { variableName } from "./names.js";
import { parse } from "./parser.js";
import { type Environment, preludeFor } from "./prelude.js";
import { preprocess } from "./preprocessor.js";
import { translateFunction } from "./statements.js";
import { builtInType, same, type Type } from "./types.js";
import { Unit, type Variable } from "./unit.js";

/** Something that `send` can fill: a uniform that the code uses, or one field of such a struct. */
export interface UniformInfo {
  /** As `send` takes it, such as "lights[0].position". */
  readonly name: string;
  /** As WebGL knows it. */
  readonly code: string;
  /** Of one element, if it is an array. */
  readonly type: Type;
  readonly count: number;
  readonly initial: Constant | undefined;
}

export interface Translation {
  readonly vertex: StageCode;
  readonly pixel: StageCode;
  readonly outputCount: number;
  readonly uniforms: readonly UniformInfo[];
}

const DESKTOP: Environment = { gammaCorrect: false, maxCanvases: 8 };
const DEFAULT_VERTEX = "vec4 position(mat4 clip, vec4 at) { return clip * at; }";
const DEFAULT_PIXEL = "vec4 effect(vec4 tint, Image image, vec2 at, vec2 pixel) { return Texel(image, at) * tint; }";

const BUILT_IN_VARIABLES: Readonly<Record<Stage, Readonly<Record<string, string>>>> = {
  vertex: { gl_Position: "vec4", gl_PointSize: "float", gl_VertexID: "int", gl_InstanceID: "int" },
  pixel: { gl_FragCoord: "vec4", gl_FrontFacing: "bool", gl_PointCoord: "vec2", gl_FragDepth: "float" },
};

function translateStage(
  source: string,
  language: string,
  environment: Environment,
  vertex?: AssembledStage,
): AssembledStage {
  const stage = vertex ? "pixel" : "vertex";
  const unit = new Unit(stage);
  for (const [name, type] of Object.entries(BUILT_IN_VARIABLES[stage])) {
    const isWritable = /Position|Size|Depth/.test(name);
    unit.declare(0, name, {
      kind: "variable",
      name,
      code: name,
      line: 0,
      type: builtInType(type)!,
      storage: "built-in",
      isWritable,
      reach: 0,
    });
  }
  try {
    for (const item of parse(preprocess(preludeFor(stage, source, language, environment), source))) {
      if (item.kind === "function") translateFunction(unit, item);
      else translateDeclaration(unit, item);
    }
    return assemble(unit, vertex, environment.maxCanvases);
  } catch (error) {
    throw error instanceof Fault ? new ShaderError(stage, error.line, error.message) : error;
  }
}

function flatten(name: string, code: string, type: Type, initial: Constant | undefined): UniformInfo[] {
  let start = 0;
  const part = (ending: string, codeEnding: string, partType: Type): UniformInfo[] =>
    flatten(name + ending, code + codeEnding, partType, initial?.slice(start, (start += partType.size)));
  const { element, fields, length = 1 } = type;
  if (fields) return fields.flatMap((field) => part(`.${field.name}`, `.${variableName(field.name)}`, field.type));
  if (element?.fields) return Array.from({ length }, (_, i) => part(`[${i}]`, `[${i}]`, element)).flat();
  return [{ name, code, type: element ?? type, count: length, initial }];
}

/** Which uniforms exist is settled here and not by the driver, whose optimiser may drop one that the desktop's keeps. */
function listUniforms(vertex: AssembledStage, pixel: AssembledStage): UniformInfo[] {
  const uniformsOf = ({ globals }: AssembledStage): Map<string, Variable> =>
    new Map(globals.filter(({ storage }) => storage === "uniform").map((uniform) => [uniform.name, uniform]));
  const [inVertex, inPixel] = [uniformsOf(vertex), uniformsOf(pixel)];
  return [...new Set([...inVertex.keys(), ...inPixel.keys()])].flatMap((name) => {
    const declared = [inVertex.get(name), inPixel.get(name)].filter((uniform) => uniform !== undefined);
    const used = declared.filter((uniform) => vertex.used.has(uniform) || pixel.used.has(uniform));
    if (used.length === 0) return [];
    const type = finalType(used[0]);
    if (used.length > 1 && !same(type, finalType(used[1]))) {
      throw new ShaderError("pixel", used[1].line, `'${name}' : the vertex shader declares this as '${type.name}'`);
    }
    return flatten(name, used[0].code, type, declared.find((uniform) => uniform.constant)?.constant);
  });
}

function languageOf(source: string): string {
  return /^\s*#pragma language ([a-z\d]+)/i.exec(source)?.[1] ?? "glsl1";
}

/**
 * Translates one or two pieces of code, each holding either stage or both. It throws a ShaderError for code that does
 * not compile, and another LoveError if the stages cannot be made out.
 */
export function translateShader(sources: readonly string[], environment: Environment = DESKTOP): Translation {
  const vertexSource = sources.findLast((source) => /vec4\s+position\s*\(/.test(source));
  const pixelSource = sources.findLast((source) => /(vec4|void)\s+effect\s*\(/.test(source));
  const languages = [vertexSource, pixelSource].filter((source) => source !== undefined).map(languageOf);
  const [language = "glsl1", otherLanguage = language] = languages;
  if (language !== otherLanguage) throw new LoveError("vertex and pixel shader languages must match");
  if (language !== "glsl1" && language !== "glsl3") throw new LoveError(`Invalid shader language: ${language}`);
  if (sources.length > 1 && !vertexSource)
    throw new LoveError("Could not parse vertex shader code (missing 'position' function?)");
  if (sources.length > 1 && !pixelSource)
    throw new LoveError("Could not parse pixel shader code (missing 'effect' function?)");
  if (languages.length === 0)
    throw new LoveError("bad argument #1 to 'newShader' (missing 'position' or 'effect' function?)");

  const vertex = translateStage(vertexSource ?? DEFAULT_VERTEX, language, environment);
  const pixel = translateStage(pixelSource ?? DEFAULT_PIXEL, language, environment, vertex);
  const codeAlone = ({ code, sourceLines }: StageCode): StageCode => ({ code, sourceLines });
  return {
    vertex: codeAlone(vertex),
    pixel: codeAlone(pixel),
    outputCount: pixel.outputCount,
    uniforms: listUniforms(vertex, pixel),
  };
}
