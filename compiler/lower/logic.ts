// Truth, `and` and `or`. Only nil and false are false.
import { isAlwaysTrue, typeOf } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, binary, conditional, every, isNil, not } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { Operands } from "./operands.js";

function isTrue(atom: Expression): Expression {
  return every(not(isNil(atom)), binary(atom, "!==", "false"));
}

/** A JavaScript boolean for an expression's truth. */
export function lowerCondition(node: Lua.Expression, context: Context): Expression {
  if (node.kind === "Logical") {
    return binary(
      lowerCondition(node.left, context),
      node.operator === "and" ? "&&" : "||",
      lowerCondition(node.right, context),
    );
  }
  if (node.kind === "Nil") return "false";
  if (node.kind === "Number" || node.kind === "String") return "true";
  if (typeOf(node) === "boolean") return lowerExpression(node, context);
  return context.scoped(() => {
    const operands = new Operands(context);
    const test = isTrue(operands.object(node));
    return after(operands.setup, test);
  });
}

export function lowerLogical({ operator, left, right }: Lua.Logical, context: Context): Expression {
  if (operator === "or" && left.kind === "Logical" && left.operator === "and" && isAlwaysTrue(typeOf(left.right))) {
    return conditional(
      lowerCondition(left.left, context),
      lowerExpression(left.right, context),
      lowerExpression(right, context),
    );
  }
  if (typeOf(left) === "boolean") {
    return binary(lowerExpression(left, context), operator === "and" ? "&&" : "||", lowerExpression(right, context));
  }
  const operands = new Operands(context);
  const first = operands.object(left);
  const second = lowerExpression(right, context);
  return after(
    operands.setup,
    operator === "and" ? conditional(isTrue(first), second, first) : conditional(isTrue(first), first, second),
  );
}
