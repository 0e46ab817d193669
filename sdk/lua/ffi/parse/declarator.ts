// The part of a declaration around a name: `*const name[3]`, or `(*name)(int)`.
import { LARGEST_SIZE } from "../create.js";
import { arrayOf, pointerTo, referenceTo, typeOf, variablePart, type ArrayShape, type CType } from "../types.js";
import { aligned, isAttributeKeyword, parseAttributes, resized, type Attributes } from "./attributes.js";
import { parseSize } from "./expression.js";
import type { Parser } from "./parser.js";
import { isKeyword, parseSpecifiers, startsType, type Specifiers } from "./specifiers.js";

type Naming = "required" | "optional" | "none";

export interface Declared {
  name: string | undefined;
  type: CType;
  attributes: Attributes;
  endsInAttribute?: boolean;
}

/** Derives a type from the one that it applies to. */
type Derivation = (type: CType) => CType;

function parsePointers(parser: Parser): Derivation[] {
  const { tokens } = parser;
  const derivations: Derivation[] = [];
  while (/^(?:\*|&&?)$/.test(tokens.word)) {
    const isPointer = tokens.next().text === "*";
    const attributes = parseAttributes(parser, { qualifiers: 0 });
    derivations.push((type) => {
      if (type.shape.kind === "reference") throw tokens.error("invalid C type");
      return isPointer ? aligned(pointerTo(type).qualified(attributes.qualifiers), attributes) : referenceTo(type);
    });
  }
  return derivations;
}

function parseArray(parser: Parser): Derivation {
  const { tokens } = parser;
  parseAttributes(parser, { qualifiers: 0 });
  const length: ArrayShape["length"] = tokens.accept("?") ? "?" : tokens.word === "]" ? undefined : parseSize(parser);
  tokens.expect("]");
  return (element) => {
    if (element.shape.kind === "reference") throw tokens.error("invalid C type");
    const size = variablePart(element.shape) ? undefined : element.shape.size;
    const isTooLarge = size === undefined || (typeof length === "number" && size * length > LARGEST_SIZE);
    if (isTooLarge) throw tokens.error("size of C type is unknown or too large");
    return arrayOf(element, length);
  };
}

function parseParameters(parser: Parser): Derivation {
  const { tokens } = parser;
  const parameters: CType[] = [];
  let isVariadic = false;
  if (tokens.word !== ")") {
    do {
      if ((isVariadic = tokens.accept("."))) {
        tokens.expect(".");
        tokens.expect(".");
        break;
      }
      const { type } = parseDeclarator(parser, parseSpecifiers(parser, ["register"]), "optional");
      const { shape } = type;
      if (shape.kind === "void") break;
      parameters.push(
        shape.kind === "array" ? pointerTo(shape.element) : shape.kind === "function" ? pointerTo(type) : type,
      );
    } while (tokens.accept(","));
  }
  tokens.expect(")");
  return (result) => {
    if (result.shape.kind === "function" || result.shape.kind === "array") throw tokens.error("invalid C type");
    return typeOf({ kind: "function", result, parameters, isVariadic, size: undefined, alignment: 1 });
  };
}

/** The derivations of a declarator, in the order in which they apply. Its name and attributes go into `declared`. */
function parseDerivations(parser: Parser, naming: Naming, declared: Declared): Derivation[] {
  const { tokens } = parser;
  return tokens.nested(() => {
    const pointers = parsePointers(parser);
    const suffixes: Derivation[] = [];
    let inner: Derivation[] = [];
    if (tokens.accept("(")) {
      parseAttributes(parser, { qualifiers: 0 });
      if (naming !== "required" && (tokens.word === ")" || startsType(parser))) suffixes.push(parseParameters(parser));
      else {
        inner = parseDerivations(parser, naming, declared);
        tokens.expect(")");
      }
    } else if (tokens.current.kind === "name" && !isKeyword(tokens.word)) {
      if (naming === "none") throw tokens.errorNear("'<eof>' expected");
      declared.name = tokens.next().text;
    } else if (naming === "required") {
      throw tokens.errorNear("'<identifier>' expected");
    }
    while (tokens.word === "[" || tokens.word === "(") {
      suffixes.unshift(tokens.next().text === "[" ? parseArray(parser) : parseParameters(parser));
    }
    declared.endsInAttribute = isAttributeKeyword(tokens.word);
    parseAttributes(parser, declared.attributes);
    return [...pointers, ...suffixes, ...inner];
  });
}

export function parseDeclarator(parser: Parser, specifiers: Specifiers, naming: Naming): Declared {
  const declared: Declared = { name: undefined, type: specifiers.type, attributes: { ...specifiers.attributes } };
  const derivations = parseDerivations(parser, naming, declared);
  declared.type = derivations.reduce((type, derive) => derive(type), resized(specifiers.type, declared.attributes));
  return declared;
}

/** A type without a name, as in a cast. */
export function parseTypeName(parser: Parser): CType {
  const { type, attributes } = parseDeclarator(parser, parseSpecifiers(parser, []), "none");
  return aligned(type, attributes);
}
