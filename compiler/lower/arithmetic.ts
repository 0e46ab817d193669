// Operators that make numbers and strings.
//
//   a + b    typeof a === "number" && typeof b === "number" ? a + b : $add(a, b)
import { typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, at, binary, call, conditional, every, isType, member, prefix, text } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { isInert, isVolatile, Operands } from "./operands.js";

const SLOW_PATHS: Record<Lua.ArithmeticOperator, [helper: string, event: string]> = {
  "+": ["add", "__add"],
  "-": ["subtract", "__sub"],
  "*": ["multiply", "__mul"],
  "/": ["divide", "__div"],
  "%": ["modulo", "__mod"],
  "^": ["power", "__pow"],
};

/** `fast` if every operand is a number, and `slow` if not. Each operand comes with its atom. */
export function ifNumbers(
  operands: [Lua.Expression, Expression][],
  fast: Expression,
  slow: () => Expression,
): Expression {
  const types = operands.map(([node]) => typeOf(node));
  if (types.some((type) => type !== "number" && type !== "any")) return slow();
  const unknown = new Set(operands.filter((_, position) => types[position] === "any").map(([, atom]) => atom));
  return unknown.size === 0
    ? fast
    : conditional(every(...[...unknown].map((atom) => isType(atom, "number"))), fast, slow());
}

/** Whether both operands are numbers, and JavaScript would evaluate them as Lua does. */
export function isPlainlyNumeric({ left, right }: Lua.Binary): boolean {
  return typeOf(left) === "number" && typeOf(right) === "number" && (!isVolatile(left) || isInert(right));
}

function compute(operator: Lua.ArithmeticOperator, left: Expression, right: Expression, context: Context): Expression {
  if (operator === "^") return right === "2" ? binary(left, "**", right) : context.callRuntime("raise", left, right);
  if (operator !== "%") return binary(left, operator, right);
  return binary(left, "-", binary(call(member("Math", "floor"), binary(left, "/", right)), "*", right));
}

export function lowerArithmetic(node: Lua.Binary, context: Context): Expression {
  const operator = node.operator as Lua.ArithmeticOperator;
  if (operator !== "%" && isPlainlyNumeric(node)) {
    return compute(operator, lowerExpression(node.left, context), lowerExpression(node.right, context), context);
  }
  const operands = new Operands(context);
  const left = operands.operand(node.left, [node.right]);
  const right = operands.operand(node.right);
  const [helper, event] = SLOW_PATHS[operator];
  const slow = (): Expression =>
    at(
      context.operation(event, node, node.left, node.right),
      context.suspendsInOperators
        ? context.delegate("arithmeticSteps", text(event), left, right)
        : context.callRuntime(helper, left, right),
    );
  const pairs: [Lua.Expression, Expression][] = [
    [node.left, left],
    [node.right, right],
  ];
  return after(operands.setup, ifNumbers(pairs, compute(operator, left, right, context), slow));
}

export function lowerNegation(node: Lua.Unary, context: Context): Expression {
  // Complex numbers have no arithmetic, but LuaJIT takes the sign into the literal.
  if (node.operand.kind === "Cdata" && node.operand.type === "imaginary") {
    return lowerExpression({ ...node.operand, value: -node.operand.value }, context);
  }
  if (typeOf(node.operand) === "number") return prefix("-", lowerExpression(node.operand, context));
  const operands = new Operands(context);
  const operand = operands.operand(node.operand);
  const slow = (): Expression =>
    at(
      context.operation("__unm", node, node.operand),
      context.suspendsInOperators
        ? context.delegate("arithmeticSteps", '"__unm"', operand, operand)
        : context.callRuntime("negate", operand),
    );
  return after(operands.setup, ifNumbers([[node.operand, operand]], prefix("-", operand), slow));
}

export function lowerLength(node: Lua.Unary, context: Context): Expression {
  const operands = new Operands(context);
  const operand = operands.object(node.operand);
  if (typeOf(node.operand) === "string") return after(operands.setup, member(operand, "length"));
  const listed = member({ kind: "member", object: operand, name: "Δarray", isOptional: true }, "length");
  const slow = context.suspendsInOperators
    ? context.delegate("lengthSteps", operand)
    : context.callRuntime("length", operand);
  return after(operands.setup, binary(listed, "||", at(context.operation("__len", node, node.operand), slow)));
}

function asText(node: Lua.Expression, context: Context): Expression {
  const value = lowerExpression(node, context);
  return typeOf(node) === "number" ? context.callRuntime("formatNumber", value) : value;
}

export function lowerConcat(node: Lua.Binary, context: Context): Expression {
  if (typeOf(node) === "string") return binary(asText(node.left, context), "+", asText(node.right, context));
  const operands = new Operands(context);
  const left = operands.snapshot(node.left, [node.right]);
  const right = operands.snapshot(node.right);
  const joined = context.suspendsInOperators
    ? context.delegate("concatSteps", left, right)
    : context.callRuntime("concat", left, right);
  return after(operands.setup, at(context.operation("__concat", node, node.left, node.right), joined));
}
