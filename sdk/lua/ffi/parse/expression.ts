// Constant expressions, in 32 bits.
import { INT, UINT, withoutEnum, type CType } from "../types.js";
import { parseTypeName } from "./declarator.js";
import type { Parser } from "./parser.js";
import { startsType } from "./specifiers.js";

export interface Constant {
  value: number;
  type: CType;
}

/** From the loosest to the tightest. */
const PRECEDENCE = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].map((level) =>
  level.split(" "),
);

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => (left < 0 ? left >> right : left >>> right),
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": Math.imul,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

const CONDITIONS: Record<string, ((left: number, right: number) => boolean) | undefined> = {
  "||": (left, right) => left !== 0 || right !== 0,
  "&&": (left, right) => left !== 0 && right !== 0,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
};

export function constant(value: number, isUnsigned: boolean): Constant {
  return isUnsigned ? { value: value >>> 0, type: UINT } : { value: value | 0, type: INT };
}

function isUnsigned({ type }: Constant): boolean {
  return type.shape === UINT.shape;
}

function combine(parser: Parser, operator: string, left: Constant, right: Constant): Constant {
  const unsigned = isUnsigned(left) || (isUnsigned(right) && operator !== "<<" && operator !== ">>");
  const [first, second] = [left, right].map(({ value }) => constant(value, unsigned).value);
  const condition = CONDITIONS[operator];
  if (condition) return constant(+condition(first, second), false);
  const overflows = second === 0 || (first === -0x80000000 && second === -1);
  if (overflows && (operator === "/" || operator === "%")) throw parser.tokens.error("invalid value");
  return constant(ARITHMETIC[operator](first, second), unsigned);
}

/** The operand of `sizeof` or `alignof`. */
function measured(parser: Parser): CType | number {
  const { tokens } = parser;
  const goBack = tokens.mark();
  const isBracketed = tokens.accept("(");
  let subject: CType | number;
  if (tokens.current.kind === "string") {
    for (subject = 1; tokens.current.kind === "string";) subject += tokens.next().text.length;
  } else if (isBracketed && startsType(parser)) {
    subject = parseTypeName(parser);
  } else {
    goBack();
    return unary(parser).type;
  }
  if (isBracketed) tokens.expect(")");
  return subject;
}

function bracketed(parser: Parser): Constant {
  const { tokens } = parser;
  if (!startsType(parser)) {
    let inner: Constant;
    do inner = parseExpression(parser);
    while (tokens.accept(","));
    tokens.expect(")");
    return inner;
  }
  const type = parseTypeName(parser);
  tokens.expect(")");
  // LuaJIT changes only the type, and keeps all 32 bits.
  return { type, value: constant(unary(parser).value, type.shape === UINT.shape).value };
}

function unary(parser: Parser): Constant {
  const { tokens, scope } = parser;
  return tokens.nested(() => {
    const { current, word } = tokens;
    const declared = current.kind === "name" ? scope.identifier(word) : undefined;
    const isOperator = /^([-+~!(]|sizeof|__alignof(__)?)$/.test(word);
    if (!isOperator && current.kind !== "integer" && (declared?.kind ?? "typedef") === "typedef") {
      throw tokens.errorNear("unexpected symbol");
    }
    tokens.next();
    if (current.kind === "integer") return constant(current.value, current.isUnsigned);
    if (declared) return { type: declared.type, value: declared.kind === "constant" ? declared.value : 0 };
    if (word === "(") return bracketed(parser);
    if (word.length > 1) {
      const subject = measured(parser);
      if (typeof subject === "number") return constant(word === "sizeof" ? subject : 1, true);
      const measure = word === "sizeof" ? subject.shape.size : subject.alignment;
      if (measure === undefined) throw tokens.error("size of C type is unknown or too large");
      return constant(measure, true);
    }
    const operand = unary(parser);
    if (word === "!") return constant(+(operand.value === 0), false);
    return constant(word === "-" ? -operand.value : word === "~" ? ~operand.value : operand.value, isUnsigned(operand));
  });
}

function binary(parser: Parser, level: number): Constant {
  if (level === PRECEDENCE.length) return unary(parser);
  let left = binary(parser, level + 1);
  while (PRECEDENCE[level].includes(parser.tokens.word)) {
    left = combine(parser, parser.tokens.next().text, left, binary(parser, level + 1));
  }
  return left;
}

export function parseExpression(parser: Parser): Constant {
  const { tokens } = parser;
  const condition = binary(parser, 0);
  if (!tokens.accept("?")) return condition;
  return tokens.nested(() => {
    const whenTrue = parseExpression(parser);
    tokens.expect(":");
    const whenFalse = parseExpression(parser);
    const { value } = condition.value === 0 ? whenFalse : whenTrue;
    return constant(value, isUnsigned(whenTrue) || isUnsigned(whenFalse));
  });
}

export function parseInteger(parser: Parser): Constant {
  const result = parseExpression(parser);
  if (withoutEnum(result.type.shape).kind !== "integer") throw parser.tokens.error("invalid value");
  return result;
}

export function parseSize(parser: Parser): number {
  const size = parseInteger(parser).value | 0;
  if (size < 0) throw parser.tokens.error("size of C type is unknown or too large");
  return size;
}
