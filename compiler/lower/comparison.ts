import type { Type } from "../analyze/facts.js";
import { typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, at, binary, every, isNil, isType, member, not } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import { ifNumbers, isPlainlyNumeric } from "./arithmetic.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { isInert, isLiteral, isVolatile, Operands } from "./operands.js";

export function lowerComparison(node: Lua.Binary, context: Context): Expression {
  if (node.operator === "==") return lowerEquality(node, context);
  return node.operator === "~="
    ? not(lowerEquality(node, context))
    : lowerOrder(node, node.operator as Lua.OrderOperator, context);
}

function lowerOrder(node: Lua.Binary, operator: Lua.OrderOperator, context: Context): Expression {
  if (isPlainlyNumeric(node))
    return binary(lowerExpression(node.left, context), operator, lowerExpression(node.right, context));
  const operands = new Operands(context);
  const left = operands.operand(node.left, [node.right]);
  const right = operands.operand(node.right);
  // `a > b` is `b < a`.
  const ordered = operator.startsWith("<") ? [left, right] : [right, left];
  const [helper, event] = operator.endsWith("=") ? ["lessOrEqual", "__le"] : ["lessThan", "__lt"];
  const slow = (): Expression =>
    at(
      context.operation(event, node),
      context.suspendsInOperators
        ? context.delegate("orderSteps", `"${event}"`, ...ordered)
        : context.callRuntime(helper, ...ordered),
    );
  const pairs: [Lua.Expression, Expression][] = [
    [node.left, left],
    [node.right, right],
  ];
  return after(operands.setup, ifNumbers(pairs, binary(left, operator, right), slow));
}

/** Whether a value of this type equals nothing but itself. */
function hasPlainEquality(type: Type, context: Context): boolean {
  if (type === "number") return !context.features.cdata;
  // A null pointer equals nil, and an enum the name of its constant.
  return type === "nil" || type === "string" ? !context.chunk.hasPointers : type !== "any" && type !== "table";
}

function lowerEquality(node: Lua.Binary, context: Context): Expression {
  const types = [typeOf(node.left), typeOf(node.right)];
  const isPlain =
    types.some((type) => hasPlainEquality(type, context)) || types.every((type) => type !== "any" && type !== "table");
  // TypeScript rejects a comparison whose outcome it can tell from the types, unless one side is a variable.
  const isForegone = !types.includes("any") && node.left.kind !== "Name" && node.right.kind !== "Name";
  if (isPlain && !isForegone && (!isVolatile(node.left) || isInert(node.right))) {
    return binary(lowerExpression(node.left, context), "===", lowerExpression(node.right, context));
  }
  const operands = new Operands(context);
  const left = isLiteral(node.left) ? operands.copy(node.left) : operands.operand(node.left, [node.right]);
  const right = operands.operand(node.right);
  const same = binary(left, "===", right);
  if (isPlain) return after(operands.setup, same);
  const asked = at(
    context.operation("__eq", node),
    context.suspendsInOperators
      ? context.delegate("equalSteps", left, right)
      : context.callRuntime("equal", left, right),
  );
  const hasMethod = (atom: Expression): Expression =>
    every(isType(atom, "object"), not(isNil(member(member(atom, "Δmeta"), "__eq"))));
  // Cdata's own method decides, whichever side it is on.
  const sides = [left, right].filter(
    (_, side) => (types[side] === "any" || types[side] === "table") && (side === 0 || context.features.cdata),
  );
  const mayDiffer = sides.map(hasMethod).reduce((one, other) => binary(one, "||", other));
  return after(operands.setup, binary(same, "||", every(mayDiffer, asked)));
}
