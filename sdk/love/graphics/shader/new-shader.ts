import { LoveError } from "../../core/error.js";
import { decodeUtf8 } from "../../core/utf8.js";
import { findEntry } from "../../filesystem/search-path.js";
import { type FileSource, readSource } from "../../filesystem/source.js";
import { surface } from "../../window/surface.js";
import { getGpu } from "../gpu/context.js";
import { type LinkFailure, Program } from "../gpu/program.js";
import { ShaderError } from "./glsl/error.js";
import { restoreNames, variableName } from "./glsl/names.js";
import { translateShader, type Translation } from "./glsl/translate.js";
import { Shader } from "./shader.js";

/** What every WebGL 2 has. A lost context tells nothing. */
const FEWEST_CANVASES = 4;
const LOOKS_LIKE_PATH = /^(?=.{1,63}$)[^.]*\.[^; ]*$/;

/** Meshes name attributes as the user's code does. */
class TranslatedProgram extends Program {
  private readonly names = new Map<string, string>();

  override attributeLocation(name: string): number {
    if (!this.names.has(name)) this.names.set(name, variableName(name));
    return super.attributeLocation(this.names.get(name)!);
  }
}

function readCode(source: FileSource): string {
  if (typeof source === "string" && (source.includes("\n") || !(LOOKS_LIKE_PATH.test(source) || findEntry(source))))
    return source;
  return decodeUtf8(readSource(source).bytes);
}

function translate(first: FileSource | undefined, second: FileSource | undefined): Translation {
  const sources = [first, second].filter((source) => source !== undefined).map(readCode);
  if (sources.length === 0) throw new LoveError("bad argument #1 to 'newShader' (string expected, got no value)");
  const maxCanvases = Math.max(getGpu().abilities.limits.multicanvas, FEWEST_CANVASES);
  return translateShader(sources, { gammaCorrect: surface.gammaCorrect, maxCanvases });
}

/** A guess from the text: five reads of a texture, or one after the start of a loop. */
function readsOften(pixelCode: string): boolean {
  return pixelCode.split(/\btexture\(/).length > 5 || /\bfor ?\([^]*\btexture\(/.test(pixelCode);
}

/** What the driver refused, such as more uniforms than the GPU has room for, with the user's lines and names. */
function driverError(translation: Translation, { stage, log }: LinkFailure): LoveError {
  const message = restoreNames(log.replaceAll("\0", "").trim());
  if (stage === "link") return new LoveError(`Cannot link shader program object:\n${message}`);
  const { sourceLines } = translation[stage];
  const located = message.replace(/^(\w+): \d+:(\d+):/gm, (_, what: string, line: string) => {
    const written = sourceLines[Number(line) - 1];
    return written ? `Line ${written}: ${what}:` : `${what}:`;
  });
  return new LoveError(`Cannot compile ${stage} shader code:\n${located}`);
}

/**
 * Compiles a shader written in LÖVE's GLSL. Each argument is code or a file of code, and may hold the vertex stage
 * (`position`), the pixel stage (`effect`) or both. A stage that is left out is the usual one.
 */
export function newShader(code: FileSource | undefined, otherCode?: FileSource): Shader {
  const translation = translate(code, otherCode);
  const program = new TranslatedProgram(translation.vertex.code, translation.pixel.code, translation.outputCount);
  program.load();
  if (!program.failure) return new Shader(program, translation.uniforms, readsOften(translation.pixel.code));
  program.free();
  throw driverError(translation, program.failure);
}

/**
 * Whether `newShader` would take this code, and if not, why. The answer is the same whatever `gles` is, since desktop
 * GLSL is translated for the browser's OpenGL ES.
 */
export function validateShader(
  gles: boolean,
  code: FileSource | undefined,
  otherCode?: FileSource,
): [isValid: true] | [isValid: false, message: string] {
  try {
    translate(code, otherCode);
    return [true];
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    return [false, `Error validating ${error.stage} shader:\n\nERROR: 0:${error.line}: ${error.problem}\n`];
  }
}
