// The part of a declaration before its first name: `static const unsigned long`, or `struct { ... }`.
import { BOOL, COMPLEX, COMPLEX_FLOAT, DOUBLE, FLOAT, integerType, LONG_DOUBLE, VOID, type CType } from "../types.js";
import { isAttributeKeyword, parseAttributes, type Attributes } from "./attributes.js";
import type { Parser } from "./parser.js";
import { parseEnum, parseStruct } from "./tagged.js";

export type Storage = "typedef" | "extern" | "static" | "auto" | "register";

export interface Specifiers {
  type: CType;
  storage: Storage | undefined;
  attributes: Attributes;
}

const STORAGE = /^(?:typedef|extern|static|auto|register)$/;
const BASIC =
  /^(?:void|_Bool|bool|char|int|__int(?:8|16|32|64)|float|double|long|short|unsigned|_Complex|(?:__)?(?:complex|signed)|__(?:complex|signed)__)$/;
/** A type has at most one of these. */
const SIZED = /^(?:char|int\d*|float|double)$/;
const TAGGED = /^(?:struct|union|enum)$/;

export function isKeyword(word: string): boolean {
  return STORAGE.test(word) || BASIC.test(word) || TAGGED.test(word) || isAttributeKeyword(word) || word === "sizeof";
}

function namedType({ tokens, scope }: Parser): CType | undefined {
  if (tokens.current.kind === "type") return tokens.current.type;
  const declaration = scope.identifier(tokens.word);
  return declaration?.kind === "typedef" ? declaration.type : undefined;
}

export function startsType(parser: Parser): boolean {
  return (isKeyword(parser.tokens.word) && parser.tokens.word !== "sizeof") || namedType(parser) !== undefined;
}

function basicType(words: string[]): CType {
  const has = (word: string): boolean => words.includes(word);
  if (has("complex")) return has("float") ? COMPLEX_FLOAT : COMPLEX;
  if (has("void")) return VOID;
  if (has("bool")) return BOOL;
  if (has("float") || has("double")) return has("long") ? LONG_DOUBLE : has("float") ? FLOAT : DOUBLE;
  const bits = Number(words.find((word) => /^int\d/.test(word))?.slice(3) ?? 32);
  return integerType(has("char") ? 1 : has("short") ? 2 : has("long") ? 8 : bits / 8, has("unsigned"));
}

export function parseSpecifiers(parser: Parser, allowed: readonly Storage[]): Specifiers {
  const { tokens } = parser;
  const attributes: Attributes = { qualifiers: 0 };
  const words: string[] = [];
  let named: CType | undefined;
  let storage: Storage | undefined;
  for (;;) {
    parseAttributes(parser, attributes);
    const { word } = tokens;
    if (STORAGE.test(word)) {
      if (storage && storage !== word) throw tokens.error("invalid C type");
      if (!allowed.includes(word as Storage)) throw tokens.errorNear("bad storage class");
      storage = tokens.next().text as Storage;
    } else if (BASIC.test(word)) {
      const plain = word.replace(/_/g, "").toLowerCase();
      const clashes = words.some((other) =>
        other === plain ? plain !== "long" : SIZED.test(other) && SIZED.test(plain),
      );
      if (named || clashes) throw tokens.errorNear("invalid C type");
      words.push(plain);
      tokens.next();
    } else if (named || words.length > 0) {
      break;
    } else if (TAGGED.test(word)) {
      tokens.next();
      named = tokens.nested(() => (word === "enum" ? parseEnum(parser) : parseStruct(parser, word === "union")));
    } else {
      named = namedType(parser);
      if (!named) throw tokens.errorNear("declaration specifier expected");
      tokens.next();
    }
  }
  return { type: (named ?? basicType(words)).qualified(attributes.qualifiers), storage, attributes };
}
