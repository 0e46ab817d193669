// Qualifiers, and the attributes of GCC and MSVC. Only those that change a layout are kept.
import { CONST, DOUBLE, FLOAT, integerType, typeOf, VOLATILE, type CType } from "../types.js";
import { parseSize } from "./expression.js";
import type { Parser } from "./parser.js";

export interface Attributes {
  qualifiers: number;
  alignment?: number;
  isPacked?: boolean;
  /** From `mode`. */
  scalarSize?: number;
  vectorSize?: number;
  /** The name that `asm` gives a function in its library. */
  symbol?: string;
}

const LARGEST_ALIGNMENT = 16;
const MODE_SIZES: Record<string, number> = { Q: 1, H: 2, S: 4, D: 8 };
const IGNORED =
  /^(?:(?:__)?(?:restrict|inline)|__(?:restrict|inline|extension)__|__(?:cdecl|thiscall|fastcall|stdcall|ptr32|ptr64))$/;
const KEYWORD = /^(?:(?:__)?(const|volatile|asm)|__(const|volatile|asm|attribute)__|__(attribute|declspec))$/;

export function isAttributeKeyword(word: string): boolean {
  return IGNORED.test(word) || KEYWORD.test(word);
}

function bracketedSize(parser: Parser): number {
  parser.tokens.expect("(");
  const size = parseSize(parser);
  parser.tokens.expect(")");
  return size;
}

function floorToPowerOfTwo(number: number): number {
  return number === 0 ? 1 : 2 ** (31 - Math.clz32(number));
}

function parseAttributeList(parser: Parser, attributes: Attributes): void {
  const { tokens } = parser;
  while (tokens.current.kind === "name") {
    const name = tokens.next().text.replace(/^__(.*)__$/, "$1");
    if (name === "aligned" || name === "align") {
      attributes.alignment = tokens.word === "(" ? floorToPowerOfTwo(bracketedSize(parser)) : LARGEST_ALIGNMENT;
    } else if (name === "vector_size") {
      attributes.vectorSize = floorToPowerOfTwo(bracketedSize(parser));
    } else if (name === "packed") {
      attributes.isPacked = true;
    } else if (tokens.accept("(")) {
      const [, lanes, letter] = (name === "mode" && /^(?:__)?(?:V(\d+))?([QHSD])[IF]/.exec(tokens.word)) || [];
      if (letter) attributes.scalarSize = MODE_SIZES[letter];
      if (lanes) attributes.vectorSize = Number(lanes) * MODE_SIZES[letter];
      tokens.skipPast("(", ")");
    }
    tokens.accept(",");
  }
  tokens.expect(")");
}

/** Reads as many as there are into `attributes`. */
export function parseAttributes(parser: Parser, attributes: Attributes): Attributes {
  const { tokens } = parser;
  while (isAttributeKeyword(tokens.word)) {
    const keyword = KEYWORD.exec(tokens.next().text)?.slice(1).join("");
    if (keyword === "const" || keyword === "volatile") attributes.qualifiers |= keyword === "const" ? CONST : VOLATILE;
    else if (keyword) tokens.expect("(");
    if (keyword === "attribute") tokens.expect("(");
    if (keyword === "attribute" || keyword === "declspec") parseAttributeList(parser, attributes);
    while (keyword === "asm" && tokens.current.kind === "string")
      attributes.symbol = (attributes.symbol ?? "") + tokens.next().text;
    if (keyword === "attribute" || keyword === "asm") tokens.expect(")");
  }
  return attributes;
}

/** A number type as `mode` and `vector_size` make it. */
export function resized(type: CType, { scalarSize, vectorSize }: Attributes): CType {
  const { shape } = type;
  if (shape.kind !== "integer" && shape.kind !== "float") return type;
  let element = type;
  if (scalarSize && shape.kind === "integer")
    element = integerType(scalarSize, shape.isUnsigned).qualified(type.qualifiers);
  else if (scalarSize && scalarSize >= 4) element = (scalarSize === 4 ? FLOAT : DOUBLE).qualified(type.qualifiers);
  const length = (vectorSize ?? 0) / (element.shape.size ?? 1);
  if (!vectorSize || length < 1) return element;
  return typeOf({
    kind: "vector",
    element,
    length,
    size: vectorSize,
    alignment: Math.min(vectorSize, LARGEST_ALIGNMENT),
  });
}

export function aligned(type: CType, { alignment }: Attributes): CType {
  return alignment === undefined ? type : typeOf(type.shape, type.qualifiers, alignment);
}
