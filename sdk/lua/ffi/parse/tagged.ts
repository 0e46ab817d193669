// Structs, unions and enums.
import { LARGEST_SIZE } from "../create.js";
import { narrow } from "../numbers.js";
import { CONST, INT, isNumeric, typeOf, UINT, variablePart, withoutEnum } from "../types.js";
import type { CType, EnumShape, StructShape } from "../types.js";
import { parseAttributes, type Attributes } from "./attributes.js";
import { parseDeclarator } from "./declarator.js";
import { constant, parseInteger, parseSize } from "./expression.js";
import { layOut, type Member } from "./layout.js";
import type { Parser } from "./parser.js";
import { isKeyword, parseSpecifiers } from "./specifiers.js";

/** Shapes whose body has been opened, which is too late for another. */
const defined = new WeakSet<StructShape | EnumShape>();

function isName({ tokens }: Parser): boolean {
  return tokens.current.kind === "name" && !isKeyword(tokens.word);
}

/** Reads a tag, and returns its shape, or `fresh` if it has none. Stops at the body's brace, if there is one. */
function parseTag<Tagged extends StructShape | EnumShape>(
  parser: Parser,
  fresh: Tagged,
  attributes: Attributes,
): Tagged {
  const { tokens, scope } = parser;
  parseAttributes(parser, attributes);
  let shape = fresh;
  if (tokens.word === "{") {
    fresh.name = String(typeOf(fresh).id);
  } else {
    if (!isName(parser)) throw tokens.errorNear("'<identifier>' expected");
    const name = (fresh.name = tokens.word);
    const known = scope.tag(name);
    if (!known && !parser.declaresTags) throw tokens.error(`undeclared or implicit tag '${name}'`);
    const clashes =
      known && (known.kind !== fresh.kind || (known as StructShape).isUnion !== (fresh as StructShape).isUnion);
    if (clashes) throw tokens.error(`attempt to redefine '${name}'`);
    if (known) shape = known as Tagged;
    else scope.declareTag(name, fresh);
    tokens.next();
  }
  if (tokens.word === "{") {
    if (defined.has(shape)) throw tokens.error(`attempt to redefine '${shape.name}'`);
    defined.add(shape);
    parser.hasDefined = true;
  }
  return shape;
}

/** The rest of `static const int NAME = 1`. */
export function parseConstant(parser: Parser, name: string, type: CType): number {
  const { tokens, scope } = parser;
  const shape = withoutEnum(type.shape);
  if (shape.kind !== "integer" || shape.size > 4 || !(type.qualifiers & CONST)) throw tokens.error("invalid C type");
  tokens.expect("=");
  const value = Number(narrow(shape, BigInt(parseInteger(parser).value)));
  scope.declare(name, { kind: "constant", type, value });
  return value;
}

function parseWidth(parser: Parser, name: string | undefined, type: CType): number {
  const [width, shape] = [parseSize(parser), withoutEnum(type.shape)];
  const widest =
    !isNumeric(shape) || shape.kind === "float" || shape.size > 4 ? -1 : shape.kind === "bool" ? 1 : 8 * shape.size;
  if (width > widest || (width === 0 && name !== undefined)) throw parser.tokens.errorNear("invalid value", ":");
  return width;
}

/** Reads the declarations up to a semicolon into `members`. */
function parseMembers(parser: Parser, shape: StructShape, members: Member[]): void {
  const { tokens } = parser;
  const specifiers = parseSpecifiers(parser, ["static"]);
  const base = specifiers.type.shape;
  if (base.kind === "enum") for (const [name, value] of base.constants) shape.constants.set(name, value);
  do {
    const mayBeUnnamed =
      tokens.word === ":" || (tokens.word === ";" && (base.kind === "struct" || base.kind === "enum"));
    const { name, type, attributes, endsInAttribute } = parseDeclarator(
      parser,
      specifiers,
      mayBeUnnamed ? "optional" : "required",
    );
    if (specifiers.storage === "static") {
      shape.constants.set(name ?? "", parseConstant(parser, name ?? "", type));
      continue;
    }
    const width = !endsInAttribute && tokens.accept(":") ? parseWidth(parser, name, type) : undefined;
    parseAttributes(parser, attributes);
    const isOpenArray = type.shape.kind === "array" && type.shape.size === undefined;
    if (!isOpenArray && (type.shape.size === undefined || variablePart(type.shape))) {
      throw tokens.error("size of C type is unknown or too large");
    }
    if (name !== undefined || width !== undefined || base.kind === "struct")
      members.push({ name, type, attributes, width });
    if (isOpenArray) {
      tokens.expect(";");
      if (tokens.word !== "}") throw tokens.errorNear("'}' expected");
      return;
    }
  } while (tokens.accept(","));
  tokens.expect(";");
}

export function parseStruct(parser: Parser, isUnion: boolean): CType {
  const { tokens } = parser;
  const attributes: Attributes = { qualifiers: 0 };
  const empty = { name: "", size: undefined, alignment: 1, fields: [], members: new Map(), constants: new Map() };
  const shape = parseTag<StructShape>(parser, { kind: "struct", isUnion, metatable: undefined, ...empty }, attributes);
  if (!tokens.accept("{")) return typeOf(shape);
  const members: Member[] = [];
  while (!tokens.accept("}")) parseMembers(parser, shape, members);
  parseAttributes(parser, attributes);
  layOut(shape, members, attributes, parser.packing.at(-1) ?? Infinity);
  if ((shape.size ?? 0) > LARGEST_SIZE) throw tokens.error("size of C type is unknown or too large");
  return typeOf(shape, attributes.qualifiers);
}

export function parseEnum(parser: Parser): CType {
  const { tokens, scope } = parser;
  const fresh: EnumShape = {
    kind: "enum",
    name: "",
    size: undefined,
    alignment: 4,
    base: UINT.shape,
    constants: new Map(),
  };
  const shape = parseTag(parser, fresh, { qualifiers: 0 });
  if (!tokens.accept("{")) return typeOf(shape);
  let next = constant(0, false);
  do {
    if (tokens.word === "}" && shape.constants.size > 0) break;
    if (!isName(parser)) throw tokens.errorNear("'<identifier>' expected");
    if (scope.identifier(tokens.word)) throw tokens.error(`attempt to redefine '${tokens.word}'`);
    const name = tokens.next().text;
    const { value, type } = tokens.accept("=") ? parseInteger(parser) : next;
    if (value < 0) shape.base = INT.shape;
    shape.constants.set(name, value);
    scope.declare(name, { kind: "constant", type: type.shape === UINT.shape ? UINT : INT, value });
    next = constant(value + 1, type.shape === UINT.shape || value === 0x7fffffff);
  } while (tokens.accept(","));
  tokens.expect("}");
  shape.size = 4;
  return typeOf(shape, parseAttributes(parser, { qualifiers: 0 }).qualifiers);
}
