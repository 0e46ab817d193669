import { isMultiple } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { after, assign, element, NIL, not, number, text } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import { lowerGlobalRead, lowerIndex } from "./access.js";
import { lowerArithmetic, lowerConcat, lowerLength, lowerNegation } from "./arithmetic.js";
import { lowerCall } from "./call.js";
import { lowerComparison } from "./comparison.js";
import { variableName, type Context } from "./context.js";
import { lowerFunction } from "./function.js";
import { lowerCondition, lowerLogical } from "./logic.js";
import { isSelection, lowerSelection } from "./select.js";
import { lowerTable } from "./table.js";
import { VARARGS } from "./values.js";

/** An expression's first value. */
export function lowerExpression(node: Lua.Expression, context: Context): Expression {
  switch (node.kind) {
    case "Nil":
      return NIL;
    case "Boolean":
      return String(node.value);
    case "Number":
      return number(node.value);
    case "String":
      return text(node.value);
    case "Vararg":
      return element(VARARGS, "0");
    case "Previous":
      return context.previous;
    case "Parentheses":
      return lowerExpression(node.inner, context);
    case "Name":
      return node.variable ? variableName(node.variable) : lowerGlobalRead(node, context);
    default:
      return context.scoped(() => lowerCompound(node, context));
  }
}

function lowerCompound(node: Lua.Expression, context: Context): Expression {
  switch (node.kind) {
    case "Cdata":
      return lowerCdata(node, context);
    case "Function":
      return lowerFunction(node, context);
    case "Table":
      return lowerTable(node, context);
    case "Index":
      return lowerIndex(node, context);
    case "Call":
    case "MethodCall":
      if (isSelection(node)) return lowerSelection(node, context);
      return isMultiple(node) ? context.callRuntime("one", lowerCall(node, context)) : lowerCall(node, context);
    case "Logical":
      return lowerLogical(node, context);
    case "Unary":
      if (node.operator === "not") return not(lowerCondition(node.operand, context));
      return node.operator === "-" ? lowerNegation(node, context) : lowerLength(node, context);
    case "Binary":
      if (node.operator === "..") return lowerConcat(node, context);
      return /[<>=]/.test(node.operator) ? lowerComparison(node, context) : lowerArithmetic(node, context);
    case "Chain":
      return lowerChain(node, context);
    default:
      return lowerExpression(node, context);
  }
}

function lowerCdata(node: Lua.CdataLiteral, context: Context): Expression {
  return context.chunk.constant(`cdata ${node.start}`, "cdata", () =>
    node.type === "imaginary"
      ? context.callRuntime("imaginaryLiteral", number(node.value))
      : context.callRuntime("int64Literal", text(node.digits), String(node.type === "uint64")),
  );
}

function lowerChain({ pieces }: Lua.Chain, context: Context): Expression {
  const outer = context.previous;
  const carried = context.temporary();
  context.previous = carried;
  const steps = pieces.map((piece) => assign(carried, lowerExpression(piece, context)));
  context.previous = outer;
  return after(steps, carried);
}
