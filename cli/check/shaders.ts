import type { StringLiteral } from "../../compiler/parse/ast.js";
import { LoveError } from "../../sdk/love/core/error.js";
import { decodeUtf8 } from "../../sdk/love/core/utf8.js";
import { ShaderError } from "../../sdk/love/graphics/shader/glsl/error.js";
import { translateShader } from "../../sdk/love/graphics/shader/glsl/translate.js";
import { textOf } from "./files.js";
import type { Finding, Rule } from "./finding.js";
import { missingFile } from "./loading.js";

interface Piece {
  code: string;
  /** Where a line of the code is. */
  placeOf(line: number): Finding["place"];
}

const ENTRY_POINTS = { vertex: /\bposition\s*\(/, pixel: /\beffects?\s*\(/ };
const REMEDY = "Mend the shader: love.graphics.newShader raises this error.";

function compile(pieces: Piece[]): Finding | undefined {
  try {
    translateShader(pieces.map(({ code }) => code));
    return undefined;
  } catch (error) {
    if (!(error instanceof LoveError)) throw error;
    if (!(error instanceof ShaderError)) return { code: "shader", message: error.message.trim(), remedy: REMEDY };
    const piece = pieces.findLast(({ code }) => ENTRY_POINTS[error.stage].test(code)) ?? pieces[0];
    const message = `The ${error.stage} shader does not compile: ${error.problem}`;
    return { code: "shader", message, remedy: REMEDY, place: piece.placeOf(error.line) };
  }
}

/** Shaders whose text, or whose file's name, is a constant. */
export const shaderRule: Rule = ({ files, outlines, uses }) => {
  const isReplaced = uses.some(({ path, role }) => path === "love.graphics.newShader" && role === "assign");

  function pieceOf(literal: StringLiteral, luaFile: string): Piece {
    const text = textOf(literal);
    const bytes = files.read(text);
    if (bytes) return { code: decodeUtf8(bytes), placeOf: (line) => ({ file: text, line }) };
    // Counted from the end, since a long string drops a first line end.
    const { lines } = outlines.get(luaFile)!;
    const [first, last] = [lines.lineAt(literal.start), lines.lineAt(literal.end - 1)];
    const count = text.split("\n").length;
    return { code: text, placeOf: (line) => ({ file: luaFile, line: Math.max(first, last - count + line) }) };
  }

  return ({ path, file, strings }) => {
    const literals = strings.filter((literal) => literal !== undefined);
    if (path !== "love.graphics.newShader" || literals.length === 0 || literals.length < strings.length)
      return undefined;
    const absent = literals.map(textOf).find((text) => /^[^\n;{]+\.\w+$/.test(text) && !files.read(text));
    const finding = absent ? missingFile(files, absent) : compile(literals.map((literal) => pieceOf(literal, file)));
    return finding && { ...finding, isDoubtful: isReplaced };
  };
};
