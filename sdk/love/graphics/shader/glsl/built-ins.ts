// The functions of GLSL 3.30, the older ones that desktop drivers still take, and LÖVE's Texel.
import { builtInType, FLOAT, INT, numeric, type Scalar, type Type } from "./types.js";
import { type Signature, signatureOf } from "./unit.js";

export interface BuiltIn extends Signature {
  /** Its name in GLSL ES. */
  readonly code: string;
}

/**
 * Names, then their forms: a letter for the result and one for each parameter. f, i, u and b are scalars. Their capitals
 * are scalars or vectors, all of one size within a form. M is any matrix, and T its transpose; C and R are its column
 * and its row.
 */
const FORMS: Readonly<Record<string, string>> = {
  "radians degrees sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt inversesqrt": "FF",
  "floor trunc round roundEven ceil fract normalize dFdx dFdy fwidth": "FF",
  atan: "FF FFF",
  "pow reflect modf": "FFF",
  "abs sign": "FF II",
  mod: "FFF FFf",
  "min max": "FFF FFf III IIi UUU UUu",
  clamp: "FFFF FFff IIII IIii UUUU UUuu",
  mix: "FFFF FFFf FFFB",
  step: "FFF FfF",
  smoothstep: "FFFF FffF",
  "isnan isinf": "BF",
  floatBitsToInt: "IF",
  floatBitsToUint: "UF",
  intBitsToFloat: "FI",
  uintBitsToFloat: "FU",
  length: "fF",
  "distance dot": "fFF",
  cross: "333",
  faceforward: "FFFF",
  refract: "FFFf",
  "lessThan lessThanEqual greaterThan greaterThanEqual": "BFF BII BUU",
  "equal notEqual": "BFF BII BUU BBB",
  "any all": "bB",
  not: "BB",
  matrixCompMult: "MMM",
  transpose: "TM",
  outerProduct: "MCR",
  inverse: "MM",
  determinant: "fM",
  "packSnorm2x16 packUnorm2x16 packHalf2x16": "u2",
  "unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16": "2u",
  noise1: "fF",
  noise2: "2F",
  noise3: "3F",
  noise4: "4F",
};

const SCALARS: Partial<Record<string, Scalar>> = { f: "float", i: "int", u: "uint", b: "bool" };
const VECTORS_ONLY = /Than|qual$|^(any|all|not)$/;
const SQUARE_ONLY = /^(inverse|determinant)$/;

function typeOfLetter(letter: string, rows: number, columns: number): Type {
  const scalar = SCALARS[letter.toLowerCase()];
  if (scalar) return numeric(scalar, letter === scalar[0] ? 1 : rows);
  if (letter === "M") return numeric("float", rows, columns);
  if (letter === "T") return numeric("float", columns, rows);
  return numeric("float", letter === "C" ? rows : letter === "R" ? columns : Number(letter));
}

function mathFunction(name: string): BuiltIn[] {
  const forms = Object.entries(FORMS).find(([names]) => names.split(" ").includes(name))?.[1];
  const found: BuiltIn[] = [];
  for (const form of forms?.split(" ") ?? []) {
    const isMatrix = form.includes("M");
    for (let rows = isMatrix || VECTORS_ONLY.test(name) ? 2 : 1; rows <= 4; rows++) {
      for (const columns of isMatrix && !SQUARE_ONLY.test(name) ? [2, 3, 4] : [rows]) {
        const [result, ...types] = [...form].map((letter) => typeOfLetter(letter, rows, columns));
        const parameters = types.map(
          (type, i) => ({ type, direction: name === "modf" && i === 1 ? "out" : "in" }) as const,
        );
        found.push({ code: name, result, parameters });
      }
    }
  }
  return found;
}

/** The forms of a texture function for one type of sampler. Its name spells out its parameters. */
function textureFunction(code: string, sampler: Type): BuiltIn[] {
  const [, prefix, shape, layered, shadow] = /^([iu]?)sampler(2D|3D|Cube)(Array)?(Shadow)?$/.exec(sampler.name) ?? [];
  if (!shape) return [];
  const axes = shape === "2D" ? 2 : 3;
  const coordinates = axes + (layered ? 1 : 0);
  const texel = shadow ? FLOAT : builtInType(`${prefix}vec4`)!;
  const form = (result: Type, ...types: Type[]): BuiltIn => ({ code, ...signatureOf(result, sampler, ...types) });
  const offset = code.endsWith("Offset") ? [numeric("int", axes)] : [];
  if (code === "textureSize") return [form(numeric("int", shape === "Cube" ? 2 : coordinates), INT)];
  if (code.startsWith("texelFetch")) return [form(texel, numeric("int", coordinates), INT, ...offset)];

  const gradient = numeric("float", axes);
  const detail = code.includes("Lod") ? [FLOAT] : code.includes("Grad") ? [gradient, gradient] : [];
  const size = coordinates + (shadow ? 1 : 0);
  return (code.includes("Proj") ? [Math.min(size + 1, 4), 4] : [size]).flatMap((rows) => {
    const types = [numeric("float", rows), ...detail, ...offset];
    return detail.length > 0 ? [form(texel, ...types)] : [form(texel, ...types), form(texel, ...types, FLOAT)];
  });
}

const mathFunctions = /* @__PURE__ */ new Map<string, BuiltIn[]>();

const TEXTURE_FUNCTION = /^(texture(Proj)?(Lod|Grad)?(Offset)?|texelFetch(Offset)?|textureSize)$/;
const OLD_TEXTURE_FUNCTION = /^(?:Texel|(?:texture|shadow)(?:2D|3D|Cube|2DArray)((?:Proj)?(?:Lod|Grad)?)(?:ARB|EXT)?)$/;

/** The forms of a built-in function that could suit a call whose first operand has the type `first`. */
export function builtInsNamed(name: string, first: Type | undefined): BuiltIn[] {
  const old = OLD_TEXTURE_FUNCTION.exec(name);
  if (old || TEXTURE_FUNCTION.test(name))
    return first ? textureFunction(old ? `texture${old[1] ?? ""}` : name, first) : [];
  const forms = mathFunctions.get(name) ?? mathFunction(name);
  if (forms.length > 0) mathFunctions.set(name, forms);
  return forms;
}
